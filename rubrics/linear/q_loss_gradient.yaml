format: 1
id: q_loss_gradient
kind: question
title: The gradient of the loss
points: 2
prompt: >-
  A linear model with no bias has the weights w = ({w}). One example has x = ({x}) and y = {y}. The
  loss is (y − w·x)². What are the partial derivatives of the loss with respect to the two weights?
given: {w: [3, 4], x: [2, 1], y: 12}
generate: ask_one_example
answer: example_gradient
expect: [-8, -4]
mistakes:
  weight_in_inner_derivative:
    code: example_gradient_times_weights
    hint: >-
      Each of your derivatives is also multiplied by its own weight. The notes have it that way, but
      it is a slip. What is the derivative of w·x with respect to one weight?
  wrong_sign:
    code: example_gradient_negated
    hint: >-
      That is the direction in which the loss falls. The gradient points the way that it rises.
  missing_two:
    code: example_gradient_halved
    hint: >-
      What does differentiating a square bring down? Some of the notes put ½ in front of the squared
      error, but there is none here.
