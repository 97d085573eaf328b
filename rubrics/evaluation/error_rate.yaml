format: 1
id: error_rate
title: Error rate
formula: '\mathrm{error}(h) = \frac{1}{N} \sum_{(x, y)} [h(x) \neq y]'
working: error_working
checks:
  - name: Three mistakes in four mails
    points: 1
    example:
      hypothesis: !function "lambda x: 'spam' if x > 2 else 'nonspam'"
      examples: !python "[(1, 'spam'), (2, 'spam'), (3, 'nonspam'), (4, 'spam')]"
    expect: 0.75
  - name: Two classes
    points: 2
    generate: two_class_predictions
  - name: Any number of classes, and any kind of x
    points: 2
    generate: many_class_predictions
mistakes:
  returns_accuracy:
    code: accuracy_for_error
    hint: Your value is the share of right predictions. Which ones does an error rate count?
  counts_errors:
    code: count_of_errors
    hint: >-
      You return how many predictions are wrong. A rate also depends on how many examples there
      are.
  percentage:
    code: percentage_of_errors
    hint: Your value is a percentage. Give the share as a number from 0 to 1.
equivalent:
  - line: losses = [_given(x, loss)(y, hypothesis(x)) for x, y in examples]
    becomes: losses = [_given(x, loss)(hypothesis(x), y) for x, y in examples]
    reason: The loss here is 0/1, which is symmetric.
  - line: return partial(loss, x) if isinstance(loss, InputLoss) else loss
    becomes:
      - return loss
      - return partial(x, loss) if isinstance(loss, InputLoss) else loss
    reason: The losses here do not depend on the input.
