format: 1
id: expected_counts
title: Expected counts
formula: 'E_{kc} = \frac{n_k \, n_c}{n}'
working: totals_working
checks:
  - name: Branches (1, 5), (2, 0) and (1, 5)
    points: 0.5
    example: {counts: [[1, 5], [2, 0], [1, 5]]}
    expect: !python "[[12/7, 30/7], [4/7, 10/7], [12/7, 30/7]]"
  - name: Mammals and birds
    points: 0.5
    example: {counts: [[2, 4], [4, 1]]}
    expect: !python "[[36/11, 30/11], [30/11, 25/11]]"
  - name: Two classes
    points: 2
    generate: two_class_counts
  - name: More than two classes
    points: 1
    generate: many_class_counts
  - name: Empty cells, branches and classes
    points: 1
    generate: counts_with_zeros
mistakes:
  even_split_expected:
    code: expected_even_classes
    hint: You expect the classes to be equally common in each branch. An irrelevant attribute keeps the proportions of the whole set, whatever they are.
  equal_branches:
    code: expected_even_branches
    hint: You share each class equally among the branches. A bigger branch should expect more rows.
  whole_numbers:
    code: [expected_rounded_down, expected_rounded]
    hint: Your counts are whole numbers, but an expected count such as 12/7 need not be. Look for `//`, `round` or an integer array.
  transposed:
    code: expected_transposed
    hint: Your result has a row for each class. Like `counts`, it should have a row for each branch.
