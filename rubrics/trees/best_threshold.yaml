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
    points: 4
    generate: distinct_values
    cases: 30
  - name: Repeated values
    points: 3
    generate: repeated_values
    cases: 30
  - name: More than two classes
    points: 2
    generate: values_of_many_classes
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
  - line: remainders[midpoint(value, following)] = (_bits(left) + _bits(right)) / len(values)
    becomes: remainders[midpoint(value, following)] = (_bits(left) + _bits(right)) * len(values)
    reason: It scales all the scores alike, so the same one is best.
  - line: return middle if middle < high else low
    becomes:
      - return middle
      - return middle if middle <= high else low
    reason: It differs only for neighbouring floats, where no fair case can sit.
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes: return math.fsum(-p * math.log(p) for p in _distribution(probabilities) if p > 0)
    reason: It scales all the scores alike, so the same one is best.
