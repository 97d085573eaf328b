format: 1
id: q_support_vectors
kind: question
title: Which points matter
points: 1
prompt: >-
  A maximum-margin separator is trained on separable data. One point that lies well outside the
  margin is removed, and it is trained again. What happens to the separator?
choices:
  a:
    text: It stays where it was
  b:
    text: It moves towards where the point was
    hint: Which points hold the margin in place?
  c:
    text: It moves away from where the point was
    hint: That would happen if it depended on the class means. Does it?
  d:
    text: It keeps its place, but its margin widens
    hint: The margin is set by the nearest points. Have they changed?
expect: a
