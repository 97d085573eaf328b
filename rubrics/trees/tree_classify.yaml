format: 1
id: tree_classify
title: Classifying with a tree
checks:
  - name: The reads and skips tree
    points: 1
    example:
      tree:
        Length:
          long: skips
          short: {Thread: {new: reads, follow_up: {Author: {known: reads, unknown: skips}}}}
      example: {Author: known, Thread: follow_up, Length: short}
    expect: reads
  - name: A single test, or a single leaf
    points: 1
    generate: shallow_tree_and_example
    cases: 30
  - name: Deep trees
    points: 2.75
    generate: deep_tree_and_example
    cases: 30
  - name: Any text can be a value or a label
    points: 0.25
    example: {tree: {A: {"": {B: {"0": "", "1": "0"}}, a: b}}, example: {A: "", B: "0"}}
    expect: ""
mistakes:
  one_level_only:
    code: classify_one_level
    hint: You return whatever lies under the first test. That may be another test, so keep going until you reach a label.
  recursion_not_returned:
    code: classify_without_return
    hint: You get None whenever a second test is needed. Do you return the result of your recursive call?
  leaf_root:
    code: classify_needing_a_test
    hint: Your code fails when the whole tree is one label. Check for a leaf before you look for a test.
  first_branch:
    slip: false
    code: classify_by_first_branch
    hint: You always follow the first branch. The example's value of the tested attribute should choose it.
equivalent:
  - line: return not (is_threshold_test(tree) or any(isinstance(v, Mapping) for v in tree.values()))
    becomes:
      - return not (any((isinstance(v, Mapping) for v in tree.values())))
      - return not (is_threshold_test(tree) or all((isinstance(v, Mapping) for v in tree.values())))
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: 'if is_threshold_test(tree):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: 'if meets(value, branch):'
    becomes: 'if meets(branch, value):'
    reason: Each constraint here is one value, and equality is symmetric.
  - line: return example if hasattr(example, "keys") else dict(enumerate(example))
    becomes: return example
    reason: The examples here are dicts already.
  - line: 'if isinstance(constraint, (tuple, Interval)):'
    becomes: 'if False:'
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
  - line: return value in constraint
    becomes: return value not in constraint
    reason: This exercise has only tests with a branch for each value, and leaves that are labels.
