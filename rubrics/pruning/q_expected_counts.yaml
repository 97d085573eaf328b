format: 1
id: q_expected_counts
kind: question
title: Expected counts of a three-way split
points: 2
prompt: >-
  A split's three branches have the (positive, negative) counts {branches}. If the attribute were
  irrelevant, what would be the expected positive and negative counts in the first branch, and then
  in the second?
given: {branches: [[1, 5], [2, 0], [1, 5]]}
generate: ask_three_rows
answer: leading_expected
places: 2
expect: [1.7143, 4.2857, 0.5714, 1.4286]
mistakes:
  even_split_expected:
    code: leading_halved
    hint: >-
      You expect the classes to be equally common in a branch. In what proportion do they occur over
      all the rows?
  equal_branches:
    code: leading_shared_evenly
    hint: >-
      You have shared each class equally between the branches. A larger branch expects more.
