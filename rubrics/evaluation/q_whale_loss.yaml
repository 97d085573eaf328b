format: 1
id: q_whale_loss
kind: question
title: Loss of a whale detector
points: 2
prompt: >-
  Missing a right whale's call costs {cost}, and a false alarm costs 1. On {total} recordings, a
  detector raises {cheap} false alarms and misses {costly} calls. What is its empirical loss, the
  mean loss per recording?
given: {total: 80, costly: 3, cheap: 12, cost: 10}
generate: ask_error_counts
answer: mean_table_loss
places: 3
expect: 0.525
mistakes:
  costs_swapped:
    code: mean_with_costs_swapped
    hint: You have the two costs the wrong way round. Which error is the expensive one?
  error_rate:
    code: mean_of_errors
    hint: That is the error rate, in which every error costs the same.
  sum_not_mean:
    code: summed_table_loss
    hint: That is the total loss. The empirical loss is a mean over all the examples.
