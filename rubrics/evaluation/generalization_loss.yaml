format: 1
id: generalization_loss
title: Generalization loss
formula: '\mathrm{GenLoss}(h) = \sum_{(x, y)} L(y, h(x)) \, P(x, y)'
working: risk_working
checks:
  - name: A missed whale costs 10 and a false alarm 1
    points: 1
    example:
      hypothesis: !function "lambda x: 'whale' if x else 'other'"
      distribution: !python "[(1, 'whale', .08), (1, 'other', .12), (0, 'whale', .02), (0, 'other', .78)]"
      loss: !function "lambda y, p: 0 if y == p else 10 if y == 'whale' else 1"
    expect: 0.32
  - name: Losses on numbers
    points: 1.75
    generate: numeric_distribution
  - name: Noisy labels and unequal costs
    points: 1.75
    generate: noisy_label_distribution
  - name: A rare outcome with a large loss
    points: 0.25
    example:
      hypothesis: !function "lambda x: 0"
      distribution: [!tuple [1, 0, 0.999], !tuple [1, 50, 0.001]]
      loss: !function "lambda y, p: (y - p) ** 2"
    expect: 2.5
  - name: A rare outcome with a small loss
    points: 0.25
    generate: rare_small_loss
    cases: 8
mistakes:
  ignores_probabilities:
    code: [mean_over_outcomes, sum_over_outcomes]
    hint: >-
      Every outcome counts the same in your answer. Should a rare one weigh as much as a common
      one?
  divides_by_count:
    code: expected_loss_over_n
    hint: >-
      You weigh each loss by its probability and then also divide by the number of outcomes. The
      probabilities already sum to 1.
  loss_arguments_swapped:
    code: expected_swapped_loss
    hint: >-
      You call the loss with the prediction first. It takes the true value first, which matters as
      soon as the two kinds of error cost different amounts.
equivalent:
  - line: return partial(loss, x) if isinstance(loss, InputLoss) else loss
    becomes:
      - return loss
      - return partial(x, loss) if isinstance(loss, InputLoss) else loss
    reason: The losses here do not depend on the input.
