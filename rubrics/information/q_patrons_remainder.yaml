format: 1
id: q_patrons_remainder
kind: question
title: Remainder of Patrons
points: 2
prompt: >-
  Restaurant visits are split on Patrons. The (wait, leave) counts in its branches are {branches}.
  What is the remainder, the expected entropy after the test, in bits?
given: {branches: [[0, 2], [4, 0], [2, 4]]}
generate: ask_three_branches
answer: branch_remainder
places: 3
expect: 0.4591
mistakes:
  unweighted_remainder:
    code: branch_plain_mean
    hint: >-
      Every branch counts the same in your remainder. Should a small branch weigh as much as a large
      one?
  natural_log:
    code: branch_remainder_nats
    hint: You have measured in nats. Which base does a logarithm need to give bits?
  returns_gain:
    code: branch_gain
    hint: That is the entropy that the test removes. The question asks how much is left.
