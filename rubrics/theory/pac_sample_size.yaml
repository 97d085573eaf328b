format: 1
id: pac_sample_size
title: PAC sample size
formula: 'N \ge \frac{1}{\epsilon} \left(\ln |H| + \ln \frac{1}{\delta}\right)'
working: pac_working
checks:
  - name: Conjunctions over ten attributes
    points: 1
    example: {hypothesis_count: 59049, epsilon: 0.1, delta: 0.05}
    expect: 140
  - name: Ordinary hypothesis spaces
    points: 3
    generate: pac_inputs
  - name: Huge hypothesis spaces
    points: 1
    generate: huge_pac_inputs
    cases: 10
mistakes:
  log_base_two:
    code: [pac_in_bits, pac_with_count_in_bits, pac_with_delta_in_bits]
    hint: Your answers match a logarithm to base 2. This bound is not in bits. Which logarithm is "ln"?
  log_base_ten:
    code: pac_in_digits
    hint: Your answers match a logarithm to base 10. Which logarithm is "ln"?
  rounds_down:
    code: pac_rounded_down
    hint: Every answer is 1 too small. If the bound is 139.8, are 139 examples enough?
  rounds_to_nearest:
    code: pac_rounded_to_nearest
    hint: You round to the nearest integer. If the bound is 139.2, are 139 examples enough?
  not_rounded:
    code: pac_unrounded
    hint: You return the bound itself. Examples come in whole numbers, so which is the least that meets it?
  log_delta_sign:
    code: [pac_adding_log_delta, pac_adding_log_delta_at_least_zero]
    hint: In your code a smaller δ needs fewer examples, but more confidence should need more. Compare ln δ with ln(1/δ).
  missing_brackets:
    code: [pac_dividing_first_term, pac_dividing_second_term]
    hint: Only one of your two logarithms is divided by ε. Check your brackets.
  count_overflows:
    code: [pac_with_numpy_log, pac_with_float_count]
    hint: Your formula is right, but a huge count does not fit in a float or a numpy integer. Take its logarithm before anything else, with a function that accepts any Python int.
