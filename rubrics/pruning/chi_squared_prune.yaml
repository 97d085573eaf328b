format: 1
id: chi_squared_prune
title: χ² pruning
uses: [is_significant_split, chi_squared_deviation, expected_counts, plurality_value]
judge: is_pruned_by_chi_squared
seconds: 10
picture: first_wrongly_pruned_node
checks:
  - name: Flying does not tell mammals from birds at 5%
    points: 1
    example:
      tree: {Flies: {"Yes": Bird, "No": Mammal}}
      examples: !dataset animals
      target: Class
      alpha: 0.05
    expect: Mammal
  - name: A single test, or a single leaf
    points: 3
    generate: single_test_tree
    cases: 30
  - name: Deep trees, pruned from the bottom up
    points: 4
    generate: overgrown_tree
  - name: A weak test above strong ones stays
    points: 2
    generate: xor_tree
    cases: 15
mistakes:
  top_down:
    code: prune_top_down
    hint: You prune weak tests that still have useful tests below them, which ruins XOR. Prune the subtrees first, and then only a test whose children are all leaves.
  root_never_pruned:
    code: prune_below_root
    hint: You never prune the root. It is a test like any other, so the result may be a single label.
  one_layer_only:
    code: prune_one_layer
    hint: You prune only the tests that were lowest at the start. Once its children have become leaves, a parent needs testing too.
  extra_degree:
    code: [prune_with_extra_branch, prune_with_extra_degree]
    hint: You prune too much, because you have too many degrees of freedom. Once the totals are known, the last branch and the last class are fixed.
  inverted:
    code: prune_significant_tests
    hint: You prune the significant tests and keep the others. A significant test is one worth keeping.
  whole_table:
    code: prune_by_whole_table
    hint: You judge every test on the whole table. Use only the rows that reach it.
equivalent:
  - line: return float(np.sum((observed[used] - expected[used]) ** 2 / expected[used]))
    becomes: return float(np.sum((expected[used] - observed[used]) ** 2 / expected[used]))
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: return chi_squared_deviation(counts) >= chi_squared_critical_value(degrees, alpha)
    becomes: return chi_squared_deviation(counts) > chi_squared_critical_value(degrees, alpha)
    reason: It differs only at exact equality of rounded numbers, where no fair case can sit.
  - line: 'if isinstance(constraint, (tuple, Interval)):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return value in constraint
    becomes: return value not in constraint
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return not (is_threshold_test(tree) or any(isinstance(v, Mapping) for v in tree.values()))
    becomes:
      - return not (any((isinstance(v, Mapping) for v in tree.values())))
      - return not (is_threshold_test(tree) or all((isinstance(v, Mapping) for v in tree.values())))
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: 'if is_threshold_test(tree):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: 'if is_threshold_test(test):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: examples = [row for row in examples if meets(row.get(attribute), constraint)]
    becomes: examples = [row for row in examples if meets(constraint, row.get(attribute))]
    reason: Each constraint here is one value, and equality is symmetric.
  - line: 'return {label: count / len(examples) for label, count in counts.items()}'
    becomes: 'return {label: count * len(examples) for label, count in counts.items()}'
    reason: It scales all the scores alike, so the same one is best.
