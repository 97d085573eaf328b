format: 1
id: count_k_conjunctions
title: Counting the tests of a k-DL
formula: '|\mathrm{Conj}(n, k)| = \sum_{i=0}^{k} \binom{2n}{i}'
working: k_conjunctions_working
checks:
  - name: Two literals over ten attributes
    points: 1
    example: {n: 10, k: 2}
    expect: 211
  - name: Short tests
    points: 2.5
    generate: short_tests
  - name: Empty tests, long tests and large counts
    points: 1.5
    generate: extreme_tests
    cases: 20
mistakes:
  power_of_two_literals:
    code: literals_as_power
    hint: You choose from 2 to the power n literals. The notes have it that way, but each attribute gives just two literals.
  no_negations:
    code: no_negations
    hint: You choose from n literals. An attribute's negation is a literal too.
  exactly_k:
    code: exactly_k_literals
    hint: You count the tests of exactly k literals. Shorter ones count too.
  stops_before_k:
    code: fewer_than_k_literals
    hint: Your sum leaves out the tests of exactly k literals. Where does range(k) stop?
  no_empty_test:
    code: no_empty_test
    hint: Every answer is 1 too small. The test with no literals counts too.
