format: 1
id: batch_gradient_descent
title: Batch gradient descent
formula: 'w \leftarrow w + \alpha \sum_j (y_j - w \cdot x_j)\, x_j'
uses: [linear_predict]
seconds: 10
working: descent_working
picture: batch_descent
checks:
  - name: One step on two points
    points: 1
    example:
      X: !array [[1], [2]]
      y: !array [1, 3]
      weights: !array [0, 0]
      learning_rate: 0.125
      steps: 1
    expect: [0.5, 0.875]
  - name: One step from any weights
    points: 2
    generate: one_descent_step
    cases: 20
  - name: A few steps
    points: 3
    generate: few_descent_steps
    cases: 20
  - name: No steps, errors that cancel, and data of any shape
    points: 2
    generate: odd_batch_descent
  - name: Large targets, and rates that overshoot
    points: 1
    generate: bold_descent
    cases: 20
  - name: Many small steps
    points: 1
    generate: long_descent
    cases: 4
mistakes:
  mean_gradient:
    code: [batch_mean, batch_twice_mean, batch_half_mean]
    hint: >-
      Your steps are divided by the number of rows. Many libraries average the gradient, but this
      rule adds up the rows' contributions.
  sequential_update:
    code:
      - batch_weight_by_weight
      - batch_weight_by_weight_bias_last
      - batch_bias_first
      - batch_bias_last
    hint: >-
      Some weights are updated from others that have already moved. The loop in the notes can be
      read that way, but all the weights should move together: work out the errors before you change
      any.
  ignores_start:
    code: batch_from_zeros
    test: learns_from_its_own_start
    hint: >-
      Your training starts from weights of its own, such as zeros or the random ones of the notes.
      Start from the weights that you are given.
  doubled_gradient:
    code: batch_doubled
    hint: >-
      Your steps are twice too long. The 2 from the derivative is already folded into the learning
      rate.
  wrong_sign:
    code: batch_uphill
    hint: >-
      Your weights move uphill, so the error grows. When a prediction is too small, which way should
      the bias move?
  bias_not_learned:
    code: batch_fixed_bias
    hint: >-
      Your bias never changes. It is a weight like the others, whose input is always 1.
  misplaced_bracket:
    code: batch_misplaced_bracket
    hint: >-
      The feature multiplies only the prediction, not the whole error. Check the brackets in your
      update.
  gradient_not_reset:
    code: batch_never_resetting
    hint: >-
      The first step is right, but later ones still include the earlier sums. Where do you set the
      sum back to 0?
  updates_per_row:
    code: batch_row_by_row
    hint: >-
      Your weights move after every row, which is stochastic descent. A batch step looks at all the
      rows before it moves.
  one_step_only:
    code: [batch_one_step, batch_always_one_step]
    hint: >-
      Only one step is ever made. Is there a loop over the steps, and is your return outside it?
