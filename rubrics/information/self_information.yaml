format: 1
id: self_information
title: Self-information
formula: 'I(x) = \log_2 \frac{1}{P(x)}'
working: surprise_working
checks:
  - name: Heads on a fair coin
    points: 0.5
    example: {probability: 0.5}
    expect: 1.0
  - name: Two heads in a row
    points: 0.5
    example: {probability: 0.25}
    expect: 2.0
  - name: Ordinary events
    points: 2.5
    generate: probability
  - name: Rare and certain events
    points: 1.5
    generate: rare_or_certain_event
mistakes:
  natural_log:
    code: surprise_in_nats
    hint: Every answer is 0.693 times the right one. Information here is in bits, so which base should your logarithm use?
  missing_minus:
    code: negative_surprise
    hint: Your answers have the right size and the wrong sign. The logarithm of a probability is negative, but surprise never is.
  weighted_by_probability:
    code: weighted_surprise
    hint: You multiply by the probability, as in one term of the entropy. The surprise of a single event is not weighted.
