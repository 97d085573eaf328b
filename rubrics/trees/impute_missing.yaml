format: 1
id: impute_missing
title: Filling in missing values
uses: [plurality_value]
judge: is_filled_in
seconds: 5
checks:
  - name: The class's commonest value, worked by hand
    points: 1
    example:
      examples:
        - {Sky: Sun, Play: "Yes"}
        - {Sky: Sun, Play: "Yes"}
        - {Sky: Rain, Play: "No"}
        - {Sky: "?", Play: "No"}
      attribute: Sky
      target: Play
      by_class: true
    expect:
      - {Sky: Sun, Play: "Yes"}
      - {Sky: Sun, Play: "Yes"}
      - {Sky: Rain, Play: "No"}
      - {Sky: Rain, Play: "No"}
  - name: The commonest value in the table
    points: 3.75
    generate: gaps_overall
  - name: The commonest value in the class, if it has one
    points: 3
    generate: gaps_by_class
    cases: 30
  - name: Equally common values
    points: 1
    generate: gaps_with_ties
    cases: 10
    property: fills_in_despite_ties
  - name: Only the values known at the start count, empty text among them
    points: 1
    example:
      examples: !python "[{'A': a, 'y': y} for a, y in zip(['', '?', '?', 'b', 'b', '?'], 'pppqqr')]"
      attribute: A
      target: y
      by_class: true
    expect: !python "[{'A': a, 'y': y} for a, y in zip(['', '', '', 'b', 'b', 'b'], 'pppqqr')]"
  - name: Only "?" is missing
    points: 0.25
    example:
      examples: !python "[{'A': a, 'y': 'p'} for a in ['None', '', 'None', 'NA', '?']]"
      attribute: A
      target: "y"
      by_class: false
mistakes:
  ignores_class:
    code: impute_ignoring_class
    hint: You use the whole table's commonest value even when `by_class` is true. Then only rows with the same label should count.
  always_by_class:
    code: impute_always_by_class
    hint: You look within the row's class even when `by_class` is false. Then the whole table should count.
  counts_gaps:
    code: impute_counting_gaps
    judge: leaves_commonest_gaps
    hint: Where gaps are common, you fill them with "?" again. Leave the missing values out of your count.
  class_without_values:
    code: impute_without_fallback
    hint: Your code fails when a class has no known value at all. Fall back on the whole table.
equivalent:
  - line: 'if isinstance(constraint, (tuple, Interval)):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return value in constraint
    becomes: return value not in constraint
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: examples = [row for row in examples if meets(row.get(attribute), constraint)]
    becomes: examples = [row for row in examples if meets(constraint, row.get(attribute))]
    reason: Each constraint here is one value, and equality is symmetric.
  - line: 'return {label: count / len(examples) for label, count in counts.items()}'
    becomes: 'return {label: count * len(examples) for label, count in counts.items()}'
    reason: It scales all the scores alike, so the same one is best.
