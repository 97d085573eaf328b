format: 1
id: q_loss_minimum
kind: question
title: Where the loss is least
points: 1
prompt: What is true of the weights that minimise the squared loss of a linear model?
choices:
  a:
    text: The weights themselves are all zero
    hint: The notes say so in one place, which is a slip. What would such a model predict?
  b:
    text: The loss is zero there
    hint: Can one line pass through every point of a noisy data set?
  c:
    text: They may be only a local minimum, far worse than the best
    hint: Think of the shape of a quadratic loss. How many valleys has it?
  d:
    text: Every partial derivative of the loss is zero there
expect: d
