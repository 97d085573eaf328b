format: 1
id: q_flying_expected
kind: question
title: Expected counts of one branch
points: 2
prompt: >-
  The (mammal, bird) counts of the animals that fly, and of those that do not, are {branches}. If
  flying were irrelevant to the class, how many mammals and how many birds would you expect among
  the flying animals?
given: {branches: [[2, 4], [4, 1]]}
generate: ask_two_rows
answer: leading_expected
places: 2
expect: [3.2727, 2.7273]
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
