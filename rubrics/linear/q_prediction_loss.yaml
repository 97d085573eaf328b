format: 1
id: q_prediction_loss
kind: question
title: A prediction and its loss
points: 2
prompt: >-
  A linear model with no bias has the weights w = ({w}). One example has x = ({x}) and y = {y}. The
  loss is (y − w·x)². What are the prediction and the loss?
given: {w: [3, 4], x: [2, 1], y: 12}
generate: ask_one_example
answer: example_fit
expect: [10, 4]
mistakes:
  halved_loss:
    code: example_fit_halved
    hint: >-
      Your loss is half of what it should be, or is not squared. Some of the notes put ½ in front of
      the squared error, but there is none here.
