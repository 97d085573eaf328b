format: 1
id: agnostic_sample_size
title: Agnostic sample size
formula: 'N \ge \frac{1}{2 \epsilon^2} \left(\ln |H| + \ln \frac{1}{\delta}\right)'
working: agnostic_working
checks:
  - name: Conjunctions over ten attributes
    points: 1
    example: {hypothesis_count: 59049, epsilon: 0.1, delta: 0.05}
    expect: 700
  - name: Ordinary hypothesis spaces
    points: 3
    generate: agnostic_inputs
  - name: Huge hypothesis spaces
    points: 1
    generate: huge_agnostic_inputs
    cases: 10
mistakes:
  consistent_learner_bound:
    code: agnostic_as_consistent
    hint: You return the bound for a learner that fits every example. The agnostic bound has another denominator.
  wrong_denominator:
    code: [agnostic_without_square, agnostic_without_two, agnostic_with_two_squared]
    hint: Your logarithms are right, but the denominator is not. Check both the factor 2 and what exactly is squared.
  rounds_down:
    code: agnostic_rounded_down
    hint: Every answer is 1 too small. If the bound is 699.1, are 699 examples enough?
  count_overflows:
    code: [agnostic_with_numpy_log, agnostic_with_float_count]
    hint: Your formula is right, but a huge count does not fit in a float or a numpy integer. Take its logarithm before anything else, with a function that accepts any Python int.
