format: 1
id: cost_sensitive_gain
title: Cost-sensitive gain
formula: '\frac{\mathrm{Gain}(A)^2}{\mathrm{Cost}(A)}'
uses: [entropy, remainder, information_gain]
working: cost_working
checks:
  - name: Patrons on the restaurant data, at a cost of 2
    points: 1
    example: {examples: !dataset restaurant, attribute: Patrons, target: WillWait, cost: 2.0}
    expect: 0.1463
  - name: Ordinary tables and costs
    points: 2.5
    generate: priced_table
  - name: Extreme tables and fractional costs
    points: 1.5
    generate: cheap_extreme_table
    cases: 20
mistakes:
  gain_not_squared:
    code: gain_over_cost
    hint: You divide the gain itself by the cost. Look again at the numerator.
  cost_squared:
    code: whole_quotient_squared
    hint: Your square covers the cost as well. Check where your brackets close.
  exponential_form:
    code: [exponential_worth, exponential_worth_as_noted]
    hint: The notes give two measures side by side, and you wrote the one with 2 to the power of the gain. This exercise asks for the other.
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
  - line: return information_gain(examples, attribute, target) ** 2 / float(cost)
    becomes: return information_gain(examples, target, attribute) ** 2 / float(cost)
    reason: Gain is mutual information, which is symmetric.
