format: 1
id: q_boosting_weights
kind: question
title: One round of boosting
points: 2
prompt: >-
  Each of {rows} rows has the same weight, and a stump gets {wrong} of them wrong, so its weighted
  error is ε. The weights of the rows that it gets right are multiplied by ε / (1 − ε), and then all
  are scaled to sum to 1. What does one wrong row now weigh, and one right row?
given: {rows: 10, wrong: 2}
generate: ask_first_round
answer: next_round_weights
places: 4
expect: [0.25, 0.0625]
mistakes:
  not_normalized:
    code: next_round_unnormalized
    hint: Your weights no longer sum to 1.
