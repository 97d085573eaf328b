format: 1
id: chi_squared_deviation
title: The χ² deviation
formula: '\Delta = \sum_k \sum_c \frac{(O_{kc} - E_{kc})^2}{E_{kc}}'
uses: [expected_counts]
working: deviation_working
seconds: 5
checks:
  - name: Branches (1, 5), (2, 0) and (1, 5)
    points: 0.5
    example: {counts: [[1, 5], [2, 0], [1, 5]]}
    expect: 5.83333
  - name: Mammals and birds
    points: 0.5
    example: {counts: [[2, 4], [4, 1]]}
    expect: 2.3956
  - name: Two classes
    points: 1.5
    generate: two_class_counts
  - name: Large counts and many branches
    points: 0.5
    generate: large_counts
    cases: 6
  - name: More than two classes
    points: 1
    generate: many_class_counts
  - name: Empty cells, branches and classes
    points: 1
    generate: counts_with_zeros
    cases: 30
mistakes:
  divides_by_observed:
    code:
      - deviation_over_observed
      - deviation_over_observed_unguarded
      - deviation_over_observed_without_any_guard
    judge: fits_division_by_observed
    hint: You divide each squared difference by the count that you saw. Which of the two counts belongs in the denominator?
  first_class_only:
    code: deviation_of_first_class
    hint: You add up the first class's terms only. Every branch has a term for every class.
  even_split_expected:
    code: [deviation_from_even_classes, deviation_from_half_of_each_branch]
    hint: You expect the classes to be equally common in each branch. An irrelevant attribute keeps the proportions of the whole set, whatever they are.
  two_classes_only:
    code: [deviation_of_two_classes, deviation_of_two_columns, deviation_unpacking_pairs]
    hint: Your code handles two classes, as the notes' formula does. A branch may have any number of counts.
  zero_expected:
    code: deviation_unguarded
    hint: An empty branch or class has expected counts of 0, and you divide by them. Such cells add nothing.
  skips_empty_cells:
    code: deviation_skipping_empty_cells
    hint: You skip cells whose observed count is 0. Seeing none where some were expected is a deviation; skip only an expected count of 0.
  not_divided:
    code: deviation_not_divided
    hint: You add up the plain squared differences. Each must be scaled by its expected count.
equivalent:
  - line: return float(np.sum((observed[used] - expected[used]) ** 2 / expected[used]))
    becomes: return float(np.sum((expected[used] - observed[used]) ** 2 / expected[used]))
    reason: The difference is squared, or its size taken, so its sign cannot matter.
