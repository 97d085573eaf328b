format: 1
id: learn_numeric_tree
title: A tree of thresholds
formula: '(j, t)^* = \arg\min_{j, t} \; \mathrm{Remainder}(x_j \le t)'
uses: [best_threshold, entropy]
judge: is_a_greedy_numeric_tree
seconds: 15
picture: first_wrong_threshold
checks:
  - name: The restaurant's numeric prices
    points: 1
    example:
      X: !array [[40], [9], [8], [12], [45], [25], [8], [20], [10], [35], [9], [10]]
      y: !python "np.array([1, 0, 1, 1, 0, 1, 0, 1, 0, 0, 0, 1])"
  - name: One feature, tested again and again
    points: 2.5
    generate: one_feature
    cases: 20
  - name: Several features and classes
    points: 3
    generate: several_features
    cases: 20
  - name: Equal rows and constant features
    points: 2
    generate: repeated_points
  - name: XOR, where every gain is 0
    points: 1
    generate: chequerboard
    cases: 10
  - name: Values that are close together
    points: 0.5
    example: {X: !array [[0.0128], [0.0121], [0.0135]], y: !python "np.array([1, 0, 1])"}
mistakes:
  feature_used_once:
    code: numeric_tree_using_features_once
    judge: uses_features_once
    hint: You never test a feature twice on a path. One threshold does not use up a numeric feature; another may help lower down.
  zero_gain_stops:
    code: numeric_tree_needing_gain
    judge: needs_gain
    hint: You stop when no threshold gains anything. In XOR the first split gains nothing but makes the second one perfect, so split anyway.
  unweighted_sides:
    code: numeric_tree_unweighted
    judge: splits_unweighted
    hint: Both sides count the same in your remainder. Weigh each by its share of the rows.
  not_a_midpoint:
    code: numeric_tree_at_values
    judge: splits_at_values
    hint: Your thresholds are values from the data. Put each halfway between that value and the next.
equivalent:
  - line: left = X[:, feature] <= threshold
    becomes: left = X[:, feature] < threshold
    reason: A threshold lies strictly between two values.
  - line: return np.where(middle < high, middle, low)
    becomes: return np.where(middle <= high, middle, low)
    reason: It differs only for neighbouring floats, where no fair case can sit.
  - line: return (_bits(left) + _bits(totals - left)) / totals.sum()
    becomes:
      - return (_bits(left) + _bits(totals - left)) * totals.sum()
      - return (_bits(left) + _bits(totals - left)) / totals.mean()
    reason: It scales all the scores alike, so the same one is best.
  - line: sizes = counts.sum(axis=1, keepdims=True)
    becomes: sizes = counts.mean(axis=1, keepdims=True)
    reason: It lowers every cut's score by the same amount, so the same one is best.
  - line: return np.sum(counts * np.log2(sizes / np.maximum(counts, 1)), axis=1)
    becomes:
      - return np.mean(counts * np.log2(sizes / np.maximum(counts, 1)), axis=1)
      - return np.sum(counts * np.log(sizes / np.maximum(counts, 1)), axis=1)
    reason: It scales all the scores alike, so the same one is best.
