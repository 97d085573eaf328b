format: 1
id: q_price_remainder
kind: question
title: Remainder of a threshold
points: 2
prompt: >-
  Diners waited at restaurants with the prices {waited}, and left those with the prices {left}. What
  is the remainder of the test price ≤ {threshold}, in bits?
given: {waited: [8, 10, 12, 20, 25, 40], left: [8, 9, 9, 10, 35, 45], threshold: 30}
generate: ask_price_test
answer: price_remainder
places: 3
expect: 0.9729
mistakes:
  unweighted_sides:
    code: price_plain_mean
    hint: Both sides count the same in your remainder. Weigh each by its share of the rows.
  returns_gain:
    code: price_gain
    hint: That is the entropy that the test removes. The question asks how much is left.
