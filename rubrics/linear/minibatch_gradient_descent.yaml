format: 1
id: minibatch_gradient_descent
title: Minibatch gradient descent
formula: 'w \leftarrow w + \alpha \sum_{j \in B} (y_j - w \cdot x_j)\, x_j'
uses: [linear_predict, batch_gradient_descent]
seconds: 5
picture: fitted_line
checks:
  - name: Three points in batches of two
    points: 1
    example:
      X: !array [[1], [2], [0]]
      y: !array [1, 3, 2]
      weights: !array [0, 0]
      learning_rate: 0.25
      epochs: 1
      batch_size: 2
    expect: [1.25, 1.75]
  - name: Batches that divide the rows evenly
    points: 3.5
    generate: whole_batches
  - name: A smaller last batch
    points: 3
    generate: short_last_batch
  - name: Batches of one row or of all rows, and no epochs
    points: 2
    generate: extreme_batches
  - name: Many epochs, small errors and repeated rows
    points: 0.5
    generate: many_epochs_in_batches
    cases: 6
mistakes:
  drops_leftovers:
    code: minibatch_dropping_leftovers
    hint: >-
      The rows after the last full batch are never used. They should form a smaller batch of their
      own.
  mean_gradient:
    code: [minibatch_mean, minibatch_over_batch_size]
    hint: >-
      Your steps are divided by the size of the batch. This rule adds up the rows' contributions.
  one_update_per_epoch:
    code: minibatch_as_batch
    hint: >-
      Your weights move once per epoch, whatever the batch size. Each batch should see the weights
      that the batch before it left.
  updates_per_row:
    code: minibatch_row_by_row
    hint: >-
      Your weights move after every row. All the rows of a batch should see the same weights.
  first_batch_only:
    code: minibatch_first_batch_only
    hint: >-
      Every epoch uses only the first batch. An epoch goes through all of them.
equivalent:
  - line: 'for start in range(0, len(rows), batch_size):'
    becomes: 'for start in range(0, len(rows) + 1, batch_size):'
    reason: An extra, empty batch changes nothing.
