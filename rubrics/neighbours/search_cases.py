"""Cases for k nearest neighbours, k-d trees and hashing."""

import math
from typing import Any

import numpy as np

from grader.authoring import Draw, Function
from reference.neighbours import build_kd_tree, kd_tree_nearest
from rubrics.neighbours.judges import minkowski_distances, possible_winners

Case = tuple[Any, ...]
WHOLE_LABELS = ([0, 1, 2, 3], [1, 2, 3, 4], [7, 3, 12, 5])
OTHER_LABELS = (["a", "b", "c", "d"], [-1, 1, -2, 0], ["cat", "dog", "owl", "sheep"])
EUCLIDEAN = "lambda a, b: math.dist(a, b)"
DISTANCES = (
    EUCLIDEAN,
    "lambda a, b: sum(abs(u - v) for u, v in zip(a, b))",
    "lambda a, b: max(abs(u - v) for u, v in zip(a, b))",
)


def _labels(rng: Draw, rows: int, names: list[Any]) -> np.ndarray:
    names = names[: rng.randint(2, len(names))]
    return np.array([rng.choice(names) for _ in range(rows)])


def _scatter(rng: Draw, size: int, names: list[Any]) -> Case:
    rows, features = rng.randint(2, 2 + size * size // 2), rng.randint(1, 1 + size // 2)
    points = rng.array((rows + 1, features), -9, 9, places=0 if size < 4 else 1)
    if size > 4:
        points[:, rng.randrange(features)] *= rng.choice([1, 1, 4])
    k = rng.randint(1, min(rows, 2 + size))
    return points[1:], _labels(rng, rows, names), points[0], k, rng.choice([2, 1, 3])


def scattered_examples(rng: Draw, size: int) -> Case:
    return _scatter(rng, size, rng.choice(WHOLE_LABELS))


def named_classes(rng: Draw, size: int) -> Case:
    return _scatter(rng, size, rng.choice(OTHER_LABELS))


def order_decides(rng: Draw, size: int) -> Case | None:
    """The nearest row under p is not the nearest under a rival order that code might use."""
    rival: float
    p, rival = rng.choice(
        [(1, 2), (2, 1), (3, 2), (3, 1), (1.5, 1), (1.5, 2), (2.5, 2), (2.5, 3), (4, 3), (6, 99)]
    )
    if size == 10:  # A high order is still not the largest gap alone.
        p, rival = 30, math.inf
    features = rng.randint(2, 2 + size // 3)
    query = rng.array((features,), -5, 5, places=0)
    diagonal = np.array([rng.choice([3.0, -3.0]) for _ in range(features)])
    along_axis = np.zeros(features)
    reach = 1.5 * (features ** (1 / p) + features ** (1 / rival))  # between its two lengths
    along_axis[rng.randrange(features)] = round(reach, 2) * rng.choice([1, -1])
    X = (query + rng.sample([diagonal, along_axis], 2)).round(2)
    return X, np.array(rng.choice(WHOLE_LABELS)[:2]), query, 1, p


def narrow_vote(rng: Draw, size: int) -> Case:
    """The winner leads by one vote, and one neighbour more or fewer would often end that.

    Some cases are in millions, past a number such as 999999 that stands in for infinity.
    """
    winner, *others = rng.sample(rng.choice(WHOLE_LABELS), rng.randint(2, 3 + size // 6))
    votes = rng.randint(1, 1 + size // 3)
    near = [*others, winner] * votes
    if rng.randint(0, 1):
        rng.shuffle(near)
    ranked = [*near, winner] + [others[0]] * rng.randint(0, 3)
    query = rng.array((1,), -5, 5, places=0)
    order = rng.sample(range(len(ranked)), len(ranked))
    X = np.array([query + (rank + 1) * rng.choice([1, -1]) for rank in order])
    y, unit = np.array([ranked[rank] for rank in order]), 1e6 if size in (6, 9) else 1
    return X * unit, y, query * unit, len(near) + 1, rng.choice([2, 1])


def close_distances(rng: Draw, size: int) -> Case:
    """Two distances that are no tie, but that rounding to three places would make one."""
    query = rng.array((1,), -5, 5, places=0)
    X = (query + [[1.0], [-1.0004]]).round(4)[:: 1 if size % 2 else -1]
    return X, np.array(rng.choice(WHOLE_LABELS)[:2]), query, 1, rng.choice([2, 1])


def crowded_examples(rng: Draw, size: int) -> Case:
    """A small grid, so that rows repeat, distances tie and the query often is a row."""
    rows = rng.randint(1, 3 + size)
    points = rng.array((rows + 1, rng.randint(1, 2)), -1, 2, places=0)
    if rng.randint(0, 1):
        points[0] = points[rng.randint(1, rows)]
    k = rng.choice([1, rows, rng.randint(1, rows), rng.randint(1, rows)])
    y = _labels(rng, rows, rng.choice(WHOLE_LABELS))
    return points[1:], y, points[0], k, rng.choice([2, 1, 3])


def tied_distances(rng: Draw, size: int) -> Case | None:
    """Rows share distances, yet every tie-break gives the same label."""
    a, b = rng.sample(rng.choice(WHOLE_LABELS), 2)
    copies = rng.randint(2, 2 + size // 4)
    rows = rng.choice(
        [
            [(0, a)] + [(2, b)] * 2,
            [(1, a)] * copies + [(2 + i, b) for i in range(copies + 1)],
            [(1, a), (2, a)] + [(3, b)] * (copies + 2),
            [(1, a), (1, b), (2, b), (2, a), (3, a)],
            [(0, a), (1, b), (2, b)],
        ]
    )
    rng.shuffle(rows)
    query = rng.array((1,), -5, 5, places=0)
    X = np.array([query + gap * rng.choice([1, -1]) for gap, _ in rows])
    y, k = (
        np.array([label for _, label in rows]),
        rng.choice([3, 1, min(len(rows), 2 * copies - 1)]),
    )
    decided = len(possible_winners(minkowski_distances(X, query, 2), y, k)) == 1
    return (X, y, query, k, 2) if decided else None


def _random_tree(rng: Draw, points: list[tuple[float, ...]]) -> Any:
    """A k-d tree with any point and any axis at each node."""
    if not points:
        return None
    axis = rng.randrange(len(points[0]))
    points = sorted(points, key=lambda point: point[axis])
    cut = rng.randrange(len(points))
    return points[cut], axis, _random_tree(rng, points[:cut]), _random_tree(rng, points[cut + 1 :])


def balanced_tree(rng: Draw, size: int) -> Case:
    """Small coordinates put gaps below 1, where mixing squares with distances goes unnoticed."""
    points = rng.array((rng.randint(4, 3 + 3 * size), 2), -9, 9, places=0)
    points = points / rng.choice([1, 1, 10])
    return build_kd_tree(points[1:]), tuple(points[0].tolist()), Function(EUCLIDEAN)


def nearest_across_the_split(rng: Draw, size: int) -> Case:
    """The nearest point lies just beyond the root's split, and the query's own side is close."""
    scale, side = rng.choice([1, 0.1, 10]), rng.choice([1, -1])
    shift = rng.array((2,), -5, 5, places=0)
    layout = [(0, 9), (-2, 0), (-7, rng.randint(0, 1 + size // 4)), (1, 0)]
    if rng.randint(0, 2) == 2:
        layout[2] = (-2, 4)
    axis = rng.randint(0, 1)
    moved = (np.roll(np.array(layout) * [side, 1], axis, axis=1) + shift) * scale
    root, query, near, far = (tuple(point) for point in moved.round(1).tolist())
    leaves = [(point, 1 - axis, None, None) for point in (near, far)][::side]
    return (root, axis, *leaves), query, Function(EUCLIDEAN)


def any_tree(rng: Draw, size: int) -> Case:
    points = rng.array((rng.randint(2, 2 + 3 * size), rng.randint(1, 2 + size // 4)), -9, 9, 0)
    query, *stored = (tuple(point) for point in points.tolist())
    if rng.randint(0, 5) == 5:
        query = rng.choice(stored)
    return _random_tree(rng, stored), query, Function(rng.choice(DISTANCES))


def large_tree(rng: Draw, size: int) -> Case | None:
    """255 points, of which the standard search measures under a tenth."""
    points = rng.array((256, 2), -50, 50)
    tree, query = build_kd_tree(points[1:]), tuple(points[0].tolist())
    measured = []

    def distance(a: Any, b: Any) -> float:
        measured.append(a)
        return math.dist(a, b)

    kd_tree_nearest(tree, query, distance)
    return (tree, query, Function(EUCLIDEAN)) if len(measured) < 25 else None


def projected_points(rng: Draw, size: int) -> Case | None:
    features = rng.randint(1, 2 + size // 4)
    X = rng.array((rng.randint(3, 2 + 2 * size), features), -3, 3)
    directions = rng.array((rng.randint(1, 2 + size // 6), features), -1, 1)
    width = rng.choice([2.0, 1.0, 1.5, 4.0, 0.7])
    cells = X @ directions.T / width
    clear = np.abs(cells - cells.round()).min() > 1e-3
    return (X, directions, width) if clear else None


def points_on_cell_edges(rng: Draw, size: int) -> Case | None:
    """Whole numbers and widths that are powers of two, so the arithmetic is exact."""
    features = rng.randint(1, 2)
    X = rng.array((rng.randint(1, 3 + size), features), -3, 3, places=0)
    directions = rng.array((rng.randint(1, 2), features), -2, 2, places=0)
    return (X, directions, rng.choice([2.0, 4.0, 0.5])) if directions.any(axis=1).all() else None
