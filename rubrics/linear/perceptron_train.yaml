format: 1
id: perceptron_train
title: The perceptron learning rule
formula: 'w \leftarrow w + \alpha (y - h_w(x))\, x'
uses: [linear_predict, threshold_classify]
seconds: 10
working: perceptron_working
picture: perceptron_boundary
checks:
  - name: One epoch on two points
    points: 1
    example:
      X: !array [[1], [3]]
      y: !python "np.array([0, 1])"
      weights: !array [0, 0]
      learning_rate: 0.5
      epochs: 1
    expect: [0.0, 1.0]
  - name: One epoch from any weights
    points: 2
    generate: one_perceptron_epoch
  - name: Several epochs, separable or not
    points: 3
    generate: decimal_perceptron_epochs
  - name: Points on the boundary, or very near it
    points: 2
    generate: perceptron_on_the_boundary
    cases: 30
  - name: No epochs, one class, one row, many rows
    points: 1
    generate: odd_perceptron_training
  - name: Many epochs
    points: 1
    generate: long_perceptron_training
    cases: 4
mistakes:
  bias_not_learned:
    code: [perceptron_fixed_bias, perceptron_unused_bias]
    hint: >-
      Your bias never changes. It is a weight like the others, whose input is always 1.
  strict_threshold:
    code: perceptron_strict
    hint: >-
      A point with w·x exactly 0 gets class 0 from you, and should get 1. The notes use w·x > 0 with
      labels of ±1, but w·x ≥ 0 with labels of 0 and 1.
  error_before_threshold:
    code: [perceptron_unthresholded, perceptron_unthresholded_when_wrong]
    hint: >-
      Your error is y - w·x, the rule for regression. The perceptron compares y with its prediction,
      which is 0 or 1.
  signed_prediction:
    code: [perceptron_signed_output, perceptron_signed_strict_output]
    hint: >-
      You predict -1 for the negative class, as one set of notes does, so a row labelled 0 always
      looks wrong. Here predictions are 0 or 1, like the labels.
  wrong_sign:
    code: perceptron_reversed
    hint: >-
      Your updates go the wrong way. When the label is 1 and the prediction 0, should w·x grow or
      shrink?
  misplaced_bracket:
    code: perceptron_misplaced_bracket
    hint: >-
      The feature multiplies only the prediction, not the whole error. Check the brackets in your
      update.
  first_weight_only:
    code: perceptron_all_into_first
    hint: >-
      Every change is added to weights[1]. The notes print w₁ in the rule, but they mean wᵢ: each
      weight gets its own change.
  sequential_update:
    code: perceptron_weight_by_weight
    hint: >-
      You predict again after changing each weight, so an update can stop halfway. Predict once per
      row, then move all the weights.
  batch_update:
    code: perceptron_in_batches
    hint: >-
      Your weights move once per epoch. Each row should see the weights that the row before it left.
  ignores_start:
    code: perceptron_from_zeros
    test: learns_from_its_own_start
    hint: >-
      Your training starts from weights of its own, such as zeros or the random ones of the notes.
      Start from the weights that you are given.
  ignores_rate:
    code: perceptron_rate_one
    hint: >-
      Your updates have the size that a learning rate of 1 would give. Where do you use
      learning_rate?
  one_epoch_only:
    code: [perceptron_one_epoch, perceptron_always_one_epoch]
    hint: >-
      Only one pass is ever made. Is there a loop over the epochs, and is your return outside it?
equivalent:
  - line: w = w + learning_rate * (label - prediction) * x
    becomes: w = w + learning_rate / (label - prediction) * x
    reason: The difference is ±1 here, so dividing by it is multiplying by it.
