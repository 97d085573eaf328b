format: 1
id: q_deviation_cdf
kind: question
title: The cdf of a deviation
points: 2
prompt: >-
  A split has Δ = {deviation} at 1 degree of freedom. What is the χ² cdf at Δ? Use software, or the
  fact that at 1 degree of freedom it is erf(√(Δ/2)).
given: {deviation: 2.3956}
generate: ask_deviation
answer: cdf_at
places: 3
expect: 0.8783
mistakes:
  upper_tail:
    code: tail_at
    hint: >-
      That is the p-value, the chance of a larger deviation. The cdf is the chance of a smaller one.
  one_degree_too_many:
    code: cdf_at_two_degrees
    hint: You have used 2 degrees of freedom.
