format: 1
id: network_loss
title: The loss of a network
formula: 'L = \frac{1}{2} \sum_d \sum_k (t_{kd} - o_{kd})^2'
uses: [forward_pass]
working: loss_working
checks:
  - name: Two outputs of one half
    points: 1
    example:
      network: [!array [[0, 0], [0, 0]]]
      X: !array [[3]]
      targets: !array [[1, 0]]
    expect: 0.25
  - name: One output unit
    points: 2
    generate: examples_with_one_output
  - name: Several output units, at any depth
    points: 2
    generate: examples_with_many_outputs
mistakes:
  missing_half:
    code: loss_without_half
    hint: >-
      Your loss is twice the right one. The notes write the squared loss both with and without ½;
      this one has it.
  mean_loss:
    code: [loss_per_example, loss_per_target]
    hint: >-
      You average the squared errors. This loss adds them up.
  first_output_only:
    code: loss_of_first_output
    hint: >-
      Only the first output unit counts in your loss. Each output has a target of its own.
  sums_before_squaring:
    code: loss_of_summed_errors
    hint: >-
      You add up an example's errors before squaring, so that opposite errors cancel. Square each
      one first.
equivalent:
  - line: errors = [t - layer_outputs(layers, x)[-1] for x, t in read_examples(X, targets, layers)]
    becomes: errors = [layer_outputs(layers, x)[-1] - t for x, t in read_examples(X, targets, layers)]
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: z = np.asarray(z, dtype=float)
    becomes: pass
    reason: The argument is already a float or an array.
  - line: return value if z.ndim else float(value)
    becomes: return value
    reason: A numpy float stands for a float.
