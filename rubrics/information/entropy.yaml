format: 1
id: entropy
title: Entropy
formula: 'H = -\sum_i p_i \log_2 p_i'
working: entropy_working
checks:
  - name: A fair coin
    points: 0.25
    example: {probabilities: [0.5, 0.5]}
    expect: 1.0
  - name: A four-sided die
    points: 0.25
    example: {probabilities: [0.25, 0.25, 0.25, 0.25]}
    expect: 2.0
  - name: A coin that lands heads 99% of the time
    points: 0.25
    example: {probabilities: [0.99, 0.01]}
    expect: 0.0808
  - name: A coin that lands heads 3 times in 4
    points: 0.25
    example: {probabilities: [0.75, 0.25]}
    expect: 0.8113
  - name: Two outcomes
    points: 1
    generate: two_outcomes
    cases: 10
  - name: Any number of outcomes
    points: 2
    generate: many_outcomes
    cases: 20
  - name: Impossible and certain outcomes
    points: 1
    generate: outcomes_with_zeros
    cases: 20
mistakes:
  natural_log:
    code: [entropy_in_nats, entropy_in_nats_unguarded]
    hint: Every answer is 0.693 times the right one. Entropy here is in bits, so which base should your logarithm use?
  log_base_ten:
    code: entropy_base_ten
    hint: Every answer is 0.301 times the right one. Entropy here is in bits, so which base should your logarithm use?
  missing_minus:
    code: [negative_entropy, negative_entropy_unguarded]
    hint: Your answers have the right size and the wrong sign. The logarithm of a probability is negative, but entropy never is.
  zero_probability:
    code: entropy_unguarded
    hint: Your code breaks when a probability is 0, because 0 has no logarithm. How much should an outcome that never happens add to the sum?
  stops_at_zero:
    code: [entropy_zero_at_any_zero, entropy_up_to_first_zero]
    hint: A zero in the list makes your code drop other outcomes too. An impossible outcome adds nothing, but the rest still count.
  two_classes_only:
    code:
      - entropy_of_first_two
      - entropy_of_two_indexed
      - entropy_of_two_zero_at_a_zero
      - entropy_of_two_unpacked
      - entropy_of_first_against_rest
    hint: Your code assumes exactly two outcomes. The list can have any length, and each outcome has a term of its own.
  unweighted_surprise:
    code: entropy_unweighted
    hint: You add up each outcome's surprise as it stands. Entropy is the expected surprise, so how much should a rare outcome weigh?
  scaled_to_one:
    code: entropy_scaled_to_one
    hint: Your answers are scaled so that they never pass 1. In bits, a four-sided die has entropy 2. Does the base of your logarithm depend on the list?
