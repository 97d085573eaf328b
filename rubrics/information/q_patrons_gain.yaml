format: 1
id: q_patrons_gain
kind: question
title: Gain of Patrons
points: 2
prompt: >-
  Restaurant visits are split on Patrons. The (wait, leave) counts in its branches are {branches}.
  What is the information gain, in bits?
given: {branches: [[0, 2], [4, 0], [2, 4]]}
generate: ask_three_branches
answer: branch_gain
places: 3
expect: 0.5409
mistakes:
  returns_remainder:
    code: branch_remainder
    hint: >-
      That is the entropy that remains after the test. The gain is how much the test removes.
  natural_log:
    code: branch_gain_nats
    hint: You have measured in nats. Which base does a logarithm need to give bits?
  parent_entropy_one:
    code: branch_gain_from_one
    hint: >-
      You have taken the entropy before the split to be 1 bit. Is that so when the classes are not
      equally common?
  unweighted_remainder:
    code: branch_gain_plain_mean
    hint: >-
      Every branch counts the same in your remainder. Should a small branch weigh as much as a large
      one?
