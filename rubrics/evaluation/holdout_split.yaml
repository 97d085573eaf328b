format: 1
id: holdout_split
title: Holdout split
judge: is_holdout_split
checks:
  - name: Every row is in exactly one part
    points: 3
    generate: whole_test_count
  - name: The test size is rounded to the nearest integer
    points: 3
    generate: rounded_test_count
  - name: Every test set is equally likely
    points: 3
    generate: few_rows_to_split
    cases: 2
    property: splits_fairly
  - name: The same seed gives the same split
    points: 1
    generate: whole_test_count
    cases: 10
    property: split_repeats
mistakes:
  rounds_down:
    code: split_rounded_down
    judge: fits_rounded_down
    hint: >-
      Your test size is always rounded down. With 10 rows and a fraction of 0.28, which whole
      number is nearest to 2.8?
  rounds_up:
    code: split_rounded_up
    judge: fits_rounded_up
    hint: >-
      Your test size is always rounded up, as happens when the training size is rounded down. It
      should be the nearest whole number.
  parts_swapped:
    code: split_swapped
    judge: fits_swapped
    hint: >-
      Your first list has the size that the test set should have. The training indices come first,
      and the fraction is the test set's share.
  not_random:
    slip: false
    code: split_unshuffled
    test: same_split_for_every_seed
    hint: >-
      Every seed gives the same split. Data often comes sorted, so the test rows must be drawn at
      random, by a generator started from the seed that you are given.
equivalent:
  - line: return sorted(order[test_count:]), sorted(order[:test_count])
    becomes:
      - return order[test_count:], sorted(order[:test_count])
      - return sorted(order[test_count:]), order[:test_count]
    reason: The statement leaves the order of the indices free.
