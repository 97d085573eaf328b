format: 1
id: reduced_error_prune
title: Reduced-error pruning
uses: [tree_classify, plurality_value]
judge: is_pruned_by_error
seconds: 10
picture: first_wrongly_pruned_node
checks:
  - name: Wind misleads on the validation days, and Humidity helps
    points: 1
    example:
      tree:
        Outlook:
          Sunny: {Humidity: {High: "No", Normal: "Yes"}}
          Overcast: "Yes"
          Rain: {Wind: {Weak: "Yes", Strong: "No"}}
      examples: !dataset playtennis
      validation:
        - {Outlook: Rain, Temperature: Mild, Humidity: High, Wind: Strong, PlayTennis: "Yes"}
        - {Outlook: Sunny, Temperature: Hot, Humidity: High, Wind: Weak, PlayTennis: "No"}
        - {Outlook: Sunny, Temperature: Cool, Humidity: Normal, Wind: Weak, PlayTennis: "Yes"}
      target: PlayTennis
    expect:
      Outlook:
        Sunny: {Humidity: {High: "No", Normal: "Yes"}}
        Overcast: "Yes"
        Rain: "Yes"
  - name: A single test, or a single leaf
    points: 3
    generate: small_validated_tree
    cases: 30
  - name: Deep trees
    points: 4
    generate: deep_validated_tree
  - name: The most helpful pruning comes first
    points: 2
    generate: order_sensitive_tree
    cases: 50
mistakes:
  needs_improvement:
    code: reduced_error_strict
    hint: You prune only when accuracy rises. When it stays the same, the smaller tree is the better one.
  root_never_pruned:
    code: reduced_error_keeping_root
    hint: You never prune the root. It is a test like any other, so the result may be a single label.
  one_round_only:
    code: reduced_error_once
    hint: You stop after one pruning. Go on until every further one would do harm.
  scores_on_training_rows:
    code: reduced_error_on_training
    hint: You measure accuracy on the training rows, which favour the full tree. They give the leaf's label; the validation rows judge it.
  bottom_up:
    code: reduced_error_bottom_up
    hint: You prune in one pass from the leaves up. That is a common variant, but here each round compares all the tests and prunes the best one.
  smallest_first:
    code: reduced_error_smallest_first
    hint: Of equally good prunings you take one low in the tree. Take the one that removes the most nodes.
equivalent:
  - line: 'for depth in range(len(best)):'
    becomes: 'for depth in range(len(best) + 1):'
    reason: The pruned test's own score is never read again.
  - line: errors_saved[best[:depth]] -= errors_saved[best]
    becomes: errors_saved[best[:depth - 1]] -= errors_saved[best]
    reason: It visits the same tests, in another order.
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
  - line: tree = branches[branch_taken(branches, attribute, row.get(attribute))]
    becomes:
      - tree = branches[branch_taken(attribute, branches, row.get(attribute))]
      - tree = branches[branch_taken(branches, row.get(attribute), attribute)]
    reason: Only leaves are scored here, so no test is followed.
  - line: return example if hasattr(example, "keys") else dict(enumerate(example))
    becomes: return example
    reason: The examples here are dicts already.
  - line: return example if hasattr(example, "keys") else dict(enumerate(example))
    becomes: return dict(enumerate(example))
    reason: Only leaves are scored here, so no test is followed.
  - line: examples = [row for row in examples if meets(row.get(attribute), constraint)]
    becomes: examples = [row for row in examples if meets(constraint, row.get(attribute))]
    reason: Each constraint here is one value, and equality is symmetric.
  - line: 'return {label: count / len(examples) for label, count in counts.items()}'
    becomes: 'return {label: count * len(examples) for label, count in counts.items()}'
    reason: It scales all the scores alike, so the same one is best.
