format: 1
id: best_threshold
title: The best threshold
formula: 't^* = \arg\min_t \; \frac{n_{\le t}}{n} H(S_{\le t}) + \frac{n_{> t}}{n} H(S_{> t})'
uses: [entropy]
judge: is_a_best_threshold
working: thresholds_working
seconds: 10
checks:
  - name: The restaurant's numeric prices
    points: 1
    example:
      x: !array [40, 9, 8, 12, 45, 25, 8, 20, 10, 35, 9, 10]
      y: !python "np.array([1, 0, 1, 1, 0, 1, 0, 1, 0, 0, 0, 1])"
    expect: 9.5
  - name: Distinct values in any order
    points: 3.5
    generate: distinct_values
    cases: 30
  - name: Repeated values
    points: 3
    generate: repeated_values
    cases: 30
  - name: More than two classes
    points: 2
    generate: values_of_many_classes
  - name: Values that are close together
    points: 0.5
    example: {x: !array [0.0128, 0.0121, 0.0135], y: !python "np.array([1, 0, 1])"}
    expect: 0.01245
mistakes:
  unweighted_sides:
    code: threshold_unweighted
    judge: is_unweighted_threshold
    hint: Both sides count the same in your remainder, so cutting off a single row looks too good. Weigh each side by its share of the rows.
  not_a_midpoint:
    code: threshold_at_a_value
    judge: is_beside_a_best_threshold
    hint: You find the right gap, but return a value at its edge. The threshold lies halfway across.
  highest_remainder:
    code: threshold_with_highest_remainder
    judge: is_a_worst_threshold
    hint: You pick the worst threshold. The remainder is the uncertainty left after the test, so should it be high or low?
  returns_remainder:
    code: lowest_remainder_itself
    hint: You return the lowest remainder. Return the threshold that gives it.
  splits_equal_values:
    code: threshold_among_equal_values
    judge: is_best_or_a_repeated_value
    hint: You sometimes put the threshold between two equal values, where no test can part the rows. Look only between distinct values.
equivalent:
  - line: return np.where(middle < high, middle, low)
    becomes: return np.where(middle <= high, middle, low)
    reason: It differs only for neighbouring floats, where no fair case can sit.
  - line: return (_bits(left) + _bits(totals - left)) / totals.sum()
    becomes:
      - return (_bits(left) + _bits(totals - left)) * totals.sum()
      - return (_bits(left) + _bits(totals - left)) / totals.mean()
    reason: It scales all the scores alike, so the same one is best.
  - line: sizes = counts.sum(axis=1, keepdims=True)
    becomes: sizes = counts.mean(axis=1, keepdims=True)
    reason: It lowers every cut's score by the same amount, so the same one is best.
  - line: return np.sum(counts * np.log2(sizes / np.maximum(counts, 1)), axis=1)
    becomes:
      - return np.mean(counts * np.log2(sizes / np.maximum(counts, 1)), axis=1)
      - return np.sum(counts * np.log(sizes / np.maximum(counts, 1)), axis=1)
    reason: It scales all the scores alike, so the same one is best.
