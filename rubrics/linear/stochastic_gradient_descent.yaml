format: 1
id: stochastic_gradient_descent
title: Stochastic gradient descent
formula: 'w \leftarrow w + \alpha (y - w \cdot x)\, x'
uses: [linear_predict, batch_gradient_descent]
seconds: 5
picture: stochastic_descent
checks:
  - name: One epoch on two points
    points: 1
    example:
      X: !array [[1], [2]]
      y: !array [1, 3]
      weights: !array [0, 0]
      learning_rate: 0.25
      epochs: 1
    expect: [0.8125, 1.375]
  - name: One epoch from any weights
    points: 3
    generate: one_descent_step
  - name: Several epochs
    points: 3.5
    generate: few_descent_steps
  - name: No epochs, one row, many rows, square and wide data
    points: 2
    generate: odd_descent
  - name: Many epochs, small errors and repeated rows
    points: 0.5
    generate: many_epochs
    cases: 6
mistakes:
  batch_update:
    code: stochastic_as_batch
    hint: >-
      Your weights move once per epoch, which is batch descent. Here each row should see the weights
      that the row before it left.
  sequential_update:
    code: [stochastic_weight_by_weight, stochastic_bias_first]
    hint: >-
      Some weights are updated from others that have already moved. The loop in the notes can be
      read that way, but all the weights should move together: work out the errors before you change
      any.
  doubled_gradient:
    code: stochastic_doubled
    hint: >-
      Your steps are twice too long. The 2 from the derivative is already folded into the learning
      rate.
  one_row_per_epoch:
    code: stochastic_one_row_an_epoch
    hint: >-
      Each of your epochs uses a single row. An epoch is a whole pass through the rows.
  one_epoch_only:
    code: [stochastic_one_epoch, stochastic_always_one_epoch]
    hint: >-
      Only one pass is ever made. Is there a loop over the epochs, and is your return outside it?
