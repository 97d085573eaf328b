"""Numeric inputs: thresholds, trees of thresholds, and discretising beforehand.

A numeric tree is a leaf or `{"feature": j, "threshold": t, "left": ..., "right": ...}`, where
the rows with x[j] ≤ t go left.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .cuts import class_indicators, split_remainders, sweep
from .structure import Tree, tree_classify


class Cut(NamedTuple):
    """The test x[feature] ≤ threshold, and the entropy that remains after it."""

    feature: int
    threshold: float
    remainder: float


def threshold_remainders(x: ArrayLike, y: ArrayLike) -> dict[float, float]:
    """Remainder(t) = (n_left H(left) + n_right H(right)) / n for each candidate threshold t.

    The candidates lie midway between neighbouring distinct values. One pass over the sorted
    values moves each label from the right-hand counts to the left-hand ones.

    >>> threshold_remainders([1, 2, 4], ["a", "a", "b"])[3.0]
    0.0
    """
    values, labels = np.asarray(x, dtype=float), np.asarray(y)
    if values.ndim != 1 or labels.shape != values.shape or not np.isfinite(values).all():
        raise ValueError("x must be a vector of finite numbers, with one label in y for each")
    _, thresholds, remainders = _scored_cuts(values[:, np.newaxis], labels)
    return dict(zip(thresholds.tolist(), remainders.tolist()))


def best_threshold(x: ArrayLike, y: ArrayLike) -> float:
    """The candidate threshold with the lowest remainder, and so the highest gain.

    >>> best_threshold([4, 1, 2], ["b", "a", "a"])
    3.0
    """
    remainders = threshold_remainders(x, y)
    if not remainders:
        raise ValueError("x must hold at least two distinct values")
    return min(remainders, key=remainders.__getitem__)


def learn_numeric_tree(X: ArrayLike, y: ArrayLike) -> Tree:
    """Split at the lowest-remainder threshold of any feature until the labels agree.

    A feature may be tested again lower down. Identical rows get their plurality label.

    >>> learn_numeric_tree([[1.0], [2.0]], [0, 1])
    {'feature': 0, 'threshold': 1.5, 'left': 0, 'right': 1}
    """
    X, y = rows_and_targets(X, y)
    counts = Counter(y.tolist())
    [(plurality, _)] = counts.most_common(1)
    if len(counts) == 1 or (cut := best_cut(X, y)) is None:
        return plurality
    feature, threshold, _ = cut
    left = X[:, feature] <= threshold
    return {
        "feature": feature,
        "threshold": threshold,
        "left": learn_numeric_tree(X[left], y[left]),
        "right": learn_numeric_tree(X[~left], y[~left]),
    }


def numeric_tree_classify(tree: Tree, query: ArrayLike) -> Any:
    """The leaf that the point reaches, as in `tree_classify`.

    >>> numeric_tree_classify({"feature": 0, "threshold": 1.5, "left": "a", "right": "b"}, [2])
    'b'
    """
    return tree_classify(tree, np.asarray(query, dtype=float).tolist())


def discretize(x: ArrayLike, cuts: ArrayLike) -> list[str]:
    """Name the interval that holds each value, so that an ordinary tree can test it once.

    >>> discretize([8, 10, 45], [10, 30])
    ['(-inf, 10.0]', '(-inf, 10.0]', '(30.0, inf]']
    """
    values, inner = np.asarray(x, dtype=float), np.unique(np.asarray(cuts, dtype=float))
    if not (np.isfinite(values).all() and np.isfinite(inner).all()):
        raise ValueError("x and cuts must hold finite numbers")
    edges = [-np.inf, *inner.tolist(), np.inf]
    return [f"({edges[i]}, {edges[i + 1]}]" for i in np.searchsorted(inner, values)]


def equal_frequency_cuts(x: ArrayLike, count: int) -> list[float]:
    """Cuts for `discretize` that give `count` intervals about equal shares of the values.

    Find the cuts on the training rows, and use those same cuts for every other row.

    >>> equal_frequency_cuts([1, 2, 3, 40], 2)
    [2.5]
    """
    values = np.asarray(x, dtype=float)
    if values.ndim != 1 or values.size == 0 or not np.isfinite(values).all():
        raise ValueError("x must be a non-empty vector of finite numbers")
    if count < 1:
        raise ValueError(f"count must be at least 1, not {count}")
    return np.unique(np.quantile(values, np.arange(1, count) / count)).tolist()


def best_cut(X: np.ndarray, y: np.ndarray) -> Cut | None:
    """The cut of any feature with the lowest remainder, or None if all the rows are equal."""
    features, thresholds, remainders = _scored_cuts(X, y)
    if len(remainders) == 0:
        return None
    best = remainders.argmin()
    return Cut(int(features[best]), float(thresholds[best]), float(remainders[best]))


def rows_and_targets(X: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """X and y as arrays, or a ValueError unless they have shapes (n, d) and (n,)."""
    X, y = np.asarray(X, dtype=float), np.asarray(y)
    if X.ndim != 2 or len(X) == 0 or y.shape != (len(X),):
        raise ValueError(f"X and y must have shapes (n, d) and (n,), not {X.shape} and {y.shape}")
    if not np.isfinite(X).all():
        raise ValueError("X must hold finite numbers")
    return X, y


def _scored_cuts(X: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The feature, the threshold and the remainder of every candidate cut."""
    classes = class_indicators(y)
    features, thresholds, left_counts = sweep(X, classes)
    return features, thresholds, split_remainders(left_counts, classes.sum(axis=0))
