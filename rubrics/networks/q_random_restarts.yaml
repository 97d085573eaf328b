format: 1
id: q_random_restarts
kind: question
title: Why restart training
points: 1
prompt: Why is a multilayer network often trained several times from different random weights?
choices:
  a:
    text: Descent can settle in different local minima
  b:
    text: Each run makes the loss more nearly convex
    hint: The starting point does not change the shape of the loss.
  c:
    text: The gradient is only an estimate until several runs are averaged
    hint: Backpropagation gives the exact gradient of the loss.
  d:
    text: Each run lets the network see new training examples
    hint: The data are the same in each run.
expect: a
