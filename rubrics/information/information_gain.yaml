format: 1
id: information_gain
title: Information gain
formula: '\mathrm{Gain}(A) = H(S) - \sum_v \frac{|S_v|}{|S|} H(S_v)'
uses: [entropy, remainder]
working: gain_working
checks:
  - name: Patrons on the restaurant data
    points: 0.5
    example: {examples: !dataset restaurant, attribute: Patrons, target: WillWait}
    expect: 0.5409
  - name: Type on the restaurant data
    points: 0.25
    example: {examples: !dataset restaurant, attribute: Type, target: WillWait}
    expect: 0.0
  - name: Flight among mammals and birds
    points: 0.25
    example: {examples: !dataset animals, attribute: Flies, target: Class}
    expect: 0.1650
  - name: Tables with two classes
    points: 1.5
    generate: two_class_table
    cases: 12
  - name: Tables with more classes
    points: 1
    generate: many_class_table
    cases: 12
  - name: Values that look alike, or look missing
    points: 0.5
    generate: awkward_table
    cases: 5
  - name: Single rows, pure tables, constant and id-like columns
    points: 1
    generate: extreme_gain_table
    cases: 10
mistakes:
  unweighted_remainder:
    code: [gain_with_plain_mean, gain_with_plain_sum]
    hint: Every branch counts the same in your remainder. Should a branch of 2 rows weigh as much as one of 6?
  returns_remainder:
    code: plain_remainder
    hint: You return the entropy that is left after the test. The gain is how much the test removed.
  parent_entropy_one:
    code: [gain_from_one_bit, gain_from_one_bit_at_least_zero]
    hint: You assume that the table starts with 1 bit of entropy. That holds for the restaurant's 6 Yes and 6 No, but what about other tables?
  natural_log:
    code: [gain_in_nats, gain_with_branches_in_nats]
    hint: Your answers match a natural logarithm. Gain here is in bits, so which base should every logarithm use?
  wrong_sign:
    code: negative_gain
    hint: Your answers have the right size and the wrong sign. Gain is never negative. Check the order of your subtraction and the sign of your entropies.
  two_classes_only:
    code: [gain_of_yes_against_rest, gain_of_first_class_against_rest, gain_of_least_class_against_rest]
    hint: You count one class against all the rest. There may be any number of classes, with any names, and each needs its own count.
  target_is_last_column:
    code: gain_of_last_column
    hint: You take the class from the last column. It can be anywhere in the row, and `target` tells you its name.
equivalent:
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes:
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if True)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p >= 0)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > -1)
    reason: The probabilities come from counts of values that occur, so none is 0.
  - line: return max(gain, 0.0)
    becomes: return max(gain, -1.0)
    reason: Gain is never negative, except by rounding far below the tolerance.
