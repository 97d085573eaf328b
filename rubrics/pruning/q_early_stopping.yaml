format: 1
id: q_early_stopping
kind: question
title: Early stopping and XOR
points: 1
prompt: >-
  Why can growing a whole tree and then pruning it do better than stopping as soon as no split is
  significant?
choices:
  a:
    text: Growing the whole tree first takes less computation
    hint: Pruning afterwards builds everything that stopping would, and more.
  b:
    text: A pruned tree always has zero error on the training rows
    hint: Pruning gives up some training accuracy on purpose.
  c:
    text: Attributes that tell nothing one at a time may tell a lot together
  d:
    text: The χ² test is valid only at the leaves of a finished tree
    hint: >-
      The test applies to any split. Think of what it says at the root when the label is A XOR B.
expect: c
