"""k-means, also called vector quantisation: its centres are the codewords of a codebook.

Closeness is squared Euclidean distortion. Pass `covariance` for Mahalanobis distortion, or a
diagonal matrix of variances for z-normalised distortion. Ties go to the earlier codeword.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.neighbours._checks import (
    as_covariance,
    as_point,
    as_rows,
    check_labels,
    check_not_empty,
    check_range,
)


def quantize(
    x: ArrayLike, codebook: ArrayLike, *, covariance: ArrayLike | None = None
) -> np.ndarray:
    """The codeword closest to x: cᵢ, where i = argmin d(x, cᵢ).

    >>> quantize([4, 1], [[0, 0], [5, 0]]).tolist()
    [5.0, 0.0]
    """
    codebook = as_rows("codebook", codebook)
    return codebook[_distortions([as_point("x", x)], codebook, covariance).argmin()]


def codebook_distortion(
    X: ArrayLike, codebook: ArrayLike, *, covariance: ArrayLike | None = None
) -> float:
    """The mean, over the rows x, of min d(x, cᵢ): what quantising them loses.

    >>> codebook_distortion([[1], [7]], [[0], [5]])
    2.5
    """
    return float(_distortions(X, codebook, covariance).min(axis=1).mean())


def k_means(
    X: ArrayLike, centers: ArrayLike, steps: int, *, covariance: ArrayLike | None = None
) -> np.ndarray:
    """Repeat `steps` times: give each row to its closest centre, then move each to its rows' mean.

    A centre that gets no rows stays where it is. No step raises `codebook_distortion`.

    >>> k_means([[0], [2], [10]], [[1.5], [7], [50]], 1).tolist()
    [[1.0], [10.0], [50.0]]
    """
    check_range("steps", steps, 0)
    X, centers = as_rows("X", X), as_rows("centers", centers)
    for _ in range(steps):
        owners = _distortions(X, centers, covariance).argmin(axis=1)
        for cluster in set(owners.tolist()):
            centers[cluster] = X[owners == cluster].mean(axis=0)
    return centers


def random_centers(X: ArrayLike, k: int, seed: int) -> np.ndarray:
    """k different points of X, drawn at random as a start for k-means.

    >>> sorted(random_centers([[1], [1], [2]], 2, seed=0).tolist())
    [[1.0], [2.0]]
    """
    distinct = np.unique(as_rows("X", X), axis=0)
    check_range("k, a number of different points,", k, 1, len(distinct))
    return np.random.default_rng(seed).choice(distinct, size=k, replace=False)


def train_codebook(
    X: ArrayLike,
    k: int,
    seed: int,
    *,
    threshold: float = 0.999,
    covariance: ArrayLike | None = None,
) -> np.ndarray:
    """Run k-means from a random start until distortion / previous distortion ≥ threshold.

    >>> sorted(train_codebook([[0], [2], [10], [12]], 2, seed=0).tolist())
    [[1.0], [11.0]]
    """
    check_range("threshold", threshold, 0, 1)
    centers, previous = random_centers(X, k, seed), math.inf
    while True:
        centers = k_means(X, centers, 1, covariance=covariance)
        distortion = codebook_distortion(X, centers, covariance=covariance)
        if distortion == 0 or distortion / previous >= threshold:
            return centers
        previous = distortion


def k_means_restarts(
    X: ArrayLike, k: int, seed: int, *, starts: int = 10, covariance: ArrayLike | None = None
) -> np.ndarray:
    """The least distorting codebook from several random starts: one may end in a local minimum.

    >>> sorted(k_means_restarts([[0, 0], [0, 2], [9, 0], [9, 2]], 2, seed=0).tolist())
    [[0.0, 1.0], [9.0, 1.0]]
    """
    check_range("starts", starts, 1)
    seeds = np.random.default_rng(seed).integers(2**32, size=starts).tolist()
    codebooks = [train_codebook(X, k, each, covariance=covariance) for each in seeds]
    return min(codebooks, key=lambda book: codebook_distortion(X, book, covariance=covariance))


def train_class_codebooks(
    X: ArrayLike, y: ArrayLike, k: int, seed: int, *, covariance: ArrayLike | None = None
) -> dict[Any, np.ndarray]:
    """A codebook of k codewords for each class, trained on that class's rows alone.

    >>> train_class_codebooks([[0], [2], [9]], ["a", "a", "b"], 1, seed=0)["a"].tolist()
    [[1.0]]
    """
    X, y = as_rows("X", X), np.asarray(y)
    check_labels(X, y)
    return {
        label: train_codebook(X[y == label], k, seed, covariance=covariance)
        for label in dict.fromkeys(y.tolist())
    }


def vq_classify(
    X: ArrayLike, codebooks: Mapping[str, ArrayLike], *, covariance: ArrayLike | None = None
) -> str:
    """The one class whose codebook gives all the rows of X together the least distortion.

    >>> vq_classify([[1], [6]], {"low": [[0], [2]], "high": [[4], [7]]})
    'high'
    """
    check_not_empty("codebooks", codebooks)
    return min(
        codebooks, key=lambda label: codebook_distortion(X, codebooks[label], covariance=covariance)
    )


def _distortions(X: ArrayLike, codebook: ArrayLike, covariance: ArrayLike | None) -> np.ndarray:
    """d(x, c), with a row for each point and a column for each codeword."""
    X = as_rows("X", X)
    codebook = as_rows("the codebook", codebook, X.shape[1])
    if covariance is not None:
        X, codebook = _whitened(X, covariance), _whitened(codebook, covariance)
    return np.sum((X[:, None] - codebook) ** 2, axis=2)


def _whitened(X: np.ndarray, covariance: ArrayLike) -> np.ndarray:
    """With Σ = LLᵀ, Mahalanobis distortion is the Euclidean distortion of the points L⁻¹x."""
    root = np.linalg.cholesky(as_covariance(covariance, X.shape[1]))
    return np.linalg.solve(root, X.T).T
