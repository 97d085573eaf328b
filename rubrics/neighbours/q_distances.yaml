format: 1
id: q_distances
kind: question
title: Manhattan and Euclidean distance
points: 2
prompt: >-
  What are the Manhattan distance and the Euclidean distance between a = ({a}) and b = ({b})?
given: {a: [1, 5, 2], b: [3, 2, 8]}
generate: ask_two_points
answer: both_distances
places: 2
expect: [11, 7]
mistakes:
  missing_root:
    code: both_distances_unrooted
    hint: Your second number is the sum of the squares. One step is left.
  no_absolute_value:
    code: both_distances_signed
    hint: Your differences keep their signs, so they cancel.
