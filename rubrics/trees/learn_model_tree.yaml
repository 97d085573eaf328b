format: 1
id: learn_model_tree
title: A model tree
formula: '(j, t)^* = \arg\min_{j, t} \; \sum_{x_j \le t} (y - w_L \cdot x)^2 + \sum_{x_j > t} (y - w_R \cdot x)^2'
judge: is_a_model_tree
seconds: 10
checks:
  - name: The two arms of y = 1 + |x|
    points: 1
    example:
      X: !array [[-2], [-1], [1], [2]]
      y: !array [3, 2, 2, 3]
      max_depth: 1
      min_rows: 2
    expect: {feature: 0, threshold: 0.0, left: [1.0, -1.0], right: [1.0, 1.0]}
  - name: One split of one feature
    points: 3
    generate: one_model_split
    cases: 20
  - name: Several features, and the limits on depth and rows
    points: 3
    generate: nested_model_splits
  - name: Stops where a model fits exactly
    points: 2
    generate: exact_pieces
    cases: 20
  - name: A small error is still worth a split
    points: 1
    example:
      X: !array [[-2], [-1], [1], [2]]
      y: !array [0.02, 0.01, 0.01, 0.02]
      max_depth: 1
      min_rows: 2
    expect: {feature: 0, threshold: 0.0, left: [0.0, -0.01], right: [0.0, 0.01]}
mistakes:
  mean_error:
    code: model_tree_by_mean_error
    judge: splits_by_mean_error
    hint: You add the two sides' mean errors, so a side of 3 rows counts as much as one of 30. Use the sums.
  splits_by_variance:
    code: model_tree_by_variance
    judge: splits_by_variance
    hint: You score a split by the spread of y around each side's mean. Score it by what is left after fitting a linear model to each side.
  bias_last:
    code: model_tree_with_bias_last
    hint: Your leaves have the bias at the end. It belongs first, as `w[0]`.
  splits_exact_fits:
    code: model_tree_splitting_exact_fits
    judge: splits_exact_fits
    hint: You go on splitting rows that one model already fits. Rounding keeps the error just above 0, so compare it with 1e-6.
  one_level_too_deep:
    code: model_tree_too_deep
    judge: is_one_too_deep
    hint: Your paths have one test too many. With `max_depth` 0, the tree is a single leaf.
  strict_minimum:
    code: model_tree_with_strict_minimum
    judge: has_strict_minimum
    hint: You refuse a side with exactly `min_rows` rows. That many is enough.
equivalent:
  - line: 'if max_depth == 0 or error < EXACT_FIT:'
    becomes: 'if max_depth == 0 or error <= EXACT_FIT:'
    reason: It differs only at exact equality of rounded numbers, where no fair case can sit.
  - line: left = X[:, feature] <= threshold
    becomes: left = X[:, feature] < threshold
    reason: A threshold lies strictly between two values.
  - line: residuals = y - design @ weights
    becomes: residuals = design @ weights - y
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: X, y = np.column_stack([np.ones(len(X)), X - X[0]]), y - y[0]
    becomes:
      - X, y = np.column_stack([np.ones(len(X)), X + X[0]]), y - y[0]
      - X, y = np.column_stack([np.ones(len(X)), X[0] - X]), y - y[0]
      - X, y = np.column_stack([np.ones(len(X)), X - X[1]]), y - y[0]
      - X, y = np.column_stack([np.ones(len(X)), X - X[-1]]), y - y[0]
      - X, y = np.column_stack([np.ones(len(X)), X - X[0]]), y + y[0]
      - X, y = np.column_stack([np.ones(len(X)), X - X[0]]), y[0] - y
      - X, y = np.column_stack([np.ones(len(X)), X - X[0]]), y - y[1]
      - X, y = np.column_stack([np.ones(len(X)), X - X[0]]), y - y[-1]
    reason: Neither a shift of the rows nor a change of sign alters a linear model's error.
  - line: diagonal += _NUDGE * np.where(diagonal, diagonal, 1)
    becomes:
      - diagonal -= _NUDGE * np.where(diagonal, diagonal, 1)
      - diagonal = _NUDGE * np.where(diagonal, diagonal, 1)
      - pass
      - diagonal += _NUDGE / np.where(diagonal, diagonal, 1)
      - diagonal += _NUDGE * np.where(diagonal, 1, diagonal)
      - diagonal += _NUDGE * np.where(diagonal, diagonal, 2)
      - diagonal += _NUDGE * np.where(diagonal, diagonal, 0)
    reason: It changes only a nudge that is far below the tolerance.
  - line: return np.where(middle < high, middle, low)
    becomes: return np.where(middle <= high, middle, low)
    reason: It differs only for neighbouring floats, where no fair case can sit.
