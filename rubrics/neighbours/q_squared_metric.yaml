format: 1
id: q_squared_metric
kind: question
title: Is squared distance a metric?
points: 1
prompt: Which requirement of a metric does the squared Euclidean distance break?
choices:
  a:
    text: None of them
    hint: The notes call it a metric. Try it on the points 0, 1 and 2 of a line.
  b:
    text: Symmetry
    hint: Does swapping the points change a squared difference?
  c:
    text: Being zero only between equal points
    hint: When is a sum of squares zero?
  d:
    text: The triangle inequality
expect: d
