"""How unlike two points are. A distortion is a squared distance, and so is not a metric."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.neighbours._checks import (
    as_covariance,
    as_point,
    as_rows,
    check_positive,
    check_range,
)


def minkowski_distance(a: ArrayLike, b: ArrayLike, p: float) -> float:
    """(Σ |aᵢ − bᵢ|^p)^(1/p): Manhattan distance for p = 1, Euclidean for p = 2.

    >>> minkowski_distance([0, 0], [3, -4], 2)
    5.0
    """
    check_range("p", p, 1)
    gaps = np.abs(_difference(a, b))
    largest = gaps.max()
    if largest == 0:
        return 0.0
    # Measured in units of the largest gap, no power can overflow.
    return float(largest * np.sum((gaps / largest) ** p) ** (1 / p))


def squared_distortion(a: ArrayLike, b: ArrayLike) -> float:
    """The squared Euclidean distance, (a − b)ᵀ(a − b).

    >>> squared_distortion([0, 0], [3, -4])
    25.0
    """
    difference = _difference(a, b)
    return float(difference @ difference)


def z_score(X: ArrayLike, *, training: ArrayLike | None = None) -> np.ndarray:
    """z = (x − μ) / σ in each column, where σ² = Σ (x − μ)² / n. A constant column gives zeros.

    For a test set or a new row, pass the `training` rows, and μ and σ are theirs. Otherwise the
    same point would get different scores in training and in use.

    >>> z_score([[1, 5], [3, 5]]).tolist()
    [[-1.0, 0.0], [1.0, 0.0]]
    >>> z_score([[4]], training=[[1], [3]]).tolist()
    [[2.0]]
    """
    X = seen = as_rows("X", X)
    if training is not None:
        seen = as_rows("training", training, X.shape[1])
    varies = np.ptp(seen, axis=0) > 0  # rounding can leave a constant column's σ just above 0
    return np.divide(X - seen.mean(axis=0), seen.std(axis=0), out=np.zeros_like(X), where=varies)


def z_normalized_distortion(a: ArrayLike, b: ArrayLike, deviations: ArrayLike) -> float:
    """Σ ((aᵢ − bᵢ) / σᵢ)²: the squared distance between the two points' z-scores.

    >>> z_normalized_distortion([0, 0], [2, 30], [2, 10])
    10.0
    """
    difference = _difference(a, b)
    deviations = as_point("deviations", deviations, len(difference))
    check_positive("each deviation", deviations.min())
    return float(np.sum((difference / deviations) ** 2))


def covariance_matrix(X: ArrayLike) -> np.ndarray:
    """Σᵢⱼ = the mean of (xᵢ − μᵢ)(xⱼ − μⱼ) over the n rows. Like `z_score`, it divides by n.

    >>> covariance_matrix([[0, 4], [2, 0]]).tolist()
    [[1.0, -2.0], [-2.0, 4.0]]
    """
    X = as_rows("X", X)
    centered = X - X.mean(axis=0)
    return centered.T @ centered / len(X)


def mahalanobis_distortion(a: ArrayLike, b: ArrayLike, covariance: ArrayLike) -> float:
    """(a − b)ᵀ Σ⁻¹ (a − b), which allows for the features' scales and correlations.

    >>> mahalanobis_distortion([2, 1], [0, 0], [[4, 0], [0, 1]])
    2.0
    """
    difference = _difference(a, b)
    covariance = as_covariance(covariance, len(difference))
    return float(difference @ np.linalg.solve(covariance, difference))


def violated_metric_axioms(
    distance: Callable[[Any, Any], float], points: Sequence[Any], tolerance: float = 1e-9
) -> list[str]:
    """The axioms of a metric that `distance` breaks on these points.

    Identity: d(x, x) = 0. Positivity: d(x, y) > 0 for x ≠ y. Symmetry: d(x, y) = d(y, x).
    Triangle inequality: d(x, y) + d(y, z) ≥ d(x, z).

    >>> violated_metric_axioms(squared_distortion, [[0], [1], [2]])
    ['triangle inequality']
    """
    indices = range(len(points))
    d = {(i, j): distance(points[i], points[j]) for i, j in product(indices, repeat=2)}
    holds = {
        "identity": all(abs(d[i, i]) <= tolerance for i in indices),
        "positivity": all(d[i, j] > 0 or np.array_equal(points[i], points[j]) for i, j in d),
        "symmetry": all(abs(d[i, j] - d[j, i]) <= tolerance for i, j in d),
        "triangle inequality": all(
            d[i, j] + d[j, k] >= d[i, k] - tolerance for i, j in d for k in indices
        ),
    }
    return [axiom for axiom, held in holds.items() if not held]


def _difference(a: ArrayLike, b: ArrayLike) -> np.ndarray:
    a = as_point("a", a)
    return a - as_point("b", b, len(a))
