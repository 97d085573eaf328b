format: 1
id: shatters
title: Shattering
formula: '|\{h \cap S \mid h \in H\}| = 2^{|S|}'
checks:
  - name: Thresholds on two points
    points: 1
    example: {hypotheses: !python "[set(), {2}, {1, 2}]", points: [1, 2]}
    expect: false
  - name: Every labelling, or all but one
    points: 2
    generate: space_on_the_points
    cases: 30
  - name: Hypotheses that hold other instances too
    points: 2
    generate: space_beyond_the_points
    cases: 30
mistakes:
  counts_hypotheses:
    slip: false
    code: [enough_hypotheses, enough_distinct_hypotheses]
    hint: You check only that there are enough hypotheses. Two of them may label these points in the same way.
  whole_set_compared:
    code: every_subset_is_a_hypothesis
    hint: You want a hypothesis to equal the positive points exactly. What it says about instances outside the points does not matter.
  negatives_unchecked:
    code: every_subset_is_covered
    hint: You check that a hypothesis holds the positive points. It must also leave out the negative ones.
  skips_a_labelling:
    code: [all_negative_not_needed, all_positive_not_needed, neither_extreme_needed]
    hint: You skip a labelling that gives all the points the same label. All negative and all positive both count.
equivalent:
  - line: distinct = set(points)
    becomes: distinct = points
    reason: The statement says that the points are different.
  - line: labellings = {frozenset(x for x in distinct if x in h) for h in hypotheses}
    becomes: labellings = {frozenset(x for x in distinct if x not in h) for h in hypotheses}
    reason: Complements of different labellings are different.
