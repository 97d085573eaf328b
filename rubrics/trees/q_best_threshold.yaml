format: 1
id: q_best_threshold
kind: question
title: The best threshold
points: 2
prompt: >-
  Diners waited at restaurants with the prices {waited}, and left those with the prices {left}.
  Consider the thresholds halfway between neighbouring distinct prices. Which has the lowest
  remainder, and what is that remainder in bits?
given: {waited: [8, 10, 12, 20, 25, 40], left: [8, 9, 9, 10, 35, 45]}
generate: ask_price_search
answer: best_price
places: 3
expect: [9.5, 0.9067]
mistakes:
  not_a_midpoint:
    code: best_price_at_a_value
    hint: >-
      You have found the gap, and given a price at its edge. Where in the gap does the threshold
      lie?
  returns_gain:
    code: best_price_with_gain
    hint: Your second number is the gain. The question asks for the entropy that is left.
