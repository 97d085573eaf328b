format: 1
id: q_missing_weight
kind: question
title: Weighted descent
points: 2
prompt: >-
  A query has Patrons = Full and Type = Thai, and all else is missing. Under Full the tree tests
  Hungry: {fed} training rows go to a No leaf, and {hungry} go on to a test of Type. Its Thai branch
  tests FriSat, where the training rows number {weekday} at a No leaf and {weekend} at a Yes leaf.
  The query starts with weight 1, and is shared out as the training rows were wherever its value is
  missing. What weight ends on No?
given: {fed: 2, hungry: 4, weekday: 1, weekend: 1}
generate: ask_descent_counts
answer: weight_on_no
places: 3
expect: 0.6667
mistakes:
  equal_shares:
    code: weight_in_halves
    hint: >-
      You have given each branch half. A branch that more training rows took gets more of the
      weight.
  one_leaf_only:
    code: weight_on_yes
    hint: >-
      That is only part of the weight, or the weight on Yes. Add up every leaf that says No.
