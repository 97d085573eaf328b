"""Judges for exercises where ties or signs allow many right answers."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy import ndarray as Array

from grader.authoring import as_array, as_label, require, same
from reference.neighbours import principal_components

TIE = 1e-4


def minkowski_distances(X: Array, query: Array, p: float) -> Array:
    return np.sum(np.abs(X - query) ** p, axis=1) ** (1 / p)


def squared_distances(X: Array, centers: Array) -> Array:
    return np.sum((X[:, None] - centers) ** 2, axis=2)


def possible_winners(distances: Array, y: Array, k: int) -> list[Any]:
    """Every label that has a plurality among some choice of the k nearest rows.

    Rows tied at the k-th distance compete for the places left. A label does best by taking all
    the places it can, and wins if the rest can be filled without any rival passing it.
    """
    edge = np.sort(distances)[k - 1]
    sure = Counter(y[distances < edge - TIE].tolist())
    tied = Counter(y[(distances >= edge - TIE) & (distances <= edge + TIE)].tolist())
    places, labels = k - sure.total(), list(sure + tied)

    def can_win(label: Any) -> bool:
        votes = sure[label] + min(tied[label], places)
        room = sum(min(tied[other], votes - sure[other]) for other in labels)
        return all(sure[other] <= votes for other in labels) and room >= places

    return [label for label in labels if can_win(label)]


def is_one_of(got: Any, labels: list[Any]) -> bool:
    return any(same(got, label) for label in labels)


def is_plurality_of_nearest(got: Any, X: Array, y: Array, query: Array, k: int, p: float) -> None:
    winners = possible_winners(minkowski_distances(X, query, p), y, k)
    among = "the nearest row" if k == 1 else f"the vote of the {k} nearest rows"
    require(is_one_of(got, winners), f"By {among}, the label is {' or '.join(map(repr, winners))}.")


def tree_points(tree: Any) -> list[tuple[float, ...]]:
    return [] if tree is None else [tree[0], *tree_points(tree[2]), *tree_points(tree[3])]


def _find(got: Any, points: Any, what: str) -> int:
    """The index of the stored point that the answer names."""
    points = np.array(points)
    gaps = np.abs(points - as_array(got, shape=(points.shape[1],), what="The point")).max(axis=1)
    require(gaps.min() <= TIE, f"That is not one of the {what}.")
    return int(gaps.argmin())


def is_nearest_in_tree(got: Any, tree: Any, query: Any, distance: Callable[..., float]) -> None:
    points = tree_points(tree)
    distances = [distance(point, query) for point in points]
    own, least = distances[_find(got, points, "tree's points")], min(distances)
    require(
        own <= least + TIE,
        f"That point is {own:.4g} from the query, "
        f"but {points[distances.index(least)]} is only {least:.4g} from it.",
    )


def measured_search(f: Callable[..., Any], tree: Any, query: Any) -> tuple[Any, int]:
    """The answer, and how many of the tree's points were measured to find it."""
    points, seen = set(tree_points(tree)), set()

    def spy(a: Any, b: Any) -> float:
        pair = [tuple(as_array(point, shape=(len(query),)).tolist()) for point in (a, b)]
        seen.update(points.intersection(pair))
        return math.dist(*pair)

    return f(tree, query, spy), len(seen)


def measures_few_points(
    f: Callable[..., Any], tree: Any, query: Any, distance: Callable[..., float]
) -> None:
    got, measured = measured_search(f, tree, query)
    total = len(tree_points(tree))
    is_nearest_in_tree(got, tree, query, distance)
    require(measured > 0, "The search never used `distance` on a point of the tree.")
    require(
        measured <= total / 4,
        f"The search measured {measured} of the {total} points; the limit is {total // 4}.",
    )


def is_closest_codeword(got: Any, x: Array, codebook: Array) -> None:
    distortions = np.sum((codebook - x) ** 2, axis=1)
    own, least = distortions[_find(got, codebook, "codewords")], distortions.min()
    require(
        own <= least + TIE,
        f"Its distortion is {own:.6g}, but {codebook[distortions.argmin()].tolist()} "
        f"has only {least:.6g}.",
    )


def total_distortions(X: Array, codebooks: Mapping[str, Array]) -> dict[str, float]:
    return {
        label: float(squared_distances(X, book).min(axis=1).sum())
        for label, book in codebooks.items()
    }


def is_least_distorting_class(got: Any, X: Array, codebooks: Mapping[str, Array]) -> None:
    totals, label = total_distortions(X, codebooks), as_label(got)
    require(label in totals, f"The classes are {', '.join(map(repr, totals))}.")
    best = min(totals, key=lambda label: totals[label])
    require(
        totals[label] <= totals[best] + TIE,
        f"That class has a total distortion of {totals[label]:.6g}, "
        f"but {best!r} has only {totals[best]:.6g}.",
    )


def match_up_to_sign(got: Any, expected: Array) -> None:
    components = as_array(got, shape=expected.shape, what="The components, one in each row,")
    for index, (row, wanted) in enumerate(zip(components, expected)):
        require(
            min(np.abs(row - wanted).max(), np.abs(row + wanted).max()) <= TIE,
            f"Row {index} should be {(wanted.round(4) + 0).tolist()}, or its negative.",
        )


def are_principal_components(got: Any, X: Array, count: int) -> None:
    match_up_to_sign(got, principal_components(X, count))
