format: 1
id: q_loss_samples
kind: question
title: "Sources of loss: small samples"
points: 1
prompt: >-
  The true function is in the hypothesis space and the labels are exact, yet each small training set
  leads to a very different consistent hypothesis. Which source of loss is this?
choices:
  a:
    text: Variance
  b:
    text: Unrealizability
    hint: The true function is among the hypotheses.
  c:
    text: Noise
    hint: The labels are exact.
  d:
    text: Computational complexity
    hint: The search does find a consistent hypothesis each time.
expect: a
