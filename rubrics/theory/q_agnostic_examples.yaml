format: 1
id: q_agnostic_examples
kind: question
title: An agnostic sample size
points: 2
prompt: >-
  The target may be none of the |H| = 3^{n} hypotheses. With ε = {epsilon} and δ = {delta}, what is
  the least whole N with N ≥ (ln|H| + ln(1/δ)) / (2ε²)?
given: {n: 10, epsilon: 0.1, delta: 0.05}
generate: ask_guarantee
answer: needed_if_agnostic
expect: 700
mistakes:
  rounds_down:
    code: needed_agnostic_rounded_down
    hint: You have rounded down. Does that N satisfy the inequality?
  consistent_bound:
    code: needed_if_consistent
    hint: That is the bound for a learner that fits every example. Look at the denominator.
  missing_two:
    code: needed_agnostic_without_two
    hint: Your denominator lacks a factor.
