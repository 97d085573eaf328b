format: 1
id: true_error
title: True error
formula: '\mathrm{error}(h) = P_{x \sim Q}\left(h(x) \ne c(x)\right)'
working: true_error_working
checks:
  - name: One false positive and one false negative
    points: 1
    example:
      hypothesis: !python "{1, 2}"
      concept: !python "{2, 3}"
      distribution: !python "{1: 0.125, 2: 0.625, 3: 0.25}"
    expect: 0.375
  - name: Hypotheses that partly match the concept
    points: 2.5
    generate: overlapping_sets
  - name: Empty, equal and opposite sets
    points: 1.5
    generate: extreme_sets
mistakes:
  ignores_distribution:
    code: unweighted_error
    hint: You return the share of instances that are mislabelled. Should a rare instance count as much as a common one?
  one_kind_of_error:
    code: [false_positive_mass, false_negative_mass]
    hint: You count only one kind of disagreement. A hypothesis can wrongly include an instance, and it can wrongly leave one out.
  returns_accuracy:
    code: true_accuracy
    hint: You return the probability of being right. The error is the probability of being wrong.
