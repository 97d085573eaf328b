format: 1
id: train_network
title: Training a network with momentum
formula: '\Delta w \leftarrow \eta\, \delta\, a + \alpha\, \Delta w'
uses: [forward_pass, backpropagation_step]
seconds: 5
picture: training_loss
checks:
  - name: One unit on two examples
    points: 1
    example:
      network: [!array [[0, 0]]]
      X: !array [[1], [-1]]
      targets: !array [[1], [0]]
      learning_rate: 1.0
      epochs: 1
      momentum: 0.5
    expect: [[[0.0625, 0.3125]]]
  - name: Without momentum
    points: 2.5
    generate: training_without_momentum
    cases: 20
  - name: One epoch with momentum
    points: 3
    generate: one_epoch_with_momentum
    cases: 20
  - name: Any number of epochs and layers, with momentum
    points: 3
    generate: epochs_with_momentum
    cases: 20
  - name: Many epochs
    points: 0.5
    generate: many_epochs
    cases: 3
mistakes:
  ignores_momentum:
    code: train_without_momentum
    hint: >-
      Your network trains as if the momentum were 0. Is each weight's previous change kept from one
      row to the next?
  momentum_reset_each_epoch:
    code: train_forgetting_each_epoch
    hint: >-
      The first epoch is right, but you forget the previous changes when a new one starts. They
      carry over.
  remembers_gradient_only:
    code: train_remembering_gradient
    hint: >-
      You remember only the η δ a part of the previous change. Remember all of it, its own momentum
      term included.
  damped_gradient:
    code: train_with_damped_rate
    hint: >-
      You scale the new term by 1 - α, as a moving average does. In this rule it keeps its full
      size.
  batch_update:
    code: train_in_batches
    hint: >-
      Your weights move once per epoch. Here they move after every row.
  biases_not_updated:
    code: train_fixing_biases
    hint: >-
      Your biases never change. A bias is a weight like the others, whose input is always 1.
  updates_before_hidden_errors:
    code: train_using_new_weights
    hint: >-
      Your hidden errors use weights that have already been updated. Work out every δ before you
      change any weight.
equivalent:
  - line: layers = [w + change for w, change in zip(layers, changes)]
    becomes: layers = [w + change for w, change in zip(changes, layers)]
    reason: The two are treated alike, so their order cannot matter.
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
