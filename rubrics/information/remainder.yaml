format: 1
id: remainder
title: Remainder of a split
formula: '\mathrm{Remainder}(A) = \sum_v \frac{|S_v|}{|S|} H(S_v)'
uses: [entropy]
working: remainder_working
checks:
  - name: Patrons on the restaurant data
    points: 0.5
    example: {examples: !dataset restaurant, attribute: Patrons, target: WillWait}
    expect: 0.4591
  - name: Flight among mammals and birds
    points: 0.5
    example: {examples: !dataset animals, attribute: Flies, target: Class}
    expect: 0.8290
  - name: Tables with two classes
    points: 1.5
    generate: two_class_table
    cases: 20
  - name: Tables with more classes
    points: 1.5
    generate: many_class_table
    cases: 20
  - name: Single rows, pure tables, constant and id-like columns
    points: 1
    generate: extreme_table
    cases: 20
mistakes:
  unweighted_remainder:
    code: [remainder_with_plain_mean, remainder_with_plain_sum]
    hint: Every branch counts the same in your remainder. Should a branch of 2 rows weigh as much as one of 6?
  weighted_by_counts:
    code: remainder_weighted_by_counts
    hint: Your answers grow with the size of the table. The branches' weights should be shares that sum to 1.
  returns_gain:
    code: plain_gain
    hint: You return how much entropy the test removes. The remainder is how much is left.
  natural_log:
    code: remainder_in_nats
    hint: Every answer is 0.693 times the right one. Entropy here is in bits, so which base should your logarithm use?
equivalent:
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes:
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if True)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p >= 0)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > -1)
    reason: The probabilities come from counts of values that occur, so none is 0.
