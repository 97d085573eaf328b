format: 1
id: forward_pass
title: The forward pass
formula: 'o = \sigma\left(w_0 + \sum_i w_i a_i\right)'
working: forward_working
checks:
  - name: Two hidden units and an output
    points: 1
    example:
      network: [!array [[-2, 1], [0, 0]], !array [[-1, 1, 1]]]
      x: !array [2]
    expect: [[0.5, 0.5], [0.5]]
  - name: One hidden layer
    points: 5
    generate: input_to_two_layers
  - name: No hidden layer, or several
    points: 4
    generate: input_to_any_depth
mistakes:
  bias_ignored:
    code: forward_without_biases
    hint: >-
      Your units leave out their biases. What is the first number of each row for?
  bias_last:
    code: forward_with_bias_last
    hint: >-
      You treat the last number of each row as the bias. Here it is the first.
  includes_input:
    code: forward_with_input
    hint: >-
      The outputs are right, but your list starts with x itself. It should have one array per layer.
  last_layer_only:
    code: forward_to_output_only
    hint: >-
      You return only the last layer's outputs. Backpropagation will need every layer's, so return
      them all in a list.
  linear_output:
    code: forward_with_linear_output
    hint: >-
      Your output layer returns its weighted sums. Its units are sigmoid units too.
  passes_on_sums:
    code: forward_passing_on_sums
    hint: >-
      Each of your layers receives the weighted sums of the one before, not its outputs. Without a
      sigmoid in between, the layers collapse into one linear function.
equivalent:
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
