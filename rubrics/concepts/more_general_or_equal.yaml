format: 1
id: more_general_or_equal
title: More general than or equal to
formula: 'h_j \ge_g h_k \iff \forall x: h_k(x) = 1 \Rightarrow h_j(x) = 1'
checks:
  - name: Sunny days include sunny, windy days
    points: 1
    example:
      first: !tuple [Sunny, "?", "?", "?"]
      second: !tuple [Sunny, "?", "?", Strong]
    expect: true
  - name: Ordered, equal and unrelated hypotheses
    points: 2.5
    generate: hypothesis_pair
    cases: 40
  - name: Hypotheses that cover nothing
    points: 1.5
    generate: pair_with_empty_hypothesis
    cases: 40
mistakes:
  empty_set_by_position:
    code: [order_by_position, order_with_none_as_value]
    hint: You compare position by position even when the second hypothesis holds a None. How many instances satisfy it then, whatever its other constraints are?
  strict_order:
    code: [strict_order, order_unless_identical]
    hint: You answer False for two equal hypotheses. This order is "more general than or equal to".
  arguments_swapped:
    code: reversed_order
    hint: You test whether the second hypothesis is the more general one. The question is about the first.
