format: 1
id: q_gaussian_density
kind: question
title: A Gaussian density
points: 2
prompt: >-
  A Gaussian has the mean {mean} and the standard deviation {sigma}. What is its density at x = {x}?
given: {x: 3, mean: 1, sigma: 2}
generate: ask_gaussian
answer: bell_height
places: 4
expect: 0.1210
mistakes:
  sigma_under_root:
    code: bell_with_sigma_under_root
    hint: >-
      Your constant has σ under the root, as the notes print it. It is the variance that belongs
      there.
  missing_constant:
    code: bell_without_constant
    hint: You have the exponential alone. What makes the density integrate to 1?
