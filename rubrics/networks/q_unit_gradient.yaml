format: 1
id: q_unit_gradient
kind: question
title: A sigmoid unit's derivative
points: 2
prompt: >-
  A unit outputs o = σ(w₀ + w₁x), with w₀ = {bias} and w₁ = {weight}. For x = {x} the target is t =
  1, and the loss is ½(t − o)². What is the derivative of the loss with respect to w₁?
given: {bias: -1, weight: 0.5, x: 2}
generate: ask_unit
answer: unit_partial
places: 3
expect: -0.25
mistakes:
  wrong_sign:
    code: unit_partial_negated
    hint: Raising w₁ moves the output towards the target. Does the loss then rise or fall?
  missing_input:
    code: unit_partial_without_input
    hint: That is the derivative with respect to the bias. What does w₁ multiply?
  missing_slope:
    code: unit_partial_without_slope
    hint: That would be right for a linear unit. The chain rule also passes through σ.
