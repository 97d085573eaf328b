format: 1
id: em_responsibilities
title: The E step
formula: 'E[z_{dm}] = \frac{\exp(-(x_d - \mu_m)^2 / 2\sigma^2)}{\sum_l \exp(-(x_d - \mu_l)^2 / 2\sigma^2)}'
working: responsibilities_working
checks:
  - name: A point on one mean, and a point halfway
    points: 1
    example: {x: !array [0, 1], means: !array [0, 2], sigma: 1.0}
    expect: [[0.8808, 0.1192], [0.5, 0.5]]
  - name: Two Gaussians of any width
    points: 2
    generate: two_gaussians
  - name: Three or more Gaussians
    points: 1
    generate: several_gaussians
  - name: One point, one Gaussian, equal means and distant clusters
    points: 1
    generate: unusual_mixture
mistakes:
  not_normalized:
    code: [bare_densities, full_densities]
    hint: These are the densities. Each point came from exactly one Gaussian, so what should each row sum to?
  normalized_over_points:
    code: shares_over_points
    hint: Your columns sum to 1. Is each Gaussian shared among the points, or each point among the Gaussians?
  missing_variance:
    code: [shares_with_unit_variance, shares_with_no_divisor]
    hint: Your answer doesn't change with `sigma`. What is the squared distance divided by?
  sigma_not_squared:
    code: shares_with_unsquared_sigma
    hint: You treat `sigma` as the variance. It is the standard deviation.
equivalent:
  - line: return gaussian_log_density(as_numbers("x", x)[:, None], as_numbers("means", means), sigma)
    becomes: return gaussian_log_density(as_numbers('means', means), as_numbers('x', x)[:, None], sigma)
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: z = np.subtract(x, mean) / sigma
    becomes: z = np.subtract(mean, x) / sigma
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: return -(z**2) / 2 - math.log(sigma * math.sqrt(2 * math.pi))
    becomes:
      - return -z ** 2 / 2 + math.log(sigma * math.sqrt(2 * math.pi))
      - return -(z**2) / 2 - math.log2(sigma * math.sqrt(2 * math.pi))
      - return -(z**2) / 2 - sigma * math.sqrt(2 * math.pi)
      - return -(z**2) / 2 - math.log(sigma / math.sqrt(2 * math.pi))
      - return -(z**2) / 2 - math.log(sigma * (2 * math.pi))
      - return -(z**2) / 2 - math.log(sigma * math.sqrt(2 / math.pi))
      - return -(z**2) / 2 - math.log(sigma * math.sqrt(3 * math.pi))
      - return -(z**2) / 2 - math.log(sigma * math.sqrt(1 * math.pi))
    reason: All the Gaussians share this constant, so it cancels.
