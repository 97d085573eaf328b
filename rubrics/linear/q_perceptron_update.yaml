format: 1
id: q_perceptron_update
kind: question
title: One perceptron update
points: 2
prompt: >-
  A perceptron has the weights ({w}), the bias first, and predicts 1 when w·x ≥ 0 and otherwise 0.
  It sees x = ({x}) with the label 0. What are the weights after one update w ← w + α (y −
  prediction) x with α = 0.5?
given: {w: [1, 2, 1], x: [3, 4]}
generate: ask_perceptron_update
answer: updated_weights
expect: [0.5, 0.5, -1]
mistakes:
  bias_not_learned:
    code: updated_without_bias
    hint: Your bias has not moved. It is a weight like the others, whose input is always 1.
  wrong_sign:
    code: updated_uphill
    hint: Your update makes w·x larger still. What is the sign of y − prediction?
