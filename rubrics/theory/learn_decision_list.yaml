format: 1
id: learn_decision_list
title: Learning a decision list
uses: [decision_list_classify]
judge: consistent_list
seconds: 10
checks:
  - name: The restaurant data, with two literals a test
    points: 1
    example: {examples: !dataset restaurant, target: WillWait, k: 2}
  - name: One literal a test
    points: 3
    generate: one_literal_task
  - name: Tables that need longer tests
    points: 2
    generate: longer_tests_task
  - name: None exactly when no list fits
    points: 3
    generate: borderline_task
    cases: 30
  - name: The parity of three attributes needs three literals
    points: 1
    example:
      examples: !python "[dict(zip('ABCy', f'{i:03b}{i.bit_count() % 2}')) for i in range(8)]"
      target: y
      k: 3
mistakes:
  ignores_k:
    code: list_of_any_length
    judge: right_for_any_k
    hint: Your lists fit the examples, but your tests grow past k literals. When no short test will do, the answer is None.
  single_literals_only:
    code: list_of_single_literals
    judge: right_for_k_of_one
    hint: You try only tests of one literal, and give up when none is pure. A test may join up to k of them.
  stops_before_k:
    code: list_of_shorter_tests
    judge: right_for_smaller_k
    hint: You never try a test of exactly k literals. Where does your range of lengths stop?
  tests_the_target:
    code: list_that_tests_the_target
    judge: right_if_target_allowed
    hint: Your tests look at the class itself, which a new example will not have. Leave the target out of the attributes.
  never_fails:
    code: empty_list_for_failure
    judge: right_but_never_none
    hint: You return a list even when none fits the examples. Return None when examples remain and no test is pure on them.
  pure_on_all_rows:
    code: list_from_globally_pure_tests
    judge: right_if_tests_pure_on_all_rows
    hint: You want each test to be pure on the whole table, so you give up too soon. Examples that an earlier rule took never reach a later one.
equivalent:
  - line: k = whole_number("k", k)
    becomes: pass
    reason: The cases already give an int.
  - line: attributes = [name for name in examples[0] if name != target]
    becomes: attributes = [name for name in examples[-1] if name != target]
    reason: All rows have the same columns.
  - line: 'for literals, labels in sorted(matched.items(), key=lambda item: -len(item[1])):'
    becomes:
      - 'for literals, labels in matched.items():'
      - 'for literals, labels in sorted(matched.items(), key=lambda item: len(item[1])):'
      - 'for literals, labels in sorted(matched.items(), key=lambda item: -len(item[0])):'
    reason: Any pure test may come next.
  - line: yield dict(literals), labels[0]
    becomes: yield dict(literals), labels[-1]
    reason: The labels of a pure test are all the same.
