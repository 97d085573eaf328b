format: 1
id: q_die_surprise
kind: question
title: The surprise of a roll
points: 2
prompt: >-
  A fair die has {sides} faces, and you win on {winning} of them. How many bits of self-information
  does a win carry?
given: {sides: 6, winning: 1}
generate: ask_die_faces
answer: roll_bits
places: 3
expect: 2.585
mistakes:
  natural_log:
    code: roll_nats
    hint: You have measured in nats. Which base does a logarithm need to give bits?
  weighted_by_probability:
    code: roll_weighted
    hint: >-
      You have multiplied by the probability. That gives one term of an entropy, not the surprise of
      a single event.
  chance_of_one_fifth:
    value: 2.322
    hint: >-
      You have taken the chance of a face to be 0.2, as the notes do in one place. How many faces
      share the probability?
