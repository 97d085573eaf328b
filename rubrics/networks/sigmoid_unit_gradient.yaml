format: 1
id: sigmoid_unit_gradient
title: Gradient of a sigmoid unit
formula: '\frac{\partial L}{\partial w_i} = -\sum_d (y_d - o_d)\, o_d (1 - o_d)\, x_{id}'
working: unit_working
checks:
  - name: One example at zero weights
    points: 1
    example:
      X: !array [[2]]
      y: !array [1]
      weights: !array [0, 0]
    expect: [-0.125, -0.25]
  - name: Any number of rows and features
    points: 1.5
    generate: unit_rows
  - name: One row, square and wide data
    points: 2
    generate: odd_unit_rows
  - name: A repeated row counts each time
    points: 0.5
    generate: repeated_unit_rows
    cases: 5
mistakes:
  missing_minus:
    code: unit_gradient_negated
    hint: >-
      Every sign is reversed: you return the direction in which the weights should move. The
      gradient points uphill.
  missing_slope:
    code: unit_gradient_without_slope
    hint: >-
      Your gradient treats the output as if it rose one for one with w·x. The chain rule also brings
      in the sigmoid's slope.
  missing_half:
    code: unit_gradient_doubled
    hint: >-
      Your gradient is twice the right one. What does the ½ in this loss do to the 2 from the
      square?
  mean_gradient:
    code: unit_gradient_averaged
    hint: >-
      Your gradient is divided by the number of rows. This loss is a sum, not a mean.
equivalent:
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
