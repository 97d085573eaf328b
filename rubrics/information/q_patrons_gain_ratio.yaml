format: 1
id: q_patrons_gain_ratio
kind: question
title: Gain ratio of Patrons
points: 2
prompt: >-
  Restaurant visits are split on Patrons. The (wait, leave) counts in its branches are {branches}.
  What is the gain ratio: the gain divided by the split information?
given: {branches: [[0, 2], [4, 0], [2, 4]]}
generate: ask_three_branches
answer: branch_ratio
places: 3
expect: 0.3707
mistakes:
  plain_gain:
    code: branch_gain
    hint: >-
      That is the gain itself. Divide it by the entropy of the branch sizes, not of the labels.
  inverted:
    code: branch_ratio_inverted
    hint: Your ratio is upside down.
  equal_branches:
    code: branch_ratio_even_split
    hint: >-
      Your split information treats the branches as equally large. Work it out from their sizes.
