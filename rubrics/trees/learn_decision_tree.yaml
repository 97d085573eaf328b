format: 1
id: learn_decision_tree
title: Learning a decision tree
formula: 'A^* = \arg\max_A \; \mathrm{Gain}(A)'
uses: [information_gain, entropy, remainder, plurality_value]
judge: is_a_greedy_tree
working: root_gains_working
seconds: 15
picture: first_wrong_node
checks:
  - name: The PlayTennis data
    points: 1
    example:
      examples: !dataset playtennis
      domains:
        Outlook: [Sunny, Overcast, Rain]
        Temperature: [Hot, Mild, Cool]
        Humidity: [High, Normal]
        Wind: [Weak, Strong]
      target: PlayTennis
    expect:
      Outlook:
        Sunny: {Humidity: {High: "No", Normal: "Yes"}}
        Overcast: "Yes"
        Rain: {Wind: {Weak: "Yes", Strong: "No"}}
  - name: The restaurant data
    points: 1
    example:
      examples: !dataset restaurant
      domains:
        Alternate: ["Yes", "No"]
        Bar: ["Yes", "No"]
        FriSat: ["Yes", "No"]
        Hungry: ["Yes", "No"]
        Patrons: [None, Some, Full]
        Price: [$, $$, $$$]
        Raining: ["Yes", "No"]
        Reservation: ["Yes", "No"]
        Type: [French, Italian, Thai, Burger]
        WaitEstimate: ["0-10", "10-30", "30-60", ">60"]
      target: WillWait
  - name: Every test has the highest gain
    points: 2
    generate: complete_table
    cases: 30
  - name: One row that differs from the rest
    points: 0.5
    generate: nearly_pure_table
    cases: 4
  - name: Gains that are close but not tied
    points: 0.5
    generate: close_gains_table
    cases: 16
  - name: Branches that no row takes
    points: 2
    generate: sparse_table
    cases: 30
  - name: Rows that differ only in their labels
    points: 2
    generate: noisy_table
  - name: XOR, where every gain is 0
    points: 1
    generate: parity_table
    cases: 10
mistakes:
  missing_branches:
    code: tree_of_seen_values
    judge: has_seen_values_only
    hint: Your tests have branches only for values that occur in the rows. A new example may have any value in `domains`, and would then have nowhere to go.
  shared_attribute_list:
    code: tree_sharing_attributes
    judge: shares_attributes
    hint: Once one branch has tested an attribute, its siblings can no longer use it. Do your recursive calls all change the same list or dict?
  fallback_not_plurality:
    code: tree_with_first_label_fallback
    judge: has_any_fallback
    hint: Your tests are right, but some leaves are not. When a branch has no rows, or no attribute is left, which rows should vote on the label?
  zero_gain_stops:
    code: tree_stopping_at_zero_gain
    judge: stops_at_zero_gain
    hint: You stop when the best gain is 0. In XOR neither attribute helps alone, yet the two together decide the label, so split anyway.
  lowest_gain:
    code: tree_by_lowest_gain
    judge: splits_by_lowest_gain
    hint: You test the attribute with the lowest gain. The best one has the lowest remainder, and so the highest gain.
  gain_on_whole_table:
    code: tree_by_whole_table_gain
    judge: splits_by_whole_table_gain
    hint: You rank the attributes by their gain on the whole table. Each node needs the gains on the rows that reach it.
  uses_gain_ratio:
    code: tree_by_gain_ratio
    judge: splits_by_gain_ratio
    hint: You choose tests by gain ratio. This exercise asks for plain information gain.
  returns_inside_loop:
    code: tree_of_first_branches
    judge: has_first_branches_only
    hint: Each of your tests has only its first branch. Some of the notes print the `return` inside the loop over values; it belongs after the loop.
  empty_branch_fails:
    code: tree_failing_on_empty_branch
    judge: is_a_greedy_tree
    hint: Your code fails when no row takes a branch. Deal with that case first, using the parent's rows.
equivalent:
  - line: 'if depth == max_depth or len(rows) < min_rows:'
    becomes:
      - 'if False:'
      - 'if depth == max_depth and len(rows) < min_rows:'
      - 'if len(rows) < min_rows:'
      - 'if depth == max_depth:'
    reason: These options are not in the stub. There is no depth limit, and one row agrees with itself.
  - line: return leaf(rows, target)
    becomes: return leaf(target, rows)
    reason: Only the options max_depth and min_rows, which are not in the stub, lead to the line that survives.
  - line: 'best = max(attributes, key=lambda attribute: importance(rows, attribute, target))'
    becomes: 'best = max(attributes, key=lambda attribute: importance(rows, target, attribute))'
    reason: Gain is mutual information, which is symmetric.
  - line: 'value: learn(matching_rows(rows, {best: value}), rest, rows, depth + 1)'
    becomes:
      - 'value: learn(matching_rows(rows, {best: value}), rest, rows, depth - 1)'
      - 'value: learn(matching_rows(rows, {best: value}), rest, rows, depth + 2)'
      - 'value: learn(matching_rows(rows, {best: value}), rest, rows, depth + 0)'
    reason: The depth serves only max_depth, which is not in the stub.
  - line: return learn(list(examples), list(domains), [], 0)
    becomes:
      - return learn(list(examples), list(domains), [], 1)
      - return learn(list(examples), list(domains), [], -1)
    reason: The depth serves only max_depth, which is not in the stub.
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes: return math.fsum(-p * math.log(p) for p in _distribution(probabilities) if p > 0)
    reason: It scales all the scores alike, so the same one is best.
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes:
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if True)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p >= 0)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > -1)
    reason: The probabilities come from counts of values that occur, so none is 0.
  - line: return max(gain, 0.0)
    becomes: return max(gain, -1.0)
    reason: Gain is never negative, except by rounding far below the tolerance.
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
