format: 1
id: weight_complexity
title: Complexity of a weight vector
formula: 'L_q(w) = \sum_{i=1}^{n} |w_i|^q'
working: complexity_working
checks:
  - name: The L2 penalty of (3, -4)
    points: 1
    example:
      weights: !array [10, 3, -4]
      q: 2
    expect: 25.0
  - name: L1 and L2 penalties
    points: 1.5
    generate: weights_and_usual_power
  - name: Other powers, and weights of zero
    points: 2
    generate: sparse_weights_and_any_power
  - name: Weights that equal each other or the bias
    points: 0.5
    generate: repeated_weights
    cases: 5
mistakes:
  always_squared:
    code: complexity_always_squared
    hint: >-
      You square the weights whatever q is. The formula in the notes has it that way, but the power
      should be q.
  counts_bias:
    code: complexity_with_bias
    hint: >-
      Your sum includes weights[0]. The bias only shifts the function up or down, so it is not
      counted.
  takes_root:
    code: complexity_with_root
    hint: >-
      You return the norm, the q-th root of the sum. The penalty is the sum itself.
  no_absolute_value:
    code: complexity_with_signs
    hint: >-
      Negative weights go wrong. Should a weight of -3 cost any less than one of 3?
