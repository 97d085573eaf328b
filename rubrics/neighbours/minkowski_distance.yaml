format: 1
id: minkowski_distance
title: Minkowski distance
formula: 'L^p(a, b) = \left( \sum_i |a_i - b_i|^p \right)^{1/p}'
working: minkowski_working
imports: {forbid: [sklearn, scipy]}
checks:
  - name: A 3-4-5 triangle
    points: 1
    example: {a: !array [0, 0], b: !array [3, -4], p: 2}
    expect: 5.0
  - name: Manhattan and Euclidean distance
    points: 1.5
    generate: two_points
  - name: Odd, fractional and high orders
    points: 2
    generate: two_points_any_order
  - name: Points that are close together
    points: 0.5
    generate: two_close_points
    cases: 10
mistakes:
  missing_root:
    code: distance_without_root
    hint: You return the sum of the powers. The notes call the squared form a metric, but without one more step it breaks the triangle inequality. What undoes the power?
  always_square_root:
    code: distance_with_square_root
    hint: You take a square root whatever p is. Which root undoes a p-th power?
  no_absolute_value:
    code: [distance_without_abs, reversed_distance_without_abs]
    hint: You are right for even p only. What happens to a negative difference when p is 1 or 3?
  ignores_p:
    code: always_euclidean
    hint: You always give the Euclidean distance. Where should `p` appear?
equivalent:
  - line: gaps = np.abs(_difference(a, b))
    becomes: gaps = np.abs(_difference(b, a))
    reason: The difference is squared, or its size taken, so its sign cannot matter.
  - line: a = as_point("a", a)
    becomes: pass
    reason: The cases already give arrays, so there is nothing to convert.
  - line: return a - as_point("b", b, len(a))
    becomes: return as_point('b', b, len(a)) - a
    reason: The difference is squared, or its size taken, so its sign cannot matter.
