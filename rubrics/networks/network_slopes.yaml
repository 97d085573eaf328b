format: 1
id: network_slopes
title: A network's slopes
formula: '\frac{\partial o}{\partial x_i} = o (1 - o) \sum_j w_j \frac{\partial a_j}{\partial x_i}'
uses: [forward_pass]
checks:
  - name: One unit
    points: 1
    example: {network: [!array [[0, 4, -8]]], x: !array [2, 1]}
    expect: [[1.0, -2.0]]
  - name: One hidden layer
    points: 5
    generate: input_to_two_layers
  - name: No hidden layer, or several
    points: 4
    generate: input_to_any_depth
mistakes:
  no_sigmoid_derivative:
    code: slopes_of_linear_units
    hint: You multiply the weights together as if the units were linear. How fast does σ change?
  hidden_derivative_missing:
    code: slopes_with_linear_hidden_units
    hint: You apply o (1 − o) at the output only. The hidden units are sigmoid units too.
  transposed:
    code: slopes_by_input
    hint: Your array has a row per input. It should have a row per output.
equivalent:
  - line: x = read_input(x, layers)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: The argument is always an array here.
