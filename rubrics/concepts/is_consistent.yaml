format: 1
id: is_consistent
title: Consistency with the examples
formula: '\forall \langle x, c(x) \rangle \in D: h(x) = c(x)'
uses: [satisfies]
working: consistency_working
checks:
  - name: Sunny days on the EnjoySport data
    points: 1
    example:
      hypothesis: !tuple [Sunny, "?", "?", "?", "?", "?"]
      examples: !python "[(tuple(row.values())[:-1], row['EnjoySport'] == 'Yes') for row in dataset('enjoysport')]"
    expect: true
  - name: Positive and negative examples
    points: 2.25
    generate: hypothesis_and_examples
    cases: 40
  - name: Empty hypotheses and no examples
    points: 1.5
    generate: odd_hypothesis_and_examples
  - name: A hypothesis with no "?" can cover a negative example
    points: 0.25
    example:
      hypothesis: !tuple [Sunny, Warm]
      examples: [!tuple [!tuple [Sunny, Warm], false]]
    expect: false
mistakes:
  ignores_negatives:
    code: covers_positives
    hint: You check only the positive examples. A hypothesis that covers a negative one is wrong too.
  ignores_positives:
    code: rejects_negatives
    hint: You check only the negative examples. A hypothesis that misses a positive one is wrong too.
  ignores_labels:
    slip: false
    code: covers_everything
    hint: You ask the hypothesis to cover every example, whatever its label. What should it do with a negative one?
  first_example_only:
    code: fits_first_example
    hint: Only the first example affects your answer. Does your loop return before it has seen the rest?
