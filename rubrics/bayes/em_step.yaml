format: 1
id: em_step
title: One step of EM
formula: '\mu_m \leftarrow \frac{\sum_d E[z_{dm}]\,x_d}{\sum_d E[z_{dm}]}'
uses: [em_responsibilities]
working: em_step_working
picture: mixture_densities
checks:
  - name: Two points pull each other's mean inwards
    points: 1
    example: {x: !array [0, 2], means: !array [0, 2], sigma: 1.0}
    expect: [0.2384, 1.7616]
  - name: Two Gaussians of any width
    points: 4
    generate: two_gaussians
  - name: Three or more Gaussians
    points: 3
    generate: several_gaussians
  - name: One point, one Gaussian, equal or distant means, and a small sigma
    points: 2
    generate: unusual_step
    cases: 30
mistakes:
  missing_variance:
    code: [step_with_unit_variance, step_with_no_divisor, stable_step_with_unit_variance, stable_step_with_no_divisor]
    hint: Your answer doesn't change with `sigma`. In the E step, what is the squared distance divided by?
  sigma_not_squared:
    code: step_with_unsquared_sigma
    hint: You treat `sigma` as the variance. It is the standard deviation.
  missing_half:
    code: step_without_the_two
    hint: Your Gaussians are too narrow, because each exponent is twice what it should be. Compare its denominator with the formula.
  multiplies_by_variance:
    code: step_times_variance
    hint: Your exponent is multiplied by the variance. Python reads `a / 2 * b` as `(a / 2) * b`, so check your brackets.
  normalized_over_points:
    code: step_normalized_over_points
    hint: Your weights are each Gaussian's own densities, with no competition from the others. In the E step, each point's shares must sum to 1 over the Gaussians.
  hard_assignment:
    slip: false
    code: [hard_step, hard_step_unguarded]
    judge: fits_hard_assignment
    hint: You give each point wholly to its nearest mean, as k-means does. In EM, how much of a point does each Gaussian get?
  divides_by_point_count:
    code: step_divided_by_n
    hint: You divide each weighted sum by the number of points. What is a weighted average divided by?
equivalent:
  - line: return gaussian_log_density(as_numbers("x", x)[:, None], as_numbers("means", means), sigma)
    becomes: return gaussian_log_density(as_numbers('means', means), as_numbers('x', x)[:, None], sigma)
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: logs = np.asarray(logs, dtype=float)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: largest = logs.max(axis=axis, keepdims=True)
    becomes: largest = logs.max(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
  - line: return scores / scores.sum(axis=axis, keepdims=True)
    becomes: return scores / scores.sum(axis=axis, keepdims=False)
    reason: Along the first axis, broadcasting restores the dimension.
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
