format: 1
id: univariate_regression
title: Fitting a straight line
formula: 'w_1 = \frac{N \sum x_j y_j - \sum x_j \sum y_j}{N \sum x_j^2 - (\sum x_j)^2}, \quad w_0 = \frac{\sum y_j - w_1 \sum x_j}{N}'
working: line_working
picture: fitted_line
checks:
  - name: Three points
    points: 1
    example:
      x: !array [0, 1, 2]
      y: !array [1, 2, 6]
    expect: [0.5, 2.5]
  - name: Scattered points
    points: 2
    generate: scattered_points
  - name: Repeated values of x, far from zero
    points: 2
    generate: points_far_from_zero
mistakes:
  slope_first:
    code: line_with_slope_first
    hint: >-
      Both numbers are right, but they are swapped. The intercept w₀ comes first.
  intercept_not_divided:
    code: line_with_intercept_undivided
    hint: >-
      The slope is right, but the intercept is N times too large. Compare its last step with the
      formula.
  through_origin:
    code: line_through_origin
    hint: >-
      Your line always passes through (0, 0). The best line passes through the mean of the points.
  mixed_variances:
    code: line_with_mixed_variances
    hint: >-
      Your slope is N / (N - 1) times too steep. np.cov divides by N - 1 while np.var divides by N:
      the top and the bottom of the fraction must agree.
  sorts_x_alone:
    code: line_with_x_sorted
    hint: >-
      You sort x but not y, so the points lose their partners. Do the sums depend on the order at
      all?
equivalent:
  - line: x = read_vector(x, "x")
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: y = read_targets(y, x)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: slope = deviations @ (y - y.mean()) / (deviations @ deviations)
    becomes:
      - slope = deviations @ (y + y.mean()) / (deviations @ deviations)
      - slope = deviations @ (y - y.sum()) / (deviations @ deviations)
    reason: The deviations sum to 0, so a constant added to y cancels.
