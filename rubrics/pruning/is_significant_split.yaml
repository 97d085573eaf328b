format: 1
id: is_significant_split
title: Is a split significant?
formula: '\Delta \ge F^{-1}_{\chi^2}\big(1 - \alpha;\; (d - 1)(c - 1)\big)'
uses: [chi_squared_deviation, expected_counts]
working: significance_working
seconds: 10
checks:
  - name: Δ = 5.83 is pruned at 5%
    points: 0.25
    example: {counts: [[1, 5], [2, 0], [1, 5]], alpha: 0.05}
    expect: false
  - name: Δ = 5.83 is kept at 10%
    points: 0.25
    example: {counts: [[1, 5], [2, 0], [1, 5]], alpha: 0.1}
    expect: true
  - name: Mammals and birds are pruned even at 10%
    points: 0.5
    example: {counts: [[2, 4], [4, 1]], alpha: 0.1}
    expect: false
    hint: The notes call this split probably significant, but its cdf of 0.88 falls short of 0.90.
  - name: Two classes at the usual levels
    points: 1
    generate: split_at_a_usual_level
    cases: 30
  - name: Close calls, with any number of classes
    points: 2
    generate: close_split
    cases: 40
  - name: Empty branches and classes
    points: 1
    generate: close_split_with_zeros
    cases: 40
mistakes:
  extra_degree:
    code: [significant_with_extra_branch, significant_with_extra_degree]
    hint: You have too many degrees of freedom. Once the totals are known, the last branch and the last class are fixed.
  degrees_from_classes:
    code: [significant_by_classes, significant_by_all_classes]
    hint: Your degrees of freedom depend on the classes alone. Some of the notes have it that way, but the number of branches counts too.
  degrees_from_branches:
    code: [significant_by_branches, significant_by_all_branches]
    hint: You use branches − 1 degrees of freedom. The notes do so for two classes; with more, the number of classes counts too.
  counts_empty_branches:
    code:
      - significant_counting_empties
      - significant_counting_empty_branches
      - significant_counting_empty_classes
    hint: An empty branch or class adds to your degrees of freedom. Count only those that hold a row.
  wrong_tail:
    code: significant_in_lower_tail
    hint: Your critical value comes from the wrong end of the distribution. A share `alpha` should lie above it, not below.
  ignores_alpha:
    code: significant_at_five_percent
    hint: You always test at 5%. Use the level that you are given.
  inverted:
    code: [insignificant, insignificant_with_degrees]
    hint: Your answers are the wrong way round. A large Δ, or a small p-value, makes a split significant.
equivalent:
  - line: return float(np.sum((observed[used] - expected[used]) ** 2 / expected[used]))
    becomes: return float(np.sum((expected[used] - observed[used]) ** 2 / expected[used]))
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: return chi_squared_deviation(counts) >= chi_squared_critical_value(degrees, alpha)
    becomes: return chi_squared_deviation(counts) > chi_squared_critical_value(degrees, alpha)
    reason: It differs only at exact equality of rounded numbers, where no fair case can sit.
