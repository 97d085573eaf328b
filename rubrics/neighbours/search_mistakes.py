"""Known mistakes in k nearest neighbours, k-d trees and hashing.

A `fits_` function tells whether an answer could come from its mistake under any tie-break.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import ndarray as Array

from grader.authoring import same
from reference.neighbours import build_kd_tree
from rubrics.neighbours.judges import (
    is_one_of,
    measured_search,
    minkowski_distances,
    possible_winners,
    tree_points,
)

Distance = Callable[..., float]


def _vote(distances: Array, y: Array, k: int) -> Any:
    return Counter(y[np.argsort(distances, kind="stable")[:k]].tolist()).most_common(1)[0][0]


def knn_euclidean(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _vote(minkowski_distances(X, query, 2), y, k)


def knn_manhattan(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _vote(minkowski_distances(X, query, 1), y, k)


def keeps_one_order(f: Callable[..., Any]) -> bool:
    """Whether the nearest row is always the Euclidean one, or always the Manhattan one.

    The point (3, 3) is 6 away by order 1, 4.24 by order 2 and 3.78 by order 3. Its rival lies on
    an axis, where every order gives the same distance.
    """
    y, query = np.array([0, 1]), np.array([0.0, 0.0])
    cases = [
        (np.array(rows) * sign, y, query, 1, p)
        for reach in (4.0, 4.5, 5.5, 6.5)
        for rows, sign in [([[3, 3], [reach, 0]], 1), ([[0, reach], [-3, 3]], -1)]
        for p in (1, 2, 3)
    ]
    answers = [f(*case) for case in cases]
    return any(
        all(same(got, fixed(*case)) for got, case in zip(answers, cases))
        for fixed in (knn_euclidean, knn_manhattan)
    )


def knn_farthest(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _vote(-minkowski_distances(X, query, p), y, k)


def fits_farthest(got: Any, X: Array, y: Array, query: Array, k: int, p: float) -> bool:
    return is_one_of(got, possible_winners(-minkowski_distances(X, query, p), y, k))


def knn_single(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _vote(minkowski_distances(X, query, p), y, 1)


def fits_single(got: Any, X: Array, y: Array, query: Array, k: int, p: float) -> bool:
    return is_one_of(got, possible_winners(minkowski_distances(X, query, p), y, 1))


def _signed_sums(X: Array, query: Array, p: float) -> Array:
    with np.errstate(invalid="ignore"):
        return np.sum((X - query) ** p, axis=1)


def knn_signed(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _vote(_signed_sums(X, query, p), y, k)


def knn_signed_in_plain_python(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    """A fractional power of a negative float is complex, and sorting those raises TypeError."""
    return _plain_vote((X - query).tolist(), y, k, p, 1 / p)


def knn_reversed_in_plain_python(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _plain_vote((query - X).tolist(), y, k, p, 1 / p)


def knn_signed_without_root(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _plain_vote((X - query).tolist(), y, k, p, 1)


def knn_reversed_without_root(X: Array, y: Array, query: Array, k: int, p: float) -> Any:
    return _plain_vote((query - X).tolist(), y, k, p, 1)


def _plain_vote(gaps: list[list[float]], y: Array, k: int, p: float, root: float) -> Any:
    distances = [sum(gap**p for gap in row) ** root for row in gaps]
    nearest = sorted(range(len(y)), key=lambda i: distances[i])[:k]
    return Counter(y[nearest].tolist()).most_common(1)[0][0]


def fits_signed(got: Any, X: Array, y: Array, query: Array, k: int, p: float) -> bool:
    """Either order of subtraction, or `abs` outside the sum.

    Where a power or a root is undefined, any label can come out.
    """
    forwards = _signed_sums(X, query, p)
    for sums in (forwards, _signed_sums(-X, -query, p), np.abs(forwards)):
        undefined = np.isnan(sums).any() or (p != 1 and sums.min() < 0)
        if is_one_of(got, y.tolist() if undefined else possible_winners(sums, y, k)):
            return True
    return False


def _search(tree: Any, query: Any, distance: Distance, crosses: Callable[..., bool]) -> Any:
    """The standard search, with `crosses(gap, best distance)` deciding about the far side."""
    best = (math.inf, tree[0])

    def visit(node: Any) -> None:
        nonlocal best
        if node is not None:
            point, axis, left, right = node
            best = min(best, (distance(point, query), point), key=lambda pair: pair[0])
            gap = query[axis] - point[axis]
            visit(left if gap < 0 else right)
            if crosses(abs(gap), best[0]):
                visit(right if gap < 0 else left)

    visit(tree)
    return best[1]


def kd_descent_only(tree: Any, query: Any, distance: Distance) -> Any:
    return _search(tree, query, distance, lambda gap, best: False)


def fits_descent_only(got: Any, tree: Any, query: Any, distance: Distance) -> bool:
    """The nearest point on some path from the root that keeps to the query's side."""

    def paths(node: Any) -> list[list[Any]]:
        if node is None:
            return [[]]
        point, axis, left, right = node
        sides = [left] * (query[axis] <= point[axis]) + [right] * (query[axis] >= point[axis])
        return [[point, *path] for side in sides for path in paths(side)]

    return any(
        same(got, point) and distance(point, query) <= min(distance(q, query) for q in path) + 1e-9
        for path in paths(tree)
        for point in path
    )


def kd_squared_gap(tree: Any, query: Any, distance: Distance) -> Any:
    return _search(tree, query, distance, lambda gap, best: gap**2 < best)


def kd_squared_gap_or_equal(tree: Any, query: Any, distance: Distance) -> Any:
    return _search(tree, query, distance, lambda gap, best: gap**2 <= best)


def kd_every_point(tree: Any, query: Any, distance: Distance) -> Any:
    return min(tree_points(tree), key=lambda point: distance(point, query))


def measures_every_point(f: Callable[..., Any]) -> bool:
    tree = build_kd_tree([[i, (i * 3) % 7] for i in range(15)])
    return all(measured_search(f, tree, query)[1] == 15 for query in [(0.1, 0.1), (13.9, 0.1)])


def _groups(keys: Array) -> list[list[int]]:
    groups = defaultdict(list)
    for index, key in enumerate(keys.tolist()):
        groups[tuple(key)].append(index)
    return list(groups.values())


def buckets_truncated(X: Array, directions: Array, width: float) -> list[list[int]]:
    return _groups(np.trunc(X @ directions.T / width))


def buckets_rounded(X: Array, directions: Array, width: float) -> list[list[int]]:
    return _groups(np.round(X @ directions.T / width))


def buckets_without_width(X: Array, directions: Array, width: float) -> list[list[int]]:
    return _groups(np.floor(X @ directions.T))


def buckets_by_first_direction(X: Array, directions: Array, width: float) -> list[list[int]]:
    return _groups(np.floor(X @ directions[:1].T / width))


def buckets_by_last_direction(X: Array, directions: Array, width: float) -> list[list[int]]:
    return buckets_by_first_direction(X, directions[::-1], width)


def buckets_by_summed_cells(X: Array, directions: Array, width: float) -> list[list[int]]:
    return _groups(np.floor(X @ directions.T / width).sum(axis=1, keepdims=True))
