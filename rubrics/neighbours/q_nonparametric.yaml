format: 1
id: q_nonparametric
kind: question
title: A nonparametric model
points: 1
prompt: >-
  Which of these models needs more parameters as its training set grows, without any bound?
choices:
  a:
    text: Linear regression on three features
    hint: It has four weights, whether it saw ten rows or a million.
  b:
    text: A network with one hidden layer of ten units
    hint: Its weights are counted before it sees any data.
  c:
    text: A codebook of five codewords
    hint: After training, what is kept besides the five centres?
  d:
    text: Nearest neighbours with k = 5
expect: d
