format: 1
id: q_vc_examples
kind: question
title: A sample size from the VC dimension
points: 2
prompt: >-
  A hypothesis space has the VC dimension d = {n}. With ε = {epsilon} and δ = {delta}, what is the
  least whole N with N ≥ (4 log₂(2/δ) + 8d log₂(13/ε)) / ε?
given: {n: 3, epsilon: 0.1, delta: 0.05}
generate: ask_guarantee
answer: needed_by_dimension
expect: 1899
mistakes:
  rounds_down:
    code: needed_by_dimension_rounded_down
    hint: You have rounded down. Does that N satisfy the inequality?
  natural_log:
    code: needed_by_dimension_in_nats
    hint: You have used natural logarithms. This bound uses base 2.
