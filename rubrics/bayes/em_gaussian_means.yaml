format: 1
id: em_gaussian_means
title: EM until the means settle
formula: '\max_m |\mu_m^{\mathrm{new}} - \mu_m| \le \mathrm{tolerance}'
uses: [em_step, em_responsibilities]
seconds: 6
picture: mixture_densities
checks:
  - name: Two clear clusters are found
    points: 1
    example: {x: !array [0, 1, 9, 10], means: !array [4, 5], sigma: 1.0, max_steps: 50, tolerance: 0.001}
    expect: [0.5, 9.5]
  - name: Stops at the step limit, even if that is 0
    points: 4
    generate: few_em_steps
  - name: Stops once no mean moves by more than the tolerance
    points: 5
    generate: settling_em_run
mistakes:
  one_step_only:
    code: [run_one_step, run_always_one_step]
    hint: Your result is that of a single step. Does each step start from the means that the last one produced?
  ignores_tolerance:
    code: run_every_step
    hint: You always take `max_steps` steps. When should the loop end sooner?
  stops_when_one_settles:
    code: run_until_any_settles
    hint: You stop as soon as one mean has settled, while others are still moving. Which mean's movement should decide?
  signed_movement:
    code: [run_until_none_rises, run_until_none_falls]
    hint: Your stopping test sees movement in one direction only. A mean that moves the other way has not settled either.
  drops_last_step:
    code: run_dropping_last_step
    hint: When the means settle, you return those from before the last step. Keep the new ones before you leave the loop.
equivalent:
  - line: means = as_numbers("means", means)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: 'if np.abs(means - previous).max() <= tolerance:'
    becomes: 'if np.abs(means - previous).max() < tolerance:'
    reason: It differs only at exact equality of rounded numbers, where no fair case can sit.
  - line: 'if np.abs(means - previous).max() <= tolerance:'
    becomes: 'if np.abs(previous - means).max() <= tolerance:'
    reason: The difference is squared, or its size taken, so its sign cannot matter.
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
