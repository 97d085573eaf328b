format: 1
id: support_vectors
title: Support vectors
formula: '\left\{ i : \frac{y_i (b + \mathbf{w} \cdot \mathbf{x}_i)}{\|\mathbf{w}\|} = \mathrm{margin} \right\}'
uses: [margin]
unordered: true
working: support_working
checks:
  - name: One on each side
    points: 2
    generate: one_vector_each_side
  - name: Many rows on the margin
    points: 1.5
    generate: many_rows_on_the_margin
  - name: Rows within 1e-6 of the margin, at any scale of the weights
    points: 1
    generate: rows_nearly_on_the_margin
    cases: 30
  - name: A row just inside the allowance of 1e-6
    points: 0.5
    example:
      X: !array [[-1], [1], [1.0000008], [2]]
      y: !python "np.array([-1, 1, 1, 1])"
      weights: !array [0, 1]
    expect: [0, 1, 2]
mistakes:
  only_one_row:
    code: first_nearest_row
    hint: >-
      You return only the first of the nearest rows. The widest margin touches both classes, and
      every row on it counts.
  assumes_unit_score:
    code: [rows_scoring_one, rows_scoring_at_most_one]
    hint: >-
      You compare y (b + w·x) with 1. That marks the margin at only one scale of the weights, and
      these may have any. Find the least distance first.
  exact_equality:
    code: rows_exactly_on_margin
    hint: >-
      You keep only the rows whose distance equals the margin exactly, or very nearly. Allow the
      1e-6 that the statement gives.
  tolerance_on_scores:
    code: rows_with_nearly_least_score
    hint: >-
      You apply the 1e-6 to y (b + w·x), which grows and shrinks with the weights. Apply it to the
      distance.
equivalent:
  - line: return np.flatnonzero(distances - distances.min() <= tolerance).tolist()
    becomes: return np.flatnonzero(distances - distances.min() < tolerance).tolist()
    reason: It differs only at exact equality of rounded numbers, where no fair case can sit.
