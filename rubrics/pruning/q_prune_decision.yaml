format: 1
id: q_prune_decision
kind: question
title: Pruning at two levels
points: 1
prompt: >-
  A test whose children are all leaves has Δ = 5.83 at 2 degrees of freedom. The critical values are
  5.99 at the 5% level and 4.61 at the 10% level. What does χ² pruning do with it?
choices:
  a:
    text: Prunes it at 5% and keeps it at 10%
  b:
    text: Keeps it at 5% and prunes it at 10%
    hint: >-
      A large deviation is evidence that the attribute matters. Is such a test kept or pruned?
  c:
    text: Prunes it at both levels
    hint: Compare Δ with each critical value separately.
  d:
    text: Keeps it at both levels
    hint: Coming close to a critical value does not count as reaching it.
expect: a
