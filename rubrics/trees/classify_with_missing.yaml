format: 1
id: classify_with_missing
title: Classifying with missing values
formula: 'P(c \mid \mathrm{node}) = \sum_v \frac{n_v}{n} \, P(c \mid \mathrm{child}_v)'
judge: has_descent_weights
seconds: 5
checks:
  - name: A full Thai restaurant, with all else missing
    points: 1
    example:
      tree:
        Patrons:
          None: "No"
          Some: "Yes"
          Full:
            Hungry:
              "No": "No"
              "Yes":
                Type:
                  French: "Yes"
                  Italian: "No"
                  Thai: {FriSat: {"No": "No", "Yes": "Yes"}}
                  Burger: "Yes"
      examples: !dataset restaurant
      query:
        Alternate: "?"
        Bar: "?"
        FriSat: "?"
        Hungry: "?"
        Patrons: Full
        Price: "?"
        Raining: "?"
        Reservation: "?"
        Type: Thai
        WaitEstimate: "?"
    expect: {"No": 0.66667, "Yes": 0.33333}
  - name: At most the root's value is missing
    points: 4
    generate: query_missing_at_root
    cases: 30
  - name: Values missing further down
    points: 5
    generate: query_missing_below
    cases: 30
mistakes:
  equal_shares:
    code: descent_in_equal_shares
    judge: has_equal_shares
    hint: You give every branch the same share. A branch that more training rows took should get more of the weight.
  shares_from_whole_table:
    code: descent_by_whole_table
    judge: has_whole_table_shares
    hint: Your shares come from the whole table. Count only the training rows that reach this test, narrowing them at every step down.
  counts_for_shares:
    code: descent_by_counts
    judge: has_counts_for_shares
    hint: You multiply the weight by the number of rows in a branch. The shares at a test must sum to 1.
  overwrites_totals:
    code: descent_overwriting_totals
    judge: has_overwritten_totals
    hint: When two leaves have the same label, you keep only the later weight. Add them up.
equivalent:
  - line: return value is None or value == MISSING or value != value
    becomes:
      - return value == MISSING or value != value
      - return value is None or value == MISSING
    reason: A gap is always "?" here.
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
  - line: 'if meets(value, branch):'
    becomes: 'if meets(branch, value):'
    reason: Each constraint here is one value, and equality is symmetric.
  - line: return example if hasattr(example, "keys") else dict(enumerate(example))
    becomes: return example
    reason: The examples here are dicts already.
  - line: examples = [row for row in examples if meets(row.get(attribute), constraint)]
    becomes: examples = [row for row in examples if meets(constraint, row.get(attribute))]
    reason: Each constraint here is one value, and equality is symmetric.
