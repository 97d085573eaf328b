format: 1
id: q_mammal_gain
kind: question
title: Entropy, remainder and gain
points: 2
prompt: >-
  Animals are split on whether they fly. The (mammal, bird) counts in the two branches are
  {branches}. In bits, what are the entropy before the split, the remainder, and the gain?
given: {branches: [[2, 4], [4, 1]]}
generate: ask_two_branches
answer: branch_steps
places: 3
expect: [0.9940, 0.8290, 0.1650]
mistakes:
  natural_log:
    code: branch_steps_nats
    hint: You have measured in nats. Which base does a logarithm need to give bits?
  unweighted_remainder:
    code: branch_steps_plain_mean
    hint: >-
      Every branch counts the same in your remainder. Should a small branch weigh as much as a large
      one?
  parent_entropy_one:
    code: branch_steps_from_one
    hint: >-
      You have taken the entropy before the split to be 1 bit. Is that so when the classes are not
      equally common?
