format: 1
id: kd_tree_nearest
title: Nearest neighbour in a k-d tree
judge: is_nearest_in_tree
imports: {forbid: [sklearn, scipy]}
checks:
  - name: The nearest point is on the other side of the root
    points: 1
    example:
      tree: !python "((4.0, 9.0), 0, ((1.0, 1.0), 1, None, None), ((5.0, 2.0), 1, None, None))"
      query: !tuple [3.5, 2.0]
      distance: !function "lambda a, b: math.dist(a, b)"
    expect: [5.0, 2.0]
  - name: Balanced trees in the plane
    points: 1.75
    generate: balanced_tree
  - name: The nearest point lies just across a split
    points: 2
    generate: nearest_across_the_split
  - name: Any shape of tree, number of axes and distance
    points: 2
    generate: any_tree
    cases: 40
  - name: Measures at most a quarter of a large tree
    points: 3
    generate: large_tree
    cases: 6
    property: measures_few_points
  - name: The point comes back as it is
    points: 0.25
    example:
      tree: !python "((3.0, 2.0), 0, ((0.1235, 0.5555), 1, None, None), None)"
      query: !tuple [0.0, 1.0]
      distance: !function "lambda a, b: math.dist(a, b)"
    expect: [0.1235, 0.5555]
mistakes:
  never_backtracks:
    code: kd_descent_only
    judge: fits_descent_only
    hint: You follow one path down the tree and never look across a split. Could a point just over the line be nearer?
  squared_gap:
    code: [kd_squared_gap, kd_squared_gap_or_equal]
    hint: You compare the squared gap with a distance that is not squared, and so skip sides that could hold a nearer point.
  never_prunes:
    slip: false
    code: kd_every_point
    test: measures_every_point
    hint: You measure every point, so the tree saves no work. When can the far side of a split not hold anything nearer?
equivalent:
  - line: 'if (measured := distance(point, query)) < best_distance:'
    becomes: 'if (measured := distance(point, query)) <= best_distance:'
    reason: Any of the equally near points is right.
  - line: 'if (measured := distance(point, query)) < best_distance:'
    becomes: 'if (measured := distance(query, point)) < best_distance:'
    reason: Distance is symmetric.
  - line: near, far = (left, right) if gap < 0 else (right, left)
    becomes: near, far = (left, right) if gap <= 0 else (right, left)
    reason: It changes only the order or the extent of the search on a tie.
  - line: 'if abs(gap) < best_distance:'
    becomes: 'if abs(gap) <= best_distance:'
    reason: It changes only the order or the extent of the search on a tie.
