format: 1
id: q_uniform_entropy
kind: question
title: Entropy of equally likely outcomes
points: 2
prompt: >-
  Two fair devices, such as a coin or a die, have these numbers of equally likely outcomes: {sides}.
  What is the entropy of each, in bits?
given: {sides: [2, 4]}
generate: ask_two_dice
answer: dice_bits
places: 3
expect: [1, 2]
mistakes:
  natural_log:
    code: dice_nats
    hint: You have measured in nats. Which base does a logarithm need to give bits?
  missing_minus:
    code: dice_negated
    hint: >-
      Entropy is never negative. The logarithm of a probability is, so what must stand in front of
      the sum?
