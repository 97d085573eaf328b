format: 1
id: q_pac_examples
kind: question
title: A PAC sample size
points: 2
prompt: >-
  A consistent learner chooses among |H| = 3^{n} hypotheses. With ε = {epsilon} and δ = {delta},
  what is the least whole N with N ≥ (ln|H| + ln(1/δ)) / ε?
given: {n: 10, epsilon: 0.1, delta: 0.05}
generate: ask_guarantee
answer: needed_if_consistent
expect: 140
mistakes:
  rounds_down:
    code: needed_rounded_down
    hint: You have rounded down. Does that N satisfy the inequality?
  log_base_two:
    code: needed_in_bits
    hint: Your logarithms are to base 2. This bound uses natural ones.
  log_delta_sign:
    code: needed_adding_log_delta
    hint: You have added ln δ. Should asking for more confidence lower the number of examples?
