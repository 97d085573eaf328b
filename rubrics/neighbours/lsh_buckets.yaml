format: 1
id: lsh_buckets
title: Locality-sensitive hashing
formula: 'h_d(x) = \left\lfloor \frac{x \cdot d}{w} \right\rfloor'
unordered: [0, 1]
working: lsh_working
checks:
  - name: Three points projected on one line
    points: 1
    example: {X: !array [[0.5, 9], [-0.5, 9], [1.5, 0]], directions: !array [[1, 0]], width: 2.0}
    expect: [[0, 2], [1]]
  - name: Any number of directions and any width
    points: 5
    generate: projected_points
    cases: 30
  - name: Points on the edge of a cell, and repeated points
    points: 3
    generate: points_on_cell_edges
    cases: 30
  - name: Cells (1, 12) and (11, 2) are different buckets
    points: 1
    example: {X: !array [[1.5, 12.5], [11.5, 2.5]], directions: !array [[1, 0], [0, 1]], width: 1.0}
    expect: [[0], [1]]
mistakes:
  truncates_towards_zero:
    code: buckets_truncated
    hint: Your cell 0 is twice as wide as the others. What does `int(-0.5)` give, and what should its cell be?
  rounds_to_nearest:
    code: buckets_rounded
    hint: You round to the nearest cell number. A cell starts at a multiple of the width, so which way should you round?
  ignores_width:
    code: buckets_without_width
    hint: Your cells always have size 1. Where should `width` appear?
  one_direction_only:
    code: [buckets_by_first_direction, buckets_by_last_direction]
    hint: Only one direction decides your buckets. Two points share a bucket only if they agree along all of them.
  cells_added:
    code: buckets_by_summed_cells
    hint: You add up the cell numbers, so cells (1, 2) and (2, 1) become one bucket. What kind of key keeps them apart?
equivalent:
  - line: X = as_rows("X", X)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
