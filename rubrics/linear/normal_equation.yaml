format: 1
id: normal_equation
title: The normal equation
formula: 'w = (A^\top A)^{-1} A^\top y'
picture: fitted_line
checks:
  - name: A plane through three points
    points: 1
    example:
      X: !array [[0, 0], [1, 0], [0, 1]]
      y: !array [1, 3, -2]
    expect: [1.0, 2.0, -3.0]
  - name: More rows than weights
    points: 1.5
    generate: overdetermined_rows
  - name: Exact fits, and features in very different units
    points: 2
    generate: exact_or_unscaled_rows
  - name: A repeated row counts each time
    points: 0.5
    generate: repeated_rows_to_fit
    cases: 5
mistakes:
  no_ones_column:
    code: [fit_without_ones, fit_with_zero_bias]
    hint: >-
      Your fit has no bias, so it is forced through the origin. X arrives without a column of ones.
  bias_last:
    code: fit_with_bias_last
    hint: >-
      The weights are right, but your bias comes last. On which side of X does the column of ones
      go?
  elementwise_product:
    code: fit_with_elementwise_product
    hint: >-
      You get a matrix because the last product is element by element. The notes end the formula in
      yᵀX, whose shape does not fit a matrix product: it should end in Xᵀy.
equivalent:
  - line: 'if scales.all():'
    becomes: 'if scales.any():'
    reason: It differs only for a column of zeros, where the solution would not be unique.
