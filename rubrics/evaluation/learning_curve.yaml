format: 1
id: learning_curve
title: Learning curve
uses: [error_rate, holdout_split]
checks:
  - name: Accuracy on the rows that were not drawn
    points: 4
    generate: curve_that_ignores_the_draw
  - name: Each size is the mean of its own trials
    points: 4
    generate: curve_to_watch
    cases: 10
    property: averages_held_out_accuracy
  - name: Each trial is a fresh draw, decided by the seed
    points: 2
    generate: curve_with_many_trials
    cases: 1
    property: draws_fairly
mistakes:
  returns_error:
    code: curve_of_errors
    hint: >-
      Your curve shows the error rate. A learning curve shows accuracy, so it rises as the learner
      improves.
  tests_on_all_rows:
    code: curve_on_all_rows
    hint: >-
      You measure accuracy on all the examples, including those that the learner was trained on.
      Test only on the ones not drawn.
  sum_not_mean:
    code: curve_of_sums
    hint: You add up the accuracies of the trials, so the curve can pass 1. Take their mean.
  same_draw_every_trial:
    code: curve_reseeded_each_trial
    test: same_draw_every_trial
    hint: >-
      Every trial trains on the same rows, so averaging gains nothing. Is there a new draw for
      each trial, from a generator that is seeded only once?
  draws_with_replacement:
    code: curve_with_replacement
    test: draws_a_row_twice
    hint: Your learner is sometimes given the same example twice. Draw without replacement.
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
