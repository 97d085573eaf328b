format: 1
id: cross_validation
title: Cross-validation
formula: '\mathrm{error}_V = \frac{1}{k} \sum_{i=1}^{k} \mathrm{error}_{F_i}(\mathrm{learner}(E \setminus F_i))'
uses: [error_rate]
working: validation_working
checks:
  - name: A learner that memorizes
    points: 1
    example:
      learner: !function "lambda rows: lambda x: dict(rows).get(x, 'a')"
      examples: !python "[(1, 'a'), (2, 'b'), (3, 'a'), (4, 'a')]"
      folds: [[0, 1], [2, 3]]
    expect: [0.0, 0.25]
  - name: Folds of one size
    points: 3
    generate: learner_on_equal_folds
  - name: Folds of different sizes count the same
    points: 2
    generate: learner_on_unequal_folds
  - name: Repeated examples, and leave-one-out
    points: 2
    generate: learner_on_repeated_examples
  - name: The learner never sees its test rows
    points: 2
    generate: learner_on_unequal_folds
    cases: 6
    property: hides_each_fold
mistakes:
  trains_on_test_rows:
    code: [validation_after_peeking, validation_without_holding_out]
    hint: >-
      Your learner is given all the examples, including the fold that it is then tested on. That
      is peeking, and makes memorizing look perfect.
  trains_on_the_fold:
    code: validation_with_roles_swapped
    hint: You train on the fold and test on the rest. The fold is the part to hold out.
  excludes_by_value:
    code: validation_excluding_by_value
    hint: >-
      You leave out every example that equals one in the fold, so its copies in other folds are
      lost too. Choose the training rows by index.
  pools_the_folds:
    code: [validation_pooled, validation_alone_pooled]
    hint: >-
      You divide all the mistakes by all the rows, so a big fold counts for more. Here each fold
      gives one rate, and the rates are averaged.
  last_fold_only:
    code: validation_of_last_fold
    hint: >-
      Your errors are those of the last fold alone. Does each round add to the result, or
      overwrite it?
  results_swapped:
    code: validation_before_training
    hint: Both errors are right, but in the wrong order. The training error comes first.
equivalent:
  - line: held = set(rows)
    becomes: held = rows
    reason: The set only makes the look-up faster.
  - line: losses = [_given(x, loss)(y, hypothesis(x)) for x, y in examples]
    becomes: losses = [_given(x, loss)(hypothesis(x), y) for x, y in examples]
    reason: The loss here is 0/1, which is symmetric.
  - line: return partial(loss, x) if isinstance(loss, InputLoss) else loss
    becomes:
      - return loss
      - return partial(x, loss) if isinstance(loss, InputLoss) else loss
    reason: The losses here do not depend on the input.
