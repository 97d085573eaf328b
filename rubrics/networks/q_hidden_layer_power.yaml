format: 1
id: q_hidden_layer_power
kind: question
title: What one hidden layer can express
points: 1
prompt: >-
  What is true of a network with one hidden layer of sigmoid units, as wide as you like?
choices:
  a:
    text: It can represent every Boolean function, but may need exponentially many hidden units
  b:
    text: It can represent only linearly separable functions
    hint: That is the limit of a single unit. Can two hidden units help with XOR?
  c:
    text: It can represent every Boolean function of n inputs with n hidden units
    hint: Compare the number of weights with the number of rows in a truth table.
  d:
    text: Backpropagation always finds its best weights
    hint: What a network can express is one thing. Where can gradient descent get stuck?
expect: a
