format: 1
id: q_node_entropy
kind: question
title: Entropy of a node
points: 2
prompt: >-
  A node holds {first} positive and {second} negative examples. What is the entropy of the label
  there, in bits?
given: {first: 2, second: 4}
generate: ask_two_counts
answer: pair_bits
places: 3
expect: 0.918
mistakes:
  natural_log:
    code: pair_nats
    hint: You have measured in nats. Which base does a logarithm need to give bits?
  missing_minus:
    code: pair_negated
    hint: >-
      Entropy is never negative. The logarithm of a probability is, so what must stand in front of
      the sum?
  one_outcome_only:
    code: pair_first_term
    hint: You have the term of the first outcome alone. Every outcome adds a term.
  minus_on_one_term:
    code: pair_dropped_minus
    hint: >-
      Your two terms have opposite signs. The notes drop a minus in one worked entropy, but it
      belongs to both terms.
