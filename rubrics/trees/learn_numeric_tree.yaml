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
    points: 3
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
  - line: remainders[midpoint(value, following)] = (_bits(left) + _bits(right)) / len(values)
    becomes: remainders[midpoint(value, following)] = (_bits(left) + _bits(right)) * len(values)
    reason: It scales all the scores alike, so the same one is best.
  - line: 'if len(counts) == 1 or (X[0] == X).all():'
    becomes:
      - 'if len(counts) == 1 or (X[1] == X).all():'
      - 'if len(counts) == 1 or (X[-1] == X).all():'
    reason: All rows equal one row exactly when they equal any other, and there are at least two.
  - line: left = X[:, feature] <= threshold
    becomes: left = X[:, feature] < threshold
    reason: A threshold lies strictly between two values.
  - line: return middle if middle < high else low
    becomes:
      - return middle
      - return middle if middle <= high else low
    reason: It differs only for neighbouring floats, where no fair case can sit.
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes: return math.fsum(-p * math.log(p) for p in _distribution(probabilities) if p > 0)
    reason: It scales all the scores alike, so the same one is best.
