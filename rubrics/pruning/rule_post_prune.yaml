format: 1
id: rule_post_prune
title: Rule post-pruning
formula: '\mathrm{accuracy}(r) = \frac{\text{covered rows with the label of } r}{\text{covered rows}}'
seconds: 10
checks:
  - name: Two rules on the PlayTennis data, worked by hand
    points: 1
    example:
      rules:
        - !tuple [{Outlook: Sunny, Wind: Weak}, "Yes"]
        - !tuple [{Outlook: Sunny, Humidity: High}, "No"]
      validation: !dataset playtennis
      target: PlayTennis
    expect:
      - [{Outlook: Sunny, Humidity: High}, "No"]
      - [{Wind: Weak}, "Yes"]
  - name: Rules with at most one condition
    points: 3
    generate: short_rules
  - name: Rules with several conditions
    points: 3.5
    generate: long_rules
  - name: Rules that cover few rows or none
    points: 2
    generate: thinly_covered_rules
  - name: Rules that become equal
    points: 0.5
    generate: rules_that_meet
    cases: 5
mistakes:
  prunes_on_equal:
    code: rules_pruned_on_equal
    hint: You remove a condition even when accuracy stays the same. Here it must rise.
  one_condition_only:
    code: rules_pruned_once
    hint: You remove at most one condition from a rule. After a removal, look at the remaining ones again.
  accuracy_over_all_rows:
    code: rules_scored_on_all_rows
    hint: You divide by all the validation rows, which rewards a rule for covering many. Divide by the rows that it covers.
  uncovered_rule:
    code: rules_failing_when_uncovered
    hint: Your code fails when a rule covers no validation row. Its accuracy is then 0.
  not_sorted:
    code: rules_unsorted
    hint: Your rules are pruned correctly, but left in their old order. The most accurate should come first.
  worst_first:
    code: rules_worst_first
    hint: Your least accurate rule comes first. Rules are tried in order, so the best should lead.
  ties_reversed:
    code: rules_with_ties_reversed
    hint: Rules of equal accuracy come out backwards. Sorting upwards and then reversing does that; they should keep their given order.
  drops_duplicates:
    code: rules_without_duplicates
    hint: >-
      When two rules are pruned to the same thing you keep only one. Each rule that you were given
      should still be in the list.
equivalent:
  - line: 'if isinstance(constraint, (tuple, Interval)):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return value in constraint
    becomes: return value not in constraint
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: 'return {leaf: 1.0}'
    becomes:
      - 'return {leaf: 2.0}'
      - 'return {leaf: 0.0}'
    reason: A leaf that is a label gives a distribution with one entry.
  - line: return max(distribution, key=distribution.__getitem__)
    becomes: return min(distribution, key=distribution.__getitem__)
    reason: A leaf that is a label gives a distribution with one entry.
  - line: examples = [row for row in examples if meets(row.get(attribute), constraint)]
    becomes: examples = [row for row in examples if meets(constraint, row.get(attribute))]
    reason: Each constraint here is one value, and equality is symmetric.
