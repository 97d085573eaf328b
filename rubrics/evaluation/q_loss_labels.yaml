format: 1
id: q_loss_labels
kind: question
title: "Sources of loss: labels that disagree"
points: 1
prompt: >-
  Examples with identical inputs sometimes have different labels, so no function of the inputs is
  always right. Which source of loss is this?
choices:
  a:
    text: Unrealizability
    hint: Would a larger hypothesis space help, when no function at all fits?
  b:
    text: Variance
    hint: That shrinks as the data grow. Would this?
  c:
    text: Computational complexity
    hint: Would a longer search help?
  d:
    text: Noise
expect: d
