format: 1
id: q_map_and_ml
kind: question
title: When MAP is maximum likelihood
points: 1
prompt: >-
  Which condition guarantees that the MAP hypothesis is also a maximum likelihood hypothesis?
choices:
  a:
    text: All hypotheses have the same prior
  b:
    text: The examples are independent
    hint: That lets the likelihood be written as a product. What else is in the MAP score?
  c:
    text: The noise is Gaussian
    hint: That links maximum likelihood with least squares. What else is in the MAP score?
  d:
    text: The hypothesis space is finite
    hint: Even with two hypotheses the two choices can differ.
expect: a
