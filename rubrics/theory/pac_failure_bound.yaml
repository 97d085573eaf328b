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
equivalent:
  - line: 'if base == 0:'
    becomes:
      - 'if False:'
      - 'if base == 1:'
      - 'if base == -1:'
    reason: Epsilon is strictly between 0 and 1, and so is the base.
  - line: return 0.0 if exponent else _times_power(count, 1.0, 0)
    becomes:
      - return 0.0
      - return _times_power(count, 1.0, 0)
      - return 1.0 if exponent else _times_power(count, 1.0, 0)
      - return -1.0 if exponent else _times_power(count, 1.0, 0)
      - return 0.0 if exponent else _times_power(1.0, count, 0)
      - return 0.0 if exponent else _times_power(count, 0, 1.0)
      - return 0.0 if exponent else _times_power(count, 2.0, 0)
      - return 0.0 if exponent else _times_power(count, 0.0, 0)
      - return 0.0 if exponent else _times_power(count, 1.0, 1)
      - return 0.0 if exponent else _times_power(count, 1.0, -1)
    reason: Epsilon is below 1, so the base is never 0 and this line never runs.
  - line: return 2.0**log2 if log2 < sys.float_info.max_exp else math.inf
    becomes:
      - return 2.0 ** log2
      - return 2.0**log2 if log2 <= sys.float_info.max_exp else math.inf
    reason: The count is at most a billion, so nothing overflows.
