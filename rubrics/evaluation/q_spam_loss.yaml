format: 1
id: q_spam_loss
kind: question
title: Loss of a spam filter
points: 2
prompt: >-
  Marking a real message as spam costs {cost}, and letting a spam message through costs 1. Of
  {total} messages, a filter marks {costly} real ones as spam and lets {cheap} spam ones through.
  What is its empirical loss, the mean loss per message?
given: {total: 100, costly: 2, cheap: 7, cost: 10}
generate: ask_error_counts
answer: mean_table_loss
places: 3
expect: 0.27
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
