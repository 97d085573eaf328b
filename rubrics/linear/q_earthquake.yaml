format: 1
id: q_earthquake
kind: question
title: Which side of the separator
points: 2
prompt: >-
  A seismic event is classed as an explosion when −4.9 + 1.7x₁ − x₂ ≥ 0, and otherwise as an
  earthquake. What is the value of the left-hand side at x₁ = {body}, x₂ = {surface}?
given: {body: 5.5, surface: 3.2}
generate: ask_seismic_event
answer: seismic_score
places: 2
expect: 1.25
mistakes:
  ignores_bias:
    code: seismic_score_without_bias
    hint: You have left out the constant term.
