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
    points: 2.75
    generate: lasso_with_zeros
    cases: 20
  - name: A small weight is not a zero
    points: 0.5
    generate: lasso_with_small_weights
    cases: 4
  - name: A feature looks useful until the others have their weights
    points: 0.25
    example:
      X: !array [[1, 1, 1], [-2, 2, -1], [0, 0, 1], [-2, -1, 0], [2, -1, 1], [-2, 1, -2]]
      y: !array [8, 8, 2, -4, -1, -3]
      penalty: 2.0
    expect: [0.125, 0.0, 4.625, 3.0625]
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
  - line: slopes = _lasso_slopes(X - X.mean(axis=0), y - y.mean(), penalty)
    becomes:
      - slopes = _lasso_slopes(X - X.mean(axis=0), y + y.mean(), penalty)
      - slopes = _lasso_slopes(X - X.mean(axis=0), y - y.sum(), penalty)
    reason: The columns are centred, so a constant added to y cancels.
  - line: products += _ROUNDING * np.diag(products.diagonal())
    becomes:
      - products -= _ROUNDING * np.diag(products.diagonal())
      - pass
    reason: It changes only an allowance for rounding, far below the tolerance.
  - line: noise = 100 * _ROUNDING * np.linalg.norm(X, axis=0) * np.linalg.norm(y)
    becomes:
      - noise = 100 * _ROUNDING * np.linalg.norm(X, axis=0) / np.linalg.norm(y)
      - noise = 100 * _ROUNDING / np.linalg.norm(X, axis=0) * np.linalg.norm(y)
      - noise = 101 * _ROUNDING * np.linalg.norm(X, axis=0) * np.linalg.norm(y)
      - noise = 99 * _ROUNDING * np.linalg.norm(X, axis=0) * np.linalg.norm(y)
    reason: It changes only an allowance for rounding, far below the tolerance.
  - line: excess = np.where(w == 0, np.abs(pulls) - penalty / 2 - noise, 0)
    becomes: excess = np.where(w == 0, np.abs(pulls) - penalty / 2 - noise, -1)
    reason: Only a positive excess counts.
  - line: w = _solve_for_signs(products, X.T @ y - penalty / 2 * signs, w, signs)
    becomes: w = _solve_for_signs(products, X.T @ y - penalty / 2 / signs, w, signs)
    reason: The signs that count are ±1, so dividing by one is multiplying by it.
  - line: crossing = np.flatnonzero(goal * signs < 0)
    becomes: crossing = np.flatnonzero(goal / signs < 0)
    reason: The signs that count are ±1, so dividing by one is multiplying by it.
