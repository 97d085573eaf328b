format: 1
id: backpropagation_step
title: One step of backpropagation
formula: '\delta_k = o_k (1 - o_k)(t_k - o_k), \quad \delta_h = o_h (1 - o_h) \sum_k w_{hk} \delta_k, \quad \Delta w = \eta\, \delta\, a'
uses: [forward_pass]
working: backpropagation_working
checks:
  - name: One hidden unit and one output
    points: 1
    example:
      network: [!array [[0, 0]], !array [[-1, 2]]]
      x: !array [2]
      target: !array [1]
      learning_rate: 1.0
    expect: [[[0.0625, 0.125]], [[-0.875, 2.0625]]]
  - name: No hidden layer
    points: 2
    generate: step_on_one_layer
  - name: One hidden layer
    points: 4
    generate: step_on_two_layers
  - name: Several hidden layers
    points: 3
    generate: step_on_deep_network
mistakes:
  biases_not_updated:
    code: step_fixing_biases
    hint: >-
      Your biases never change. A bias is a weight like the others, whose input is always 1.
  updates_before_hidden_errors:
    code: step_using_new_weights
    hint: >-
      Your hidden errors use weights that have already been updated. Work out every δ before you
      change any weight.
  missing_hidden_slope:
    code: step_without_hidden_slope
    hint: >-
      The output layer is right, but your hidden errors are only the weighted sum of the next
      layer's. A hidden unit has a sigmoid too.
  missing_output_slope:
    code: step_without_output_slope
    hint: >-
      Your output error is just t - o. With the squared loss, the sigmoid's slope comes in at the
      output too.
  sigmoid_twice:
    code: step_squashing_twice
    hint: >-
      You take the sigmoid's slope at o, which has already been through the sigmoid. From an output,
      the slope needs no further sigmoid.
  bias_column_in_errors:
    code: step_through_bias_column
    hint: >-
      Your hidden errors read the next layer's weights one column too early. Column 0 holds the
      biases, which belong to no hidden unit.
  wrong_sign:
    code: step_uphill
    hint: >-
      Your step raises the loss. With δ built from t - o, should the change be added or subtracted?
  hidden_layers_not_updated:
    code: step_output_layer_only
    hint: >-
      Only your output layer changes. The hidden layers need their errors and updates too.
equivalent:
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
