format: 1
id: learn_mixed_tree
title: A tree over categories and numbers
uses: [entropy, plurality_value]
judge: is_a_greedy_mixed_tree
seconds: 10
checks:
  - name: The heat decides
    points: 0.5
    example:
      examples: [{Sky: Sun, Heat: 20.0, y: "Yes"}, {Sky: Sun, Heat: 30.0, y: "No"}]
      domains: {Sky: [Sun, Rain]}
      numeric: [Heat]
      target: y
  - name: Both kinds of attribute
    points: 5
    generate: mixed_table
    cases: 30
  - name: Equal rows, and values that no row has
    points: 2.5
    generate: coarse_mixed_table
    cases: 30
  - name: Only one kind of attribute
    points: 2
    generate: unmixed_table
    cases: 16
mistakes:
  number_tested_once:
    code: tree_with_numbers_used_up
    judge: fits_numbers_used_up
    hint: >-
      Once you have tested a number you never test it again. Only a category is used up: another
      threshold on the same number may still help.
  categories_first:
    code: tree_with_categories_first
    judge: fits_categories_first
    hint: >-
      You try thresholds only when no category is left. Both kinds of test compete at every node,
      by their remainders.
equivalent:
  - line: _check_numbers(examples, numeric, [*domains, target])
    becomes: pass
    reason: It only refuses input that the statement rules out.
  - line: 'if cut and all(cut.remainder < other for other in remainders.values()):'
    becomes: 'if cut and all(cut.remainder <= other for other in remainders.values()):'
    reason: Any of the tied tests is right.
  - line: left = [row for row in rows if float(row[name]) <= cut.threshold]
    becomes: left = [row for row in rows if float(row[name]) < cut.threshold]
    reason: A threshold lies strictly between two values.
  - line: right = [row for row in rows if float(row[name]) > cut.threshold]
    becomes: right = [row for row in rows if float(row[name]) >= cut.threshold]
    reason: A threshold lies strictly between two values.
  - line: np.asarray_chkfinite([row.get(name) for row in examples], dtype=float)
    becomes: pass
    reason: It only refuses input that the statement rules out.
  - line: return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > 0)
    becomes:
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if True)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p >= 0)
      - return math.fsum(-p * math.log2(p) for p in _distribution(probabilities) if p > -1)
    reason: The probabilities come from counts of values that occur, so none is 0.
  - line: 'if isinstance(constraint, (tuple, Interval)):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return value in constraint
    becomes: return value not in constraint
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return np.where(middle < high, middle, low)
    becomes: return np.where(middle <= high, middle, low)
    reason: It differs only for neighbouring floats, where no fair case can sit.
  - line: examples = [row for row in examples if meets(row.get(attribute), constraint)]
    becomes: examples = [row for row in examples if meets(constraint, row.get(attribute))]
    reason: Each constraint here is one value, and equality is symmetric.
  - line: 'return {label: count / len(examples) for label, count in counts.items()}'
    becomes: 'return {label: count * len(examples) for label, count in counts.items()}'
    reason: It scales all the scores alike, so the same one is best.
