format: 1
id: boolean_entropy
title: Entropy of a Boolean variable
formula: 'B(q) = -\left(q \log_2 q + (1 - q) \log_2 (1 - q)\right)'
uses: [entropy]
working: boolean_entropy_working
checks:
  - name: Two mammals among six flying animals
    points: 0.5
    example: {q: !python "1 / 3"}
    expect: 0.918
    tolerance: 0.0005
  - name: Six mammals among eleven animals
    points: 0.5
    example: {q: !python "6 / 11"}
    expect: 0.9940
  - name: Ordinary probabilities
    points: 2
    generate: probability
  - name: At and near 0 and 1
    points: 1.5
    generate: extreme_probability
  - name: A very rare outcome still counts
    points: 0.5
    generate: {q: {choice: [0.0002, 0.9998, 0.0005, 0.9995]}}
    cases: 6
mistakes:
  natural_log:
    code: boolean_entropy_in_nats
    hint: Every answer is 0.693 times the right one. Entropy here is in bits, so which base should your logarithm use?
  missing_minus:
    code: negative_boolean_entropy
    hint: Your answers have the right size and the wrong sign. The logarithm of a probability is negative, but entropy never is.
  minus_on_one_term:
    code: [boolean_entropy_first_term_negative, boolean_entropy_second_term_negative]
    hint: Your two terms have opposite signs. The notes drop a minus when they work out B(1/3), but it belongs to both terms.
  one_term_only:
    code: boolean_entropy_one_term
    hint: You count only the outcome "true". The variable can be false too. With what probability?
  zero_probability:
    code: [boolean_entropy_unguarded, boolean_entropy_guarded_at_zero, boolean_entropy_guarded_at_one]
    hint: Your code breaks when the outcome is certain, because 0 has no logarithm. Try both q = 0 and q = 1.
