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
  - line: shares = _shares([(row, 1.0) for row in examples], attribute)
    becomes: shares = _shares([(row, 2.0) for row in examples], attribute)
    reason: The weights are divided by their sum.
  - line: weights[row[column]] += weight
    becomes: weights[row[column]] -= weight
    reason: The weights are divided by their sum, so the sign cancels.
  - line: return not (isinstance(tree, Mapping) and any(isinstance(v, Mapping) for v in tree.values()))
    becomes:
      - return not (isinstance(tree, Mapping))
      - return not (isinstance(tree, Mapping) and all((isinstance(v, Mapping) for v in tree.values())))
    reason: In this exercise every mapping is a test, with one key.
  - line: return [row for row in examples if conditions.items() <= row.items()]
    becomes: return [row for row in examples if conditions.items() < row.items()]
    reason: A row always has a column that the conditions do not mention.
