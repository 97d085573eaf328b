format: 1
id: q_loss_line
kind: question
title: "Sources of loss: a line for a curve"
points: 1
prompt: >-
  A straight line is fitted exactly, by least squares, to a million noise-free points on a parabola.
  It predicts badly. Which source of loss is to blame?
choices:
  a:
    text: Variance
    hint: Would another million points give a very different line?
  b:
    text: Noise
    hint: The same input always gives the same output here.
  c:
    text: Unrealizability
  d:
    text: Computational complexity
    hint: The best line was found exactly.
expect: c
