format: 1
id: tree_to_rules
title: From a tree to rules
formula: '\mathrm{Goal} \Leftrightarrow \mathrm{Path}_1 \vee \dots \vee \mathrm{Path}_n'
unordered: [0]
checks:
  - name: The reads and skips rules
    points: 1
    example:
      tree:
        Length:
          long: skips
          short: {Thread: {new: reads, follow_up: {Author: {known: reads, unknown: skips}}}}
    expect:
      - [{Length: long}, skips]
      - [{Length: short, Thread: new}, reads]
      - [{Length: short, Thread: follow_up, Author: known}, reads]
      - [{Length: short, Thread: follow_up, Author: unknown}, skips]
  - name: A single test, or a single leaf
    points: 1
    generate: shallow_tree
  - name: Deep trees
    points: 2.75
    generate: deep_tree
  - name: Any text can be a value or a label
    points: 0.25
    example: {tree: {A: {"": a, a: ""}}}
mistakes:
  shared_conditions:
    code: [rules_sharing_a_dict, rules_sharing_an_emptied_dict]
    hint: All your rules have the same conditions. Do they hold one and the same dict? Each rule needs its own copy.
  stale_conditions:
    code: rules_keeping_old_conditions
    hint: Conditions from one branch turn up in the rules of later ones. A rule should hold only the tests on its own path.
  last_condition_only:
    code: rules_with_last_condition
    hint: Each rule holds only the test just above its leaf. It needs every test from the root down.
  first_path_only:
    code: rules_of_first_path
    hint: You return only the first leaf's rule. Is there a `return` inside your loop over the branches?
equivalent:
  - line: 'if attribute in conditions:'
    becomes: 'if False:'
    reason: No attribute is tested twice on a path here.
  - line: constraint = _both(attribute, conditions[attribute], constraint)
    becomes:
      - pass
      - constraint = _both(conditions[attribute], attribute, constraint)
      - constraint = _both(attribute, constraint, conditions[attribute])
    reason: No attribute is tested twice on a path here.
  - line: return not (is_threshold_test(tree) or any(isinstance(v, Mapping) for v in tree.values()))
    becomes:
      - return not (any((isinstance(v, Mapping) for v in tree.values())))
      - return not (is_threshold_test(tree) or all((isinstance(v, Mapping) for v in tree.values())))
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: 'if is_threshold_test(tree):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
