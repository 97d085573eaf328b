format: 1
id: q_raining_gain
kind: question
title: Gain of Raining
points: 2
prompt: >-
  Restaurant visits are split on Raining. The (wait, leave) counts in its branches are {branches}.
  What is the information gain, in bits?
given: {branches: [[3, 2], [3, 4]]}
generate: ask_two_branches
answer: branch_gain
places: 3
expect: 0.0207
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
  other_fourth_row:
    value: 0
    hint: >-
      The gain vanishes in the copy of the restaurant data whose fourth visit is dry. The notes
      differ on that row, so work from the counts given here.
