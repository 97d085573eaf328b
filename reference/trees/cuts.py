"""Scoring every way to cut a table in two, from running totals.

Counting both sides afresh for each threshold would take time n². Sorting first brings it down to
n log n, since each cut's left side is the last one's with a row added.
"""

from typing import NamedTuple

import numpy as np


class Cuts(NamedTuple):
    """Cut i is "x[features[i]] ≤ thresholds[i]", and `left[i]` is a total over the rows below."""

    features: np.ndarray
    thresholds: np.ndarray
    left: np.ndarray


def sweep(X: np.ndarray, amounts: np.ndarray) -> Cuts:
    """Every cut midway between neighbouring distinct values, by feature and then by threshold.

    `amounts` has an entry for each row of X. The entries on each cut's left are summed.
    """
    order = np.argsort(X.T)
    ascending = np.sort(X.T)
    running_totals = np.cumsum(amounts[order], axis=1)
    features, places = np.nonzero(ascending[:, :-1] < ascending[:, 1:])
    thresholds = midpoint(ascending[features, places], ascending[features, places + 1])
    return Cuts(features, thresholds, running_totals[features, places])


def midpoint(low: np.ndarray | float, high: np.ndarray | float) -> np.ndarray:
    """A threshold that parts the two, even when no float lies between them."""
    middle = low / 2 + high / 2
    return np.where(middle < high, middle, low)


def class_indicators(y: np.ndarray) -> np.ndarray:
    """A column for each class, true on its rows, so that a sum of rows gives class counts."""
    return y[:, np.newaxis] == np.array(list(dict.fromkeys(y.tolist())), dtype=y.dtype)


def split_remainders(left: np.ndarray, totals: np.ndarray) -> np.ndarray:
    """(n_left H(left) + n_right H(right)) / n, for each row of class counts in `left`."""
    return (_bits(left) + _bits(totals - left)) / totals.sum()


def _bits(counts: np.ndarray) -> np.ndarray:
    """n H = Σ count · log₂(n / count) for each row of counts, where an absent class adds 0."""
    sizes = counts.sum(axis=1, keepdims=True)
    return np.sum(counts * np.log2(sizes / np.maximum(counts, 1)), axis=1)
