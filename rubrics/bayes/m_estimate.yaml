format: 1
id: m_estimate
title: The m-estimate
formula: '\hat{P} = \frac{n_c + m\,p}{n + m}'
working: m_estimate_working
checks:
  - name: A value never seen in six examples
    points: 1
    example: {count: 0, total: 6, prior: 0.5, m: 2}
    expect: 0.125
  - name: Any counts and prior
    points: 2
    generate: counted_value
  - name: No examples, no virtual examples, and fractions of one
    points: 2
    generate: scarce_counts
mistakes:
  prior_not_scaled:
    code: m_estimate_adding_prior
    hint: You add the prior itself to the count. Of the m virtual examples, how many have this value?
  total_not_increased:
    code: m_estimate_over_total
    hint: Your virtual examples raise the count but not the total. How many examples are there with them included?
  missing_brackets:
    code: m_estimate_without_brackets
    hint: Only the virtual count gets divided in your code. Division binds more tightly than addition, so check your brackets.
