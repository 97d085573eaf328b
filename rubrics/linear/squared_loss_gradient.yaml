format: 1
id: squared_loss_gradient
title: Gradient of the squared loss
formula: '\nabla_w \sum_j (y_j - w \cdot x_j)^2'
uses: [linear_predict]
working: error_working
checks:
  - name: Weights (3, 4), input (2, 1), target 12
    points: 1
    example:
      X: !array [[2, 1]]
      y: !array [12]
      weights: !array [0, 3, 4]
    expect: [-4.0, -8.0, -4.0]
  - name: Any number of rows and features
    points: 1.5
    generate: regression_rows
  - name: One row, many rows, square and wide data
    points: 2
    generate: odd_regression_rows
  - name: A repeated row counts each time
    points: 0.5
    generate: repeated_rows_and_weights
    cases: 5
mistakes:
  weight_in_inner_derivative:
    code: [gradient_times_weights, gradient_times_weights_but_bias]
    hint: >-
      Your partial derivatives are also multiplied by their own weights. The notes have it that way,
      and get (-24, -16), but it is a slip. What is the derivative of 2w with respect to w?
  missing_minus:
    code: gradient_negated
    hint: >-
      Every sign is reversed. The chain rule brings out the derivative of y - w·x: what is its sign?
  missing_two:
    code: gradient_halved
    hint: >-
      Your gradient is half the right one. Some of the notes put ½ in front of the loss, but this
      loss has none.
  returns_update:
    code: gradient_as_update
    hint: >-
      You return Σ (y - w·x) x, the direction in which descent moves. The gradient points the other
      way, and keeps the 2 that the update rule folds into its rate.
  mean_gradient:
    code: gradient_averaged
    hint: >-
      Your gradient is divided by the number of rows. This loss is a sum, not a mean.
  prediction_without_bias:
    code: gradient_without_bias
    hint: >-
      You are right only when the bias is 0. Does weights[0] take part in your predictions?
