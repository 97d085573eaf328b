"""Fewer dimensions: new features that keep the variance, or the best of the old ones."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.information import information_gain
from reference.neighbours._checks import as_rows, check_not_empty, check_range

Table = Sequence[Mapping[str, str]]


def principal_components(X: ArrayLike, count: int) -> np.ndarray:
    """The `count` unit directions along which X varies most, one in each row, largest first.

    They are the eigenvectors of the covariance matrix, and so the right singular vectors of
    the centred data. The sign of each is arbitrary.

    >>> abs(principal_components([[1, 1], [4, 5], [7, 9]], 1)).round(4).tolist()
    [[0.6, 0.8]]
    """
    X = as_rows("X", X)
    check_range("count", count, 1, min(X.shape))
    _, _, directions = np.linalg.svd(X - X.mean(axis=0), full_matrices=False)
    return directions[:count]


def project_on_components(X: ArrayLike, components: ArrayLike) -> np.ndarray:
    """The coordinates of the centred rows along each component: (X − μ) Vᵀ.

    >>> project_on_components([[1, 1], [7, 9]], [[0.6, 0.8]]).round(4).tolist()
    [[-5.0], [5.0]]
    """
    X = as_rows("X", X)
    return (X - X.mean(axis=0)) @ as_rows("components", components, X.shape[1]).T


def chi_squared_relevance(examples: Table, attribute: str, target: str) -> float:
    """The deviation Δ of an attribute's class counts from those of an irrelevant attribute.

    >>> chi_squared_relevance([{"A": "x", "T": "yes"}, {"A": "y", "T": "no"}], "A", "T")
    2.0
    """
    from reference.pruning import chi_squared_deviation  # nothing else here needs that topic

    check_not_empty("examples", examples)
    counts = Counter((row[attribute], row[target]) for row in examples)
    values = dict.fromkeys(value for value, _ in counts)
    labels = dict.fromkeys(label for _, label in counts)
    if len(labels) == 1:
        return 0.0
    return chi_squared_deviation([[counts[value, label] for label in labels] for value in values])


def select_features(
    examples: Table,
    target: str,
    count: int,
    relevance: Callable[[Table, str, str], float] = information_gain,
) -> list[str]:
    """The `count` attributes that score highest alone, by gain or by `chi_squared_relevance`.

    >>> rows = [{"A": "x", "B": "x", "T": "yes"}, {"A": "x", "B": "y", "T": "no"}]
    >>> select_features(rows, "T", 1)
    ['B']
    """
    check_not_empty("examples", examples)
    attributes = [name for name in examples[0] if name != target]
    check_range("count", count, 0, len(attributes))
    return sorted(attributes, key=lambda name: -relevance(examples, name, target))[:count]
