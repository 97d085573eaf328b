format: 1
id: q_type_gain
kind: question
title: Gain of Type
points: 2
prompt: >-
  Restaurant visits are split on Type. The (wait, leave) counts in its branches are {branches}. What
  is the information gain, in bits?
given: {branches: [[1, 1], [1, 1], [2, 2], [2, 2]]}
generate: ask_four_branches
answer: branch_gain
places: 3
expect: 0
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
