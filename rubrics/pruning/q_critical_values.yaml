format: 1
id: q_critical_values
kind: question
title: Critical values
points: 2
prompt: >-
  Look up the χ² critical value, the least Δ that is significant, for each of these pairs of
  (degrees of freedom, level in per cent): {tests}.
given: {tests: [[1, 5], [2, 10], [2, 5], [3, 5], [3, 1]]}
generate: ask_table_rows
answer: table_values
places: 2
expect: [3.8415, 4.6052, 5.9915, 7.8147, 11.3449]
mistakes:
  lower_tail:
    code: table_lower_tail
    hint: You have read the wrong tail. It is large deviations that are surprising.
  two_sided:
    code: table_two_sided
    hint: You have halved the level. This test looks at one tail only.
