format: 1
id: reduced_error_prune
title: Reduced-error pruning
uses: [tree_classify, plurality_value]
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
  - line: return not (isinstance(tree, Mapping) and any(isinstance(v, Mapping) for v in tree.values()))
    becomes:
      - return not (isinstance(tree, Mapping))
      - return not (isinstance(tree, Mapping) and all((isinstance(v, Mapping) for v in tree.values())))
    reason: In this exercise every mapping is a test, with one key.
  - line: return sum(1 for _ in tree_nodes(tree))
    becomes: return sum(2 for _ in tree_nodes(tree))
    reason: It scales all the scores alike, so the same one is best.
  - line: return sum(1 for _ in tree_nodes(tree))
    becomes: return sum(0 for _ in tree_nodes(tree))
    reason: Candidates come from the root down, so a test wins a tie with those below it anyway.
  - line: return [row for row in examples if conditions.items() <= row.items()]
    becomes: return [row for row in examples if conditions.items() < row.items()]
    reason: A row always has a column that the conditions do not mention.
  - line: 'return {label: count / len(examples) for label, count in counts.items()}'
    becomes: 'return {label: count * len(examples) for label, count in counts.items()}'
    reason: It scales all the scores alike, so the same one is best.
