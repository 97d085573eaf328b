format: 1
id: gain_ratio
title: Gain ratio
formula: '\mathrm{GainRatio}(A) = \frac{\mathrm{Gain}(A)}{\mathrm{SplitInformation}(A)}'
uses: [entropy, remainder, information_gain, split_information]
working: ratio_working
checks:
  - name: Patrons on the restaurant data
    points: 1
    example: {examples: !dataset restaurant, attribute: Patrons, target: WillWait}
    expect: 0.3707
  - name: Ordinary tables
    points: 2
    generate: table_with_real_split
  - name: Single rows, pure tables, constant and id-like columns
    points: 1.5
    generate: extreme_table
    cases: 20
  - name: A split that sets one row apart
    points: 0.5
    generate: lopsided_split
    cases: 4
mistakes:
  zero_split:
    code: ratio_unguarded
    hint: Your code breaks when the attribute has one value in every row. What is its split information then, and what does the statement ask you to return?
  divides_by_class_entropy:
    code: ratio_to_class_entropy
    hint: You divide by the entropy of the class. Split information is the entropy of another column.
  natural_log:
    code: ratio_with_split_in_nats
    hint: Every answer is 1.44 times the right one. Do your gain and your split information use the same base of logarithm?
  returns_gain:
    slip: false
    code: plain_gain
    hint: You return the gain itself, so a column of ids still wins. What should it be divided by?
equivalent:
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes: return math.fsum(-p * math.log(p) for p in _distribution(probabilities) if p > 0)
    reason: The base of the logarithm cancels in the ratio.
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes:
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if True)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p >= 0)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > -1)
    reason: The probabilities come from counts of values that occur, so none is 0.
  - line: return max(gain, 0.0)
    becomes: return max(gain, -1.0)
    reason: Gain is never negative, except by rounding far below the tolerance.
  - line: gain = information_gain(examples, attribute, target)
    becomes: gain = information_gain(examples, target, attribute)
    reason: Gain is mutual information, which is symmetric.
