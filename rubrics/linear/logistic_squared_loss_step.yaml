format: 1
id: logistic_squared_loss_step
title: A logistic step on the squared loss
formula: 'w \leftarrow w + \alpha (y - h)\, h (1 - h)\, x'
uses: [linear_predict, sigmoid, sigmoid_derivative]
working: logistic_step_working
checks:
  - name: One step from zero weights
    points: 1
    example:
      x: !array [2]
      label: 1
      weights: !array [0, 0]
      learning_rate: 1.0
    expect: [0.125, 0.25]
  - name: Either label, any number of features
    points: 2
    generate: one_labelled_example
  - name: Features and weights of zero
    points: 2
    generate: example_with_zeros
mistakes:
  likelihood_update:
    code: step_on_likelihood
    hint: >-
      This is the update for the log likelihood. On the squared loss, the chain rule also brings in
      the sigmoid's slope.
  doubled_gradient:
    code: step_doubled
    hint: >-
      Your steps are twice too long. The 2 from the derivative is already folded into the learning
      rate.
  wrong_sign:
    code: step_reversed
    hint: >-
      Your step goes the wrong way. When the label is 1, should h rise or fall?
  bias_not_learned:
    code: step_with_fixed_bias
    hint: >-
      Your bias does not change. It is a weight like the others, whose input is always 1.
  sigmoid_twice:
    code: step_with_sigmoid_twice
    hint: >-
      You take the sigmoid's slope at h, which has already been through the sigmoid. The slope
      belongs at w·x.
equivalent:
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
  - line: return value if z.ndim else float(value)
    becomes: return float(value)
    reason: Here the argument is always one number.
