"""Numeric inputs: thresholds, trees of thresholds, and discretising beforehand.

A numeric tree is a leaf or `{"feature": j, "threshold": t, "left": ..., "right": ...}`, where
the rows with x[j] ≤ t go left.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.information import entropy

from .structure import Tree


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
    order = np.argsort(values)
    ascending, their_labels = values[order].tolist(), labels[order].tolist()
    left: Counter[Any] = Counter()
    right = Counter(their_labels)
    remainders = {}
    for value, following, label in zip(ascending, ascending[1:], their_labels):
        left[label] += 1
        right[label] -= 1
        if value < following:
            remainders[midpoint(value, following)] = (_bits(left) + _bits(right)) / len(values)
    return remainders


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
    if len(counts) == 1 or (X[0] == X).all():
        return plurality
    _, feature, threshold = min(
        (remainder, feature, threshold)
        for feature, column in enumerate(X.T)
        for threshold, remainder in threshold_remainders(column, y).items()
    )
    left = X[:, feature] <= threshold
    return {
        "feature": feature,
        "threshold": threshold,
        "left": learn_numeric_tree(X[left], y[left]),
        "right": learn_numeric_tree(X[~left], y[~left]),
    }


def numeric_tree_classify(tree: Tree, query: ArrayLike) -> Any:
    """The leaf that the point reaches.

    >>> numeric_tree_classify({"feature": 0, "threshold": 1.5, "left": "a", "right": "b"}, [2])
    'b'
    """
    point = np.asarray(query, dtype=float)
    while isinstance(tree, Mapping):
        tree = tree["left" if point[tree["feature"]] <= tree["threshold"] else "right"]
    return tree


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


def midpoint(low: float, high: float) -> float:
    """A threshold that parts the two, even when no float lies between them."""
    middle = low / 2 + high / 2
    return middle if middle < high else low


def rows_and_targets(X: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """X and y as arrays, or a ValueError unless they have shapes (n, d) and (n,)."""
    X, y = np.asarray(X, dtype=float), np.asarray(y)
    if X.ndim != 2 or len(X) == 0 or y.shape != (len(X),):
        raise ValueError(f"X and y must have shapes (n, d) and (n,), not {X.shape} and {y.shape}")
    if not np.isfinite(X).all():
        raise ValueError("X must hold finite numbers")
    return X, y


def _bits(counts: Counter[Any]) -> float:
    """The number of rows times the entropy of their labels."""
    total = counts.total()
    return total * entropy([count / total for count in counts.values()])
