format: 1
id: linear_predict
title: Prediction with a linear function
formula: 'h_w(x) = w_0 + \sum_{i=1}^{n} w_i x_i'
working: prediction_working
checks:
  - name: Weights (3, 4) on the input (2, 1)
    points: 1
    example:
      X: !array [[2, 1]]
      weights: !array [0, 3, 4]
    expect: [10.0]
  - name: Any number of features
    points: 2
    generate: rows_and_weights
  - name: One row, many rows, square and wide data
    points: 2
    generate: odd_rows_and_weights
mistakes:
  bias_ignored:
    code: predict_without_bias
    hint: >-
      Every prediction is off by weights[0]. What should the function predict when all the features
      are 0?
  bias_last:
    code: predict_with_bias_last
    hint: >-
      You treat the last weight as the bias. Here the bias is weights[0], and weights[1] goes with
      the first column.
  bias_per_feature:
    code: predict_with_bias_per_feature
    hint: >-
      The bias is added once for every feature. How many times does it appear in the formula?
