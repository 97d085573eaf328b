format: 1
id: q_weight_update_order
kind: question
title: One step of gradient descent
points: 1
prompt: >-
  In one step of gradient descent on several weights, where is each partial derivative evaluated?
choices:
  a:
    text: At the newest weights, including those already changed in this step
    hint: >-
      The loop in the notes can be read that way. But a gradient is the slope at a single point.
  b:
    text: At the weights with which training began
    hint: Then every step would be the same, and descent could never settle.
  c:
    text: At the weights as they were before the step
  d:
    text: At the weights as they will be after the step
    hint: Those are not known until the derivatives are.
expect: c
