format: 1
id: q_nonlinear_reduction
kind: question
title: Nonlinear dimension reduction
points: 1
prompt: >-
  Points lie on a sheet that is rolled up in three dimensions. Why would you reduce them to two with
  a nonlinear method, and not with principal components?
choices:
  a:
    text: Principal components need a class label for every point
    hint: They are found from the inputs alone.
  b:
    text: Principal components can give only one dimension
    hint: You may keep as many components as there are features.
  c:
    text: A linear projection lays distant parts of the sheet on top of each other
  d:
    text: A nonlinear method keeps every straight-line distance exactly
    hint: Unrolling the sheet moves its neighbouring layers far apart.
expect: c
