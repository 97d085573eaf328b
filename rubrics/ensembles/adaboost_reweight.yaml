format: 1
id: adaboost_reweight
title: Reweighting the examples
formula: 'w_i \leftarrow \frac{w_i}{Z} \cdot \frac{\epsilon}{1 - \epsilon} \text{ if row } i \text{ is right, else } \frac{w_i}{Z}'
working: reweight_working
checks:
  - name: One mistake in five
    points: 0.5
    example:
      example_weights: !array [0.2, 0.2, 0.2, 0.2, 0.2]
      correct: !python "np.array([True, True, True, True, False])"
    expect: [0.125, 0.125, 0.125, 0.125, 0.5]
  - name: An error below one half
    points: 2
    generate: a_useful_round
  - name: An error of one half or more
    points: 1
    generate: a_poor_round
    cases: 20
  - name: Every row right, or every row wrong
    points: 1
    generate: all_right_or_all_wrong
    cases: 20
  - name: An error that is tiny but not 0
    points: 0.5
    generate: a_nearly_perfect_round
    cases: 4
mistakes:
  not_normalized:
    code: weights_not_normalized
    hint: >-
      Your weights are in the right proportions but do not sum to 1, so the next round's error
      would come out too small.
  shrinks_wrong_rows:
    code: weights_of_wrong_rows_shrunk
    hint: >-
      Your update moves weight the wrong way. After a good round, which rows should the next stump
      care more about?
  unweighted_error:
    code: weights_by_count_of_errors
    hint: Your ε is the share of the rows that are wrong. It should be the sum of their weights.
  half_strength_update:
    code: weights_half_updated
    hint: >-
      Your factor is the square root of the right one. Books that put ½ in the vote change both
      the right and the wrong rows; changing only one group needs the whole factor.
  zero_error_unguarded:
    code: weights_lost_at_zero_error
    hint: >-
      When every row is right, ε is 0 and your update divides by zero. What does the statement ask
      for then?
equivalent:
  - line: 'if error and accuracy:'
    becomes: 'if error:'
    reason: With every row wrong, none is multiplied.
