format: 1
id: knn_classify
title: k nearest neighbours
formula: 'L^p(x, q) = \left( \sum_i |x_i - q_i|^p \right)^{1/p}'
uses: [minkowski_distance]
judge: is_plurality_of_nearest
working: knn_working
checks:
  - name: Two neighbours outvote the nearest
    points: 1
    example: {X: !array [[0], [2], [3], [9]], y: !python "np.array([0, 1, 1, 0])", query: !array [0.5], k: 3, p: 2}
    expect: 1
  - name: Any number of classes and features
    points: 2
    generate: scattered_examples
    cases: 40
  - name: The order p decides which row is nearest
    points: 2
    generate: order_decides
    cases: 50
  - name: Votes won by a single neighbour
    points: 1.5
    generate: narrow_vote
    cases: 30
  - name: Distances that are close but not equal
    points: 0.5
    generate: close_distances
    cases: 10
  - name: Repeated rows, a query on a row, and k from 1 to all
    points: 1
    generate: crowded_examples
    cases: 30
  - name: Exactly k rows vote when distances are equal
    points: 1
    generate: tied_distances
    cases: 30
  - name: Labels that are text or negative
    points: 1
    generate: named_classes
mistakes:
  ignores_p:
    code: [knn_euclidean, knn_manhattan]
    test: keeps_one_order
    hint: You measure distance in the same way whatever `p` is. Another order can make another row the nearest, so where should `p` appear?
  no_absolute_value:
    code:
      - knn_signed
      - knn_signed_in_plain_python
      - knn_reversed_in_plain_python
      - knn_signed_without_root
      - knn_reversed_without_root
    judge: fits_signed
    hint: You are right for even p only. What happens to a negative difference when p is 1 or 3?
  farthest_first:
    code: knn_farthest
    judge: fits_farthest
    hint: Your voters are the k rows farthest from the query. Which end of the sorted distances do you take?
  ignores_k:
    code: knn_single
    judge: fits_single
    hint: You always return the label of the single nearest row. How many rows should vote?
equivalent:
  - line: distances = np.array([minkowski_distance(row, query, p) for row in np.asarray(X)])
    becomes: distances = np.array([minkowski_distance(query, row, p) for row in np.asarray(X)])
    reason: Distance is symmetric.
  - line: return gaps.sum(axis=1)
    becomes: return gaps.mean(axis=1)
    reason: It scales all the scores alike, so the same one is best.
