format: 1
id: ridge_regression
title: Ridge regression
formula: 'w^* = \arg\min_w \sum_j (y_j - w \cdot x_j)^2 + \lambda \sum_{i=1}^{n} w_i^2'
picture: fitted_line
checks:
  - name: Two points, with the slope halved
    points: 1
    example:
      X: !array [[0], [2]]
      y: !array [0, 4]
      penalty: 2.0
    expect: [1.0, 1.0]
  - name: Light and heavy penalties
    points: 4.5
    generate: ridge_rows
  - name: No penalty, too few rows, and repeated columns
    points: 4
    generate: ridge_edges
  - name: A repeated row counts each time
    points: 0.5
    generate: repeated_rows_and_penalty
    cases: 5
mistakes:
  penalizes_bias:
    code: ridge_penalizing_bias
    hint: >-
      Your bias is pulled towards 0 too. Only w₁ … wₙ are penalised.
  mean_loss:
    code: ridge_on_mean_loss
    hint: >-
      Your penalty acts more strongly the more rows there are, as it does when the squared error is
      averaged. Here the error is summed.
  penalty_squared:
    code: ridge_with_squared_penalty
    hint: >-
      Your weights are those for a penalty of λ². It is the weights that are squared, not λ.
  ignores_penalty:
    code: fit_ignoring_penalty
    hint: >-
      You return the plain least-squares weights. Where does the penalty enter your equation?
equivalent:
  - line: 'if scales.all():'
    becomes: 'if scales.any():'
    reason: It differs only for a column of zeros, where the solution would not be unique.
