format: 1
id: geodesic_distances
title: Distances along a curved sheet
uses: [minkowski_distance]
imports: {forbid: [sklearn, scipy]}
solutions: [solutions/geodesic_distances_1.py]
checks:
  - name: Round a corner
    points: 1
    example: {X: !array [[0, 0], [3, 0], [3, 4]], k: 1}
    expect: [[0.0, 3.0, 7.0], [3.0, 0.0, 4.0], [7.0, 4.0, 0.0]]
  - name: Scattered points
    points: 5
    generate: scattered_graph
  - name: Long paths along a spiral
    points: 4
    generate: spiral_graph
    cases: 12
mistakes:
  straight_lines:
    slip: false
    code: straight_distances
    hint: You give the straight-line distance between every two rows. Which rows have an edge?
  one_way_edges:
    code: one_way_distances
    hint: >-
      Your edges lead only from a row to its own neighbours. If b is among a's nearest, the edge
      can be walked from b to a as well.
  squared_lengths:
    code: squared_path_lengths
    hint: Your edges have squared lengths. Take the root before you add them up.
equivalent:
  - line: X = as_rows("X", X)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: return np.array([np.linalg.norm(Z - x, axis=1) for x in X])
    becomes: return np.array([np.linalg.norm(x - Z, axis=1) for x in X])
    reason: The difference is squared, or its size taken, so its sign cannot matter.
