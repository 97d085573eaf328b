format: 1
id: split_information
title: Split information
formula: '\mathrm{SplitInformation}(A) = -\sum_v \frac{|S_v|}{|S|} \log_2 \frac{|S_v|}{|S|}'
uses: [entropy]
working: split_working
checks:
  - name: Patrons on the restaurant data
    points: 1
    example: {examples: !dataset restaurant, attribute: Patrons}
    expect: 1.4591
  - name: Ordinary attributes
    points: 2.5
    generate: attribute_column
  - name: Single rows, constant and id-like columns
    points: 1.5
    generate: extreme_attribute_column
    cases: 20
mistakes:
  natural_log:
    code: split_in_nats
    hint: Every answer is 0.693 times the right one. Information here is in bits, so which base should your logarithm use?
  missing_minus:
    code: negative_split
    hint: Your answers have the right size and the wrong sign. The logarithm of a share is negative, but split information never is.
  equal_branches:
    slip: false
    code: split_of_distinct_values
    hint: Your answer depends only on how many branches there are. How many rows go down each one matters too.
equivalent:
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes:
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if True)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p >= 0)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > -1)
    reason: The probabilities come from counts of values that occur, so none is 0.
