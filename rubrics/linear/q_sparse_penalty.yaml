format: 1
id: q_sparse_penalty
kind: question
title: Which penalty gives zeros
points: 1
prompt: Which penalty on the weights tends to make many of them exactly zero?
choices:
  a:
    text: The sum of their squares
    hint: How hard does a square push on a weight that is already nearly zero?
  b:
    text: The sum of their fourth powers
    hint: A high power hardly notices small weights.
  c:
    text: Their plain sum, with signs
    hint: That rewards large negative weights.
  d:
    text: The sum of their absolute values
expect: d
