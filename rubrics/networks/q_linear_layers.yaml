format: 1
id: q_linear_layers
kind: question
title: Layers with no activation
points: 1
prompt: What can a network of many layers compute if every unit is linear?
choices:
  a:
    text: Any continuous function, given enough hidden units
    hint: >-
      That result needs something between the layers. Multiply two weight matrices: what do you get?
  b:
    text: Polynomials whose degree is the number of layers
    hint: Are two inputs ever multiplied together?
  c:
    text: Only linear functions of its input
  d:
    text: Any Boolean function, XOR included
    hint: Write out a linear function of linear functions, and see whether it can bend.
expect: c
