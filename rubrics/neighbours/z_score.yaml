format: 1
id: z_score
title: z-scores
formula: 'z = \frac{x - \mu}{\sigma}'
working: z_score_working
imports: {forbid: [sklearn, scipy]}
checks:
  - name: Eight values with mean 5 and σ 2
    points: 0.5
    example: {X: !array [[2], [4], [4], [4], [5], [5], [7], [9]]}
    expect: [[-1.5], [-0.5], [-0.5], [-0.5], [0.0], [0.0], [1.0], [2.0]]
  - name: Features on different scales
    points: 2.5
    generate: features_on_different_scales
  - name: Constant features and single rows
    points: 1
    generate: constant_feature
  - name: A feature that varies only a little
    points: 0.5
    example: {X: !array [[0.01], [0.09]]}
    expect: [[-1.0], [1.0]]
  - name: A constant feature that is not a whole number
    points: 0.5
    generate: constant_decimal_feature
    cases: 5
mistakes:
  sample_deviation:
    code: [z_with_sample_deviation, z_with_unguarded_sample_deviation]
    hint: Your σ divides by n − 1, as pandas and `statistics.stdev` do by default. This exercise divides by n.
  constant_column:
    code: z_unguarded
    hint: You are right until a column's values are all equal. What is σ then, and what should the column become?
  whole_array:
    code: z_over_whole_array
    hint: You use one mean and one σ for the whole array. Each feature has its own scale, so along which axis should you average?
  divides_by_variance:
    code: z_over_variance
    hint: You divide by the variance. How is σ related to it?
  sigma_compared_with_zero:
    code: z_guarded_at_exactly_zero
    judge: fits_exact_zero_guard
    hint: >-
      A constant column such as 0.1, 0.1, 0.1 comes out as 1 or -1. Its mean is rounded, so its σ is
      tiny but not 0. How else can you tell that the values are all equal?
