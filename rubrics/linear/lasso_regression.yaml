format: 1
id: lasso_regression
title: Lasso regression
formula: 'w^* = \arg\min_w \sum_j (y_j - w \cdot x_j)^2 + \lambda \sum_{i=1}^{n} |w_i|'
judge: sparse_minimum
seconds: 10
picture: fitted_line
checks:
  - name: A strong feature is kept and a weak one dropped
    points: 1
    example:
      X: !array [[1, 1], [1, -1], [-1, 1], [-1, -1]]
      y: !array [9, 7, 3, 1]
      penalty: 8.0
    expect: [5.0, 2.0, 0.0]
  - name: One feature
    points: 2.5
    generate: lasso_one_feature
    cases: 20
  - name: Several features under a light penalty
    points: 3
    generate: lasso_light_penalty
    cases: 20
  - name: Weak features get exactly zero
    points: 3
    generate: lasso_with_zeros
    cases: 20
  - name: A small weight is not a zero
    points: 0.5
    generate: lasso_with_small_weights
    cases: 4
mistakes:
  shrinks_by_lambda:
    code: lasso_shrinking_twice_as_far
    hint: >-
      Your weights are those for twice the penalty. This loss has no ½ in front: how far should ρ
      move towards 0?
  mean_loss:
    code: [lasso_on_mean_loss, lasso_on_half_mean_loss]
    hint: >-
      Your penalty acts more strongly the more rows there are, as it does when the squared error is
      averaged. Here the error is summed.
  penalizes_bias:
    code: lasso_penalizing_bias
    hint: >-
      Your bias is pulled towards 0 too. Only w₁ … wₙ are penalised.
  squared_penalty:
    code: lasso_as_ridge
    hint: >-
      These are the ridge weights. A penalty on squares shrinks weights but does not zero them; this
      one is on absolute values.
  one_round_only:
    code: lasso_after_one_round
    hint: >-
      You stop after one round. Changing one weight changes the best value of the others, so repeat
      until they settle.
equivalent:
  - line: X = read_matrix(X, "X")
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: y = read_targets(y, X)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: slopes = _coordinate_descent(X - X.mean(axis=0), y - y.mean(), penalty)
    becomes:
      - slopes = _coordinate_descent(X - X.mean(axis=0), y + y.mean(), penalty)
      - slopes = _coordinate_descent(X - X.mean(axis=0), y - y.sum(), penalty)
    reason: The columns are centred, so a constant added to y cancels.
  - line: w = np.zeros(X.shape[1])
    becomes: w = np.ones(X.shape[1])
    reason: It changes where the search starts or when it stops, and not the minimum that it finds.
  - line: settled = _SETTLED * np.linalg.norm(y)
    becomes: settled = _SETTLED / np.linalg.norm(y)
    reason: It changes where the search starts or when it stops, and not the minimum that it finds.
  - line: 'for _ in range(_MAX_SWEEPS):'
    becomes:
      - 'for _ in range(_MAX_SWEEPS + 1):'
      - 'for _ in range(_MAX_SWEEPS - 1):'
    reason: It changes where the search starts or when it stops, and not the minimum that it finds.
  - line: 'if np.linalg.norm(X @ (w - before)) <= settled:'
    becomes:
      - 'if np.linalg.norm(X @ (w - before)) < settled:'
      - 'if np.linalg.norm(X * (w - before)) <= settled:'
      - 'if np.linalg.norm(X @ (before - w)) <= settled:'
    reason: It changes where the search starts or when it stops, and not the minimum that it finds.
