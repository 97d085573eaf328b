format: 1
id: candidate_elimination
title: Candidate elimination
formula: 'VS_{H,D} = \{h \in H \mid \exists s \in S, \exists g \in G: g \ge_g h \ge_g s\}'
uses: [satisfies, is_consistent, more_general_or_equal, find_s]
unordered: [1]
judge: right_boundaries
working: elimination_working
seconds: 10
picture: boundary_sets
checks:
  - name: The EnjoySport data
    points: 1.5
    example:
      examples: !python "[(tuple(row.values())[:-1], row['EnjoySport'] == 'Yes') for row in dataset('enjoysport')]"
      domains: [[Sunny, Cloudy, Rainy], [Warm, Cold], [Normal, High], [Strong, Weak], [Warm, Cool], [Same, Change]]
    expect: !tuple
      - [!tuple [Sunny, Warm, "?", Strong, "?", "?"]]
      - [!tuple [Sunny, "?", "?", "?", "?", "?"], !tuple ["?", Warm, "?", "?", "?", "?"]]
  - name: Boundaries that meet
    points: 0.5
    example:
      examples: !python "[(('a', 'a'), True), (('a', 'b'), False), (('b', 'a'), False)]"
      domains: [[a, b], [a, b]]
    expect: !tuple [[!tuple [a, a]], [!tuple [a, a]]]
  - name: Negatives that differ in different attributes
    points: 2
    generate: problem_with_near_misses
  - name: Examples of a conjunctive concept
    points: 2
    generate: learnable_problem
  - name: Negatives before the first positive
    points: 2
    generate: problem_with_negatives_first
  - name: Examples that nothing may fit
    points: 2
    generate: noisy_problem
    cases: 30
mistakes:
  single_constraint_g:
    code: g_on_a_diagonal
    judge: g_has_single_constraints
    hint: No member of your G ever constrains more than one attribute, as in a version that is widely copied online. Each member must reject every negative example, so one that was specialised before may need specialising again.
  g_not_checked_against_s:
    code: g_unchecked
    judge: g_may_miss_positives
    hint: Your G keeps hypotheses that miss a positive example. Every member of G must stay more general than or equal to a member of S.
  non_maximal_g:
    code: g_unpruned
    judge: g_may_hold_narrower_members
    hint: Everything in your G fits the examples, but some members are more specific than others. G holds only the most general ones.
  s_survives_collapse:
    code: s_from_find_s
    judge: s_may_outlive_g
    hint: When nothing fits, your G empties but your S keeps a hypothesis that covers a negative example. S must agree with the negatives too, whether they come early or late.
  strict_order:
    code: [boundaries_by_strict_order, g_by_strict_order]
    hint: Your boundaries lose a hypothesis just when S and G should meet. The notes compare them with "more general than", but it has to be "more general than or equal to".
  early_negatives_lost:
    code: early_negatives_skipped
    hint: Negative examples before the first positive have no effect in your code. They can specialise G already, using the values in the domains.
  boundaries_swapped:
    code: boundaries_swapped
    hint: Both boundaries are right, but in the wrong order. Return S first.
equivalent:
  - line: return [tuple(old if old == value else ANY for old, value in zip(hypothesis, instance))]
    becomes: return [tuple(old if old == value else ANY for old, value in zip(instance, hypothesis))]
    reason: The value is kept only where the two are equal.
  - line: return narrower or [(None,) * len(hypothesis)]
    becomes: return narrower
    reason: The empty hypothesis leaves G at the next positive, and cannot enter it after one.
