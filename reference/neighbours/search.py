"""Nearest neighbours: voting among them, and finding them without measuring every point."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from reference.neighbours._checks import (
    as_point,
    as_rows,
    check_labels,
    check_not_empty,
    check_positive,
    check_range,
)
from reference.neighbours.distances import minkowski_distance, squared_distortion

Point = tuple[float, ...]
KDTree = Optional[tuple[Point, int, "KDTree", "KDTree"]]  # noqa: UP045


def knn_classify(X: ArrayLike, y: ArrayLike, query: ArrayLike, k: int, p: float) -> Any:
    """The commonest label among the k rows nearest to the query, by Minkowski distance.

    Equal distances go to the earlier row, and a tied vote to the label that has the nearest row.

    >>> knn_classify([[0], [2], [3]], ["a", "b", "b"], [0.5], k=3, p=2)
    'b'
    """
    rows, y = as_rows("X", X), np.asarray(y)
    check_labels(rows, y)
    check_range("k", k, 1, len(rows))
    check_range("p", p, 1)
    try:
        distances = _summed_powers(rows, as_point("query", query, rows.shape[1]), p)
    except FloatingPointError:  # A very high order. Row by row, the gaps can be scaled first.
        distances = np.array([minkowski_distance(row, query, p) for row in np.asarray(X)])
    nearest = np.argsort(distances, kind="stable")[:k]
    votes = Counter(y[nearest].tolist())
    return max(votes, key=lambda label: votes[label])


def build_kd_tree(X: ArrayLike) -> KDTree:
    """A balanced k-d tree: None, or (point, axis, left, right).

    Each node holds the median point along its axis, and the axes take turns.

    >>> build_kd_tree([[1], [2], [3]])
    ((2.0,), 0, ((1.0,), 0, None, None), ((3.0,), 0, None, None))
    """

    def build(points: list[Point], depth: int) -> KDTree:
        if not points:
            return None
        axis = depth % len(points[0])
        points = sorted(points, key=lambda point: point[axis])
        middle = len(points) // 2
        left, right = points[:middle], points[middle + 1 :]
        return points[middle], axis, build(left, depth + 1), build(right, depth + 1)

    return build([tuple(row) for row in as_rows("X", X).tolist()], 0)


def kd_tree_nearest(
    tree: KDTree, query: Point, distance: Callable[[Point, Point], float] = math.dist
) -> Point:
    """The point of a k-d tree that is nearest to the query.

    Search the query's side of each split first. Search the other side only if the split is
    nearer than the best point so far. This is sound for every Minkowski distance.

    >>> kd_tree_nearest(build_kd_tree([[1, 1], [4, 9], [5, 2]]), (3.5, 2))
    (5.0, 2.0)
    """
    check_not_empty("tree", tree)
    best: Point = ()
    best_distance = math.inf

    def search(node: KDTree) -> None:
        nonlocal best, best_distance
        if node is None:
            return
        point, axis, left, right = node
        if (measured := distance(point, query)) < best_distance:
            best, best_distance = point, measured
        gap = query[axis] - point[axis]
        near, far = (left, right) if gap < 0 else (right, left)
        search(near)
        if abs(gap) < best_distance:
            search(far)

    search(tree)
    return best


def random_directions(count: int, features: int, seed: int) -> np.ndarray:
    """Unit vectors, one in each row, with every direction equally likely.

    >>> random_directions(3, 2, seed=0).shape
    (3, 2)
    """
    check_range("count", count, 1)
    check_range("features", features, 1)
    vectors = np.random.default_rng(seed).standard_normal((count, features))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def lsh_buckets(X: ArrayLike, directions: ArrayLike, width: float) -> list[list[int]]:
    """Locality-sensitive hashing: group the indices of rows that share a hash.

    The hash of x holds ⌊x·d / width⌋ for each direction d, so near points tend to share it.

    >>> lsh_buckets([[0.5, 9], [-0.5, 9], [1.5, 0]], [[1, 0]], 2)
    [[0, 2], [1]]
    """
    buckets = defaultdict(list)
    for index, cells in enumerate(_hashes(X, directions, width).tolist()):
        buckets[tuple(cells)].append(index)
    return list(buckets.values())


def lsh_nearest(X: ArrayLike, query: ArrayLike, directions: ArrayLike, width: float) -> int | None:
    """The index of the nearest row that shares a cell with the query along any one direction.

    Each direction is a hash table of its own. The answer is approximate: the true nearest row
    is missed if it shares no cell, and the result is None if no row does.

    >>> lsh_nearest([[0.1], [1.1]], [0.9], [[1]], 1)
    0
    """
    X = as_rows("X", X)
    point = as_point("query", query, X.shape[1])
    shared = _hashes(X, directions, width) == _hashes([point], directions, width)
    candidates = {int(i): squared_distortion(X[i], point) for i in np.flatnonzero(shared.any(1))}
    return min(candidates, key=lambda i: candidates[i], default=None)


def neighborhood_edge(fraction: float, dimensions: int) -> float:
    """r^(1/D): the edge of a cube that holds a fraction r of the D-dimensional unit cube.

    It nears 1 as D grows, so neighbours stop being near: the curse of dimensionality.

    >>> round(neighborhood_edge(0.01, 100), 3)
    0.955
    """
    check_range("fraction", fraction, 0, 1)
    check_range("dimensions", dimensions, 1)
    return float(fraction ** (1 / dimensions))


@np.errstate(over="raise", under="raise")
def _summed_powers(X: np.ndarray, query: np.ndarray, p: float) -> np.ndarray:
    """Σ |xᵢ − qᵢ|^p for each row, which ranks the rows as distance does. It overwrites X."""
    X -= query
    gaps = np.abs(X, out=X)
    gaps **= p
    return gaps.sum(axis=1)


def _hashes(X: ArrayLike, directions: ArrayLike, width: float) -> np.ndarray:
    check_positive("width", width)
    X = as_rows("X", X)
    return np.floor(X @ as_rows("directions", directions, X.shape[1]).T / width)
