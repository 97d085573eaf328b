format: 1
id: q_normal_equation
kind: question
title: The normal equation
points: 1
prompt: >-
  X has a row for each example and y is the column of targets. Which weights minimise the squared
  error, when the inverse exists?
choices:
  a:
    text: inverse(XᵀX) Xᵀ y
  b:
    text: inverse(XᵀX) yᵀ X
    hint: >-
      The notes print this, but check the shapes: can a square matrix multiply a row from the left?
  c:
    text: inverse(X Xᵀ) X y
    hint: X Xᵀ has a row and a column for each example. How many weights should come out?
  d:
    text: Xᵀ X Xᵀ y
    hint: Set the gradient to zero. What must be undone to leave w alone?
expect: a
