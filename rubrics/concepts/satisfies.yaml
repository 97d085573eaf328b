format: 1
id: satisfies
title: Satisfying a hypothesis
formula: 'h(x) = 1 \iff \forall i: h_i \in \{\text{?}, x_i\}'
checks:
  - name: A sunny day with strong wind
    points: 0.5
    example:
      instance: !tuple [Sunny, Warm, High, Strong]
      hypothesis: !tuple [Sunny, "?", "?", Strong]
    expect: true
  - name: Values and wildcards
    points: 2.5
    generate: instance_and_hypothesis
    cases: 40
  - name: Empty constraints and look-alike values
    points: 1.5
    generate: instance_and_odd_hypothesis
    cases: 40
  - name: The text "None" does not meet the constraint None
    points: 0.25
    example: {instance: !tuple ["None"], hypothesis: !tuple [null]}
    expect: false
  - name: Values that differ only in their capitals
    points: 0.25
    example: {instance: !tuple [a], hypothesis: !tuple [A]}
    expect: false
mistakes:
  any_constraint:
    code: any_constraint_met
    hint: One met constraint is enough for your code. A hypothesis is a conjunction, so how many must be met?
  none_is_wildcard:
    code: none_as_wildcard
    hint: Your code lets any value past a None. That is what "?" means, and None means the opposite.
  first_attribute_only:
    code: first_constraint_met
    hint: Only the first attribute affects your answer. Does your loop return before it has seen the rest?
