format: 1
id: pac_failure_bound
title: The chance that a bad hypothesis survives
formula: '|H| (1 - \epsilon)^N \le |H| e^{-\epsilon N}'
working: failure_working
checks:
  - name: Eight hypotheses and four examples
    points: 1
    example: {hypothesis_count: 8, epsilon: 0.5, sample_size: 4}
    expect: !tuple [0.5, 1.0827]
  - name: Enough examples for a useful bound
    points: 2.5
    generate: failure_inputs
  - name: No examples, one hypothesis and bounds above 1
    points: 1.5
    generate: extreme_failure_inputs
mistakes:
  bounds_swapped:
    code: bounds_swapped
    hint: Both bounds are right, but in the wrong order. The tighter one comes first.
  clipped_to_one:
    code: bounds_clipped
    hint: You cap the bounds at 1. That is fair for a probability, but the statement asks for them as they are.
  one_hypothesis:
    code: bounds_for_one_hypothesis
    hint: Your bounds are for a single bad hypothesis. How many might there be?
