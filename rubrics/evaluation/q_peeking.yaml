format: 1
id: q_peeking
kind: question
title: Peeking
points: 1
prompt: >-
  You train trees of 20 depths, pick the one with the least test error, and report that error. What
  is wrong with the figure?
choices:
  a:
    text: Nothing, since no tree was trained on any of the test rows
    hint: Training is not the only way in which data can shape a result. What chose the depth?
  b:
    text: It is likely to be too low, since the test set helped to choose the tree
  c:
    text: It is likely to be too high, since most of the depths were poor
    hint: Only the best of the 20 figures is reported. Which way does luck push a minimum?
  d:
    text: It should have been measured on the training set
    hint: A deep tree can fit its training rows perfectly and still predict badly.
expect: b
