format: 1
id: bias_variance
title: Bias and variance
formula: '\overline{(h - f)^2} = (\bar{h} - f)^2 + \overline{(h - \bar{h})^2}'
working: bias_variance_working
checks:
  - name: Two hypotheses at two points
    points: 1
    example:
      predictions: !array [[1, 4], [3, 4]]
      targets: !array [2, 1]
    expect: [4.5, 0.5]
  - name: Many hypotheses and points
    points: 3
    generate: many_hypotheses
  - name: A single hypothesis or a single point
    points: 1
    generate: one_hypothesis_or_point
mistakes:
  sample_variance:
    code: variance_over_m_minus_one
    hint: >-
      Your variance divides by M - 1, as pandas and the statistics module do by default. Only with
      M do the two parts add up to the mean squared error.
  variance_across_points:
    code: variance_of_everything
    hint: >-
      You take the variance of all the predictions together. It should measure how the hypotheses
      disagree at one point, averaged over the points.
  error_as_bias:
    code: whole_error_as_bias
    hint: >-
      Your first value is the whole mean squared error. Average the hypotheses first, and then
      compare with the target.
  squares_the_mean:
    code: square_of_mean_bias
    hint: >-
      You average the bias over the points before squaring, so too high here cancels too low
      there. Square it at each point.
equivalent:
  - line: return float(np.mean((average - f) ** 2)), float(np.mean((h - average) ** 2))
    becomes:
      - return float(np.mean((f - average) ** 2)), float(np.mean((h - average) ** 2))
      - return float(np.mean((average - f) ** 2)), float(np.mean((average - h) ** 2))
    reason: The difference is squared, or its size taken, so its sign cannot matter.
