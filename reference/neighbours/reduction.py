"""Fewer dimensions: new features that keep the variance, or the best of the old ones."""

import warnings
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.information import information_gain
from reference.neighbours._checks import as_point, as_rows, check_not_empty, check_range
from reference.neighbours.distances import covariance_matrix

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


def project_on_components(
    X: ArrayLike, components: ArrayLike, mean: ArrayLike | None = None
) -> np.ndarray:
    """The coordinates of the centred rows along each component: (X − μ) Vᵀ.

    μ is the `mean` of the training rows, from which the components were learned. It may be left
    out only when X is those very rows. If X cannot be, leaving it out brings a warning.

    >>> project_on_components([[7, 9]], [[0.6, 0.8]], mean=[4, 5]).round(4).tolist()
    [[5.0]]
    """
    X = as_rows("X", X)
    components = as_rows("components", components, X.shape[1])
    if mean is None:
        return _project_training_rows(X, components)
    return (X - as_point("mean", mean, X.shape[1])) @ components.T


def chi_squared_relevance(examples: Table, attribute: str, target: str) -> float:
    """The deviation Δ of an attribute's class counts from those of an irrelevant attribute.

    >>> chi_squared_relevance([{"A": "x", "T": "yes"}, {"A": "y", "T": "no"}], "A", "T")
    2.0
    """
    # Imported late, because nothing else here needs that topic.
    from reference.pruning import chi_squared_deviation, split_counts

    check_not_empty("examples", examples)
    return chi_squared_deviation(split_counts(examples, attribute, target))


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


def _project_training_rows(X: np.ndarray, components: np.ndarray) -> np.ndarray:
    """Centre X on its own mean. Components that came from X are eigenvectors of its covariance."""
    stretched = components @ covariance_matrix(X)
    variances = np.sum(stretched * components, axis=1, keepdims=True)
    turn = np.linalg.norm(stretched - variances * components)
    if len(X) == 1 or turn > 1e-3 * np.linalg.norm(stretched):
        warnings.warn(
            "the components were not learned from these rows, so centring on their mean shifts "
            "every coordinate; pass the training rows' mean as `mean`",
            stacklevel=3,
        )
    return (X - X.mean(axis=0)) @ components.T
