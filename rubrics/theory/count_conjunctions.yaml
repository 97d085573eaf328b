format: 1
id: count_conjunctions
title: Counting conjunctions
formula: '3^n'
checks:
  - name: Ten attributes
    points: 1
    example: {n: 10}
    expect: 59049
  - name: A few attributes
    points: 2.5
    generate: few_attributes
    cases: 10
  - name: No attributes, and counts beyond 64 bits
    points: 1.5
    generate: no_or_dozens_of_attributes
    cases: 10
mistakes:
  two_choices:
    code: two_to_the_n
    hint: You give each attribute two choices. Besides being required true or required false, what else can happen to it?
  counts_contradictions:
    code: [four_to_the_n, three_to_the_n_plus_one]
    hint: Your count includes conjunctions that nothing satisfies, such as "A and not A". Here they do not count.
  inexact_float:
    code: three_to_the_n_as_float
    hint: Your large counts are wrong in their last digits, because they pass through a float. Python's own integers stay exact.
