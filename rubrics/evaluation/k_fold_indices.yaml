format: 1
id: k_fold_indices
title: Folds for cross-validation
judge: is_even_partition
working: fold_working
checks:
  - name: k divides n
    points: 2
    generate: equal_folds
  - name: Some rows are left over
    points: 5
    generate: folds_with_leftovers
    cases: 30
  - name: One fold, leave-one-out and long data
    points: 2
    generate: extreme_folds
    cases: 30
  - name: n / k is not exact in floating point
    points: 1
    generate: inexact_fold_width
    cases: 15
    hint: >-
      Bounds built from the fraction n / k can land just short of a whole number. Work with
      integers.
mistakes:
  drops_leftovers:
    code: folds_without_leftovers
    judge: fits_dropped_leftovers
    hint: >-
      Each of your folds has n // k rows, so when k does not divide n the rest are never tested.
      With 7 rows and 3 folds, where does the seventh go?
  leftovers_in_last_fold:
    code: folds_with_long_last
    judge: fits_long_last
    hint: >-
      All the leftover rows end up in one fold. With 8 rows and 3 folds you get sizes 2, 2 and 4.
      How could the leftovers be shared out?
  fold_size_rounded_up:
    code: folds_of_rounded_up_size
    judge: fits_rounded_up_size
    hint: >-
      You fill each fold with n / k rows rounded up, so the rows run out early and the last folds
      are short, empty or missing. How many folds need the extra row?
  extra_fold:
    code: folds_until_rows_run_out
    judge: fits_extra_folds
    hint: >-
      Your leftover rows form folds of their own, so there are more than k. They belong in the k
      folds that you already have.
  counts_from_one:
    code: folds_from_one
    judge: fits_counting_from_one
    hint: Your indices run from 1 to n. Row indices run from 0 to n - 1.
  returns_training_rows:
    code: training_rows_for_folds
    judge: fits_training_rows
    hint: Each of your lists holds the rows to train on. A fold is the part that is held out.
