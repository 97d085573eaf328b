format: 1
id: q_bias_of_elimination
kind: question
title: The bias of candidate elimination
points: 1
prompt: >-
  Which assumption makes the unanimous votes of candidate elimination follow logically from its
  training examples?
choices:
  a:
    text: Shorter hypotheses are more likely to be right than longer ones
    hint: Does the algorithm ever drop a consistent hypothesis for its length?
  b:
    text: An instance is negative unless the examples show otherwise
    hint: That describes a learner that keeps only the most specific hypothesis.
  c:
    text: The target concept is in the hypothesis space
  d:
    text: Positive and negative examples are equally common
    hint: The algorithm never counts examples.
expect: c
