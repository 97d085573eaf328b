format: 1
id: count_boolean_functions
title: Counting Boolean functions
formula: '2^{2^n}'
checks:
  - name: Six attributes
    points: 1
    example: {n: 6}
    expect: 18446744073709551616
  - name: A few attributes
    points: 2.5
    generate: few_attributes
    cases: 10
  - name: No attributes, and counts beyond 64 bits
    points: 1.5
    generate: no_or_many_attributes
    cases: 10
    hint: Python's own integers never overflow, but floats and numpy's integers do.
mistakes:
  counts_rows:
    code: two_to_the_n
    hint: You count the rows of one truth table. In how many ways can its output column be filled in?
  exponents_multiplied:
    code: four_to_the_n
    hint: Your answers are powers of 4, as from 2 ** (2 * n) or (2 ** 2) ** n. How many rows has a truth table over n attributes?
