format: 1
id: regularized_cost
title: Regularized cost
formula: '\mathrm{Cost}(h) = \mathrm{EmpLoss}(h) + \lambda \, \mathrm{Complexity}(h)'
uses: [empirical_loss]
working: cost_working
checks:
  - name: The spam filter, charged for its size
    points: 1
    example:
      hypothesis: !function "lambda x: 'spam' if x > 2 else 'nonspam'"
      examples: !python "[(1, 'spam'), (2, 'spam'), (3, 'nonspam'), (4, 'spam')]"
      loss: !function "lambda y, p: 0 if y == p else 10 if y == 'nonspam' else 1"
      complexity: 4
      strength: 0.5
    expect: 5.0
  - name: Losses on numbers
    points: 2
    generate: penalized_losses
  - name: Unequal costs, and penalties from zero to large
    points: 2
    generate: penalty_edges
mistakes:
  total_not_mean:
    code: cost_with_total_loss
    hint: You add the penalty to the total loss. The empirical loss is a mean over the examples.
  penalty_divided_by_n:
    code: cost_with_mean_penalty
    hint: Your penalty is divided by the number of examples. Which term does the 1/N belong to?
  ignores_strength:
    code: cost_without_strength
    hint: Your cost is the same for every strength. Where does λ come into the formula?
equivalent:
  - line: return partial(loss, x) if isinstance(loss, InputLoss) else loss
    becomes:
      - return loss
      - return partial(x, loss) if isinstance(loss, InputLoss) else loss
    reason: The losses here do not depend on the input.
