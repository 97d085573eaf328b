format: 1
id: list_then_eliminate
title: List-then-eliminate
formula: 'VS_{H,D} = \{h \in H \mid h \text{ is consistent with } D\}'
uses: [satisfies, is_consistent]
unordered: [0]
seconds: 10
picture: version_space_members
checks:
  - name: The six hypotheses that fit the EnjoySport data
    points: 2
    example:
      examples: !python "[(tuple(row.values())[:-1], row['EnjoySport'] == 'Yes') for row in dataset('enjoysport')]"
      domains: [[Sunny, Cloudy, Rainy], [Warm, Cold], [Normal, High], [Strong, Weak], [Warm, Cool], [Same, Change]]
    expect:
      - !tuple [Sunny, Warm, "?", Strong, "?", "?"]
      - !tuple [Sunny, "?", "?", Strong, "?", "?"]
      - !tuple [Sunny, Warm, "?", "?", "?", "?"]
      - !tuple ["?", Warm, "?", Strong, "?", "?"]
      - !tuple [Sunny, "?", "?", "?", "?", "?"]
      - !tuple ["?", Warm, "?", "?", "?", "?"]
  - name: Examples of a conjunctive concept
    points: 4
    generate: learnable_problem
    cases: 20
  - name: Examples that nothing may fit
    points: 2
    generate: noisy_problem
    cases: 20
  - name: No positive examples
    points: 2
    generate: problem_without_positives
    cases: 20
mistakes:
  ignores_negatives:
    code: space_covering_positives
    hint: Negative examples eliminate nothing in your code. A hypothesis that covers one must go too.
  no_empty_hypothesis:
    code: space_without_empty
    hint: Your space lacks the all-None hypothesis. It survives for as long as no positive example has been seen.
  no_wildcards:
    code: space_without_wildcards
    hint: None of your hypotheses holds a "?". It is one more choice for each attribute, beside the values of its domain.
  many_empty_hypotheses:
    code: space_with_every_empty
    hint: You list every tuple that holds a None. They all mean the empty set, so list that just once, as all None.
