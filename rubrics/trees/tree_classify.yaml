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
    code: classify_by_first_branch
    hint: You always follow the first branch. The example's value of the tested attribute should choose it.
equivalent:
  - line: return not (isinstance(tree, Mapping) and any(isinstance(v, Mapping) for v in tree.values()))
    becomes:
      - return not (isinstance(tree, Mapping))
      - return not (isinstance(tree, Mapping) and all((isinstance(v, Mapping) for v in tree.values())))
    reason: In this exercise every mapping is a test, with one key.
