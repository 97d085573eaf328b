format: 1
id: q_loss_search
kind: question
title: "Sources of loss: a search cut short"
points: 1
prompt: >-
  The hypothesis space holds the true function, and the data are plentiful and exact. The space is
  too large to search, so the learner stops at a local optimum. Which source of loss is this?
choices:
  a:
    text: Unrealizability
    hint: The true function is among the hypotheses.
  b:
    text: Computational complexity
  c:
    text: Variance
    hint: That comes from having few examples. Are there few?
  d:
    text: Noise
    hint: The data are exact.
expect: b
