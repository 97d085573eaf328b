format: 1
id: logistic_gradient_ascent
title: Logistic regression by gradient ascent
formula: 'w \leftarrow w + \alpha \sum_j (y_j - \sigma(w \cdot x_j))\, x_j'
uses: [linear_predict, sigmoid]
seconds: 5
picture: logistic_boundary
checks:
  - name: One step on two points
    points: 1
    example:
      X: !array [[1], [3]]
      y: !python "np.array([0, 1])"
      weights: !array [0, 0]
      learning_rate: 0.5
      steps: 1
    expect: [0.0, 0.5]
  - name: One step from any weights
    points: 3
    generate: one_ascent_step
  - name: Several steps
    points: 3.5
    generate: several_ascent_steps
  - name: No steps, one row, many rows, square and wide data
    points: 2
    generate: odd_ascent
  - name: Many steps, and repeated rows
    points: 0.5
    generate: ascent_on_repeated_rows
    cases: 5
mistakes:
  squared_loss_update:
    code: ascent_on_squared_loss
    hint: >-
      Your update has the factor h (1 - h), as the notes' rule for the squared loss does. In the
      gradient of the log likelihood that factor cancels.
  mean_gradient:
    code: ascent_mean
    hint: >-
      Your steps are divided by the number of rows. Many libraries average the gradient, but this
      rule adds up the rows' contributions.
  wrong_sign:
    code: ascent_downhill
    hint: >-
      Your steps lower the likelihood. It is not a loss: you want to climb it.
  updates_per_row:
    code: ascent_row_by_row
    hint: >-
      Your weights move after every row. A batch step looks at all the rows before it moves.
  no_sigmoid:
    code: ascent_without_sigmoid
    hint: >-
      Your error is y - w·x, the rule for linear regression. How does w·x become a probability?
equivalent:
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
