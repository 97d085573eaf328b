format: 1
id: threshold_classify
title: Classifying with a hard threshold
formula: 'h_w(x) = 1 \text{ if } w \cdot x \geq 0 \text{, else } 0'
uses: [linear_predict]
working: prediction_working
checks:
  - name: An explosion and an earthquake
    points: 1
    example:
      X: !array [[6, 4], [5, 5]]
      weights: !array [-4.9, 1.7, -1]
    expect: [1, 0]
  - name: Points on either side
    points: 2
    generate: points_off_the_boundary
  - name: Points on the boundary, or very near it
    points: 2
    generate: points_on_the_boundary
mistakes:
  strict_threshold:
    code: classify_strictly
    hint: >-
      A point with w·x exactly 0 gets class 0 from you, and should get 1. The notes use w·x > 0 with
      labels of ±1, but w·x ≥ 0 with labels of 0 and 1.
  signed_labels:
    code: [classify_with_signs, classify_strictly_with_signs]
    hint: >-
      You return -1 for the negative class, as one set of notes does. Here the classes are 0 and 1.
  bias_ignored:
    code: classify_without_bias
    hint: >-
      Your boundary always passes through the origin. Where does weights[0] come in?
  threshold_one_half:
    code: classify_at_one_half
    hint: >-
      You compare w·x with 0.5. That is the threshold for a sigmoid's output, not for w·x itself.
equivalent:
  - line: return np.where(linear_predict(X, weights) >= 0, 1, 0)
    becomes: return np.where(1, linear_predict(X, weights) >= 0, 0)
    reason: It gives True and False, which stand for 1 and 0.
