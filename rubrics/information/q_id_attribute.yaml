format: 1
id: q_id_attribute
kind: question
title: An attribute that names each row
points: 1
prompt: >-
  A table has a column of customer numbers, different in every row. How does information gain rate a
  split on it?
choices:
  a:
    text: Zero, because the numbers have nothing to do with the label
    hint: >-
      Gain is measured on the training rows alone. How mixed is a branch that holds one row?
  b:
    text: Negative, because so many branches add more uncertainty than they remove
    hint: A split never raises the expected entropy of the label.
  c:
    text: As high as any split can be, though it predicts nothing about new customers
  d:
    text: Low, because gain is divided by the number of branches
    hint: Plain gain has no divisor. You may be thinking of its corrected form.
expect: c
