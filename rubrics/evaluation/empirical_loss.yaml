format: 1
id: empirical_loss
title: Empirical loss
formula: '\mathrm{EmpLoss}(h) = \frac{1}{N} \sum_{(x, y)} L(y, h(x))'
working: loss_working
checks:
  - name: The spam filter's costs of 1 and 10
    points: 1
    example:
      hypothesis: !function "lambda x: 'spam' if x > 2 else 'nonspam'"
      examples: !python "[(1, 'spam'), (2, 'spam'), (3, 'nonspam'), (4, 'spam')]"
      loss: !function "lambda y, p: 0 if y == p else 10 if y == 'nonspam' else 1"
    expect: 3.0
  - name: Losses on numbers
    points: 2
    generate: numeric_losses
  - name: Tables of unequal costs
    points: 2
    generate: cost_table_losses
mistakes:
  total_not_mean:
    code: total_loss
    hint: >-
      You return the total loss, which grows with the number of examples. What does the 1/N do?
  loss_arguments_swapped:
    code: mean_swapped_loss
    hint: >-
      You call the loss with the prediction first. It takes the true value first, which matters as
      soon as the two kinds of error cost different amounts.
equivalent:
  - line: return partial(loss, x) if isinstance(loss, InputLoss) else loss
    becomes:
      - return loss
      - return partial(x, loss) if isinstance(loss, InputLoss) else loss
    reason: The losses here do not depend on the input.
