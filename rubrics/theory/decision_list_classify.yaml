format: 1
id: decision_list_classify
title: Classifying with a decision list
checks:
  - name: The restaurant list on a full Friday night
    points: 0.5
    example:
      decision_list:
        - !tuple [{Patrons: Some}, Yes]
        - !tuple [{Patrons: Full, FriSat: Yes}, Yes]
      example: {Patrons: Full, FriSat: Yes}
      default: No
    expect: Yes
  - name: Rules that overlap
    points: 2.5
    generate: overlapping_rules
    cases: 30
  - name: Empty tests, empty lists and unusual labels
    points: 1.5
    generate: rules_with_edges
    cases: 30
  - name: Values that are part of one another
    points: 0.5
    example:
      decision_list:
        - !tuple [{Price: $}, cheap]
        - !tuple [{Price: $$$}, dear]
      example: {Price: $$}
      default: fair
    expect: fair
mistakes:
  last_match_wins:
    code: last_matching_rule
    hint: When several rules match, you use the last. A decision list stops at the first.
  first_rule_only:
    code: first_rule_only
    hint: You give up as soon as the first test fails. When should the default be returned?
  any_literal:
    code: [any_literal_matches, any_literal_or_empty_test_matches]
    hint: One matching literal is enough for your code. A test is a conjunction, so how many must match?
  empty_test_fails:
    code: empty_test_skipped
    hint: Your code never matches the empty test. It asks for nothing, so every example passes it.
