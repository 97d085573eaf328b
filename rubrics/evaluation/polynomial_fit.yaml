format: 1
id: polynomial_fit
title: Fitting a polynomial
formula: '\mathbf{w}^* = \arg\min_{\mathbf{w}} \sum_i \left( y_i - \sum_{j=0}^{d} w_j x_i^j \right)^2'
picture: rubrics.linear.drawings.fitted_line
checks:
  - name: The line 0.4x + 3
    points: 1
    example:
      x: !array [0, 1, 2, 5]
      y: !array [3, 3.4, 3.8, 5]
      degree: 1
    expect: [3.0, 0.4]
  - name: Least squares through noisy points
    points: 6
    generate: noisy_points
  - name: Degree 0, exact fits and repeated x
    points: 3
    generate: extreme_degrees
mistakes:
  highest_power_first:
    code: fit_highest_power_first
    hint: >-
      Your weights are right but in reverse, as np.polyfit gives them. Here the constant comes
      first.
  one_power_short:
    code: [fit_one_power_short, fit_one_power_short_or_fail]
    hint: >-
      Your polynomial's degree is one too low. How many weights does a line, of degree 1, have?
  no_constant:
    code: fit_without_constant
    hint: >-
      Your polynomial has no constant term, so it must pass through the origin. Which power of x
      gives the constant?
