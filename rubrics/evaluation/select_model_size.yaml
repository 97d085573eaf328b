format: 1
id: select_model_size
title: Choosing a model's size
uses: [cross_validation, error_rate]
call: >-
  size, h = select_model_size(learner, sizes, examples, folds); size, [h(x) for x, _ in examples]
judge: is_best_model
working: size_working
checks:
  - name: Sizes 1, 2, 3 and so on
    points: 4
    generate: sizes_in_order
    cases: 20
  - name: Any sizes, in any order
    points: 3
    generate: sizes_in_any_order
    cases: 20
  - name: The best size is trained again on all the rows
    points: 2
    generate: sizes_that_may_tie
    cases: 5
    property: retrains_on_all_rows
  - name: Sizes whose errors are close
    points: 1
    example:
      learner: !function "lambda size, rows: lambda x: int(x > size)"
      sizes: [11, 12, 13]
      examples: !python "[(x, int(x > 12)) for x in range(24)]"
      folds: !python "[list(range(0, 24, 2)), list(range(1, 24, 2))]"
mistakes:
  uses_training_error:
    code: model_by_training_error
    judge: fits_training_error
    hint: >-
      You pick the size with the least training error, which rewards overfitting. Which error says
      how a model does on rows it has not seen?
  returns_inside_the_loop:
    code: model_of_first_size
    hint: >-
      You always choose the first size. The pseudocode in the notes has its return inside the
      loop; try every size before you choose.
  keeps_the_last_size:
    code: model_of_last_size
    hint: >-
      You always choose the last size in the list. Is the best error so far remembered, along with
      the size that gave it?
  stops_at_first_rise:
    code: model_before_first_rise
    judge: fits_first_rise
    hint: >-
      You stop as soon as the validation error stops falling. The curve is not always a clean U,
      so a later size may do better still.
  not_retrained:
    code: model_from_last_fold
    judge: fits_model_from_a_fold
    hint: >-
      The size is right, but your hypothesis was learned with a fold held out. Once the size is
      chosen, no rows need to be kept back.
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
