"""Known mistakes in quantising, k-means and codebook classifiers.

A `fits_` function tells whether an answer could come from its mistake under any tie-break.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy import ndarray as Array

from grader.authoring import as_integer, as_label, same
from reference.neighbours import k_means
from rubrics.neighbours.judges import TIE, squared_distances, total_distortions

Codebooks = Mapping[str, Array]


def codeword_index(x: Array, codebook: Array) -> int:
    return int(squared_distances(x[None], codebook).argmin())


def fits_codeword_index(got: Any, x: Array, codebook: Array) -> bool:
    distortions = squared_distances(x[None], codebook)[0]
    return as_integer(got) in np.flatnonzero(distortions <= distortions.min() + TIE)


def manhattan_codeword(x: Array, codebook: Array) -> Array:
    return codebook[np.abs(codebook - x).sum(axis=1).argmin()]


def fits_manhattan_codeword(got: Any, x: Array, codebook: Array) -> bool:
    distances = np.abs(codebook - x).sum(axis=1)
    return any(same(got, row) for row in codebook[distances <= distances.min() + TIE])


def _lloyd(
    X: Array,
    centers: Array,
    steps: int,
    if_empty: Callable[[Array], Array | None] = lambda center: center,
    average: Callable[..., Array] = np.mean,
) -> Array:
    """k-means, where `if_empty` gives an empty cluster's new centre, or None to drop it."""
    for _ in range(steps):
        owners = squared_distances(X, centers).argmin(axis=1)
        moved = [
            average(X[owners == cluster], axis=0) if cluster in owners else if_empty(center)
            for cluster, center in enumerate(centers)
        ]
        centers = np.array([center for center in moved if center is not None])
    return centers


def means_with_nan(X: Array, centers: Array, steps: int) -> Array:
    return _lloyd(X, centers, steps, lambda center: center * np.nan)


def means_with_zero(X: Array, centers: Array, steps: int) -> Array:
    return _lloyd(X, centers, steps, np.zeros_like)


def means_dropping_empty(X: Array, centers: Array, steps: int) -> Array:
    return _lloyd(X, centers, steps, lambda center: None)


def medians(X: Array, centers: Array, steps: int) -> Array:
    return _lloyd(X, centers, steps, average=np.median)


def means_after_one_step(X: Array, centers: Array, steps: int) -> Array:
    return k_means(X, centers, 1)


def means_after_at_most_one_step(X: Array, centers: Array, steps: int) -> Array:
    return k_means(X, centers, min(steps, 1))


def means_at_convergence(X: Array, centers: Array, steps: int) -> Array:
    while not np.array_equal(centers, moved := k_means(X, centers, 1)):
        centers = moved
    return centers


def means_one_step_short(X: Array, centers: Array, steps: int) -> Array:
    return k_means(X, centers, max(steps - 1, 0))


def means_one_step_over(X: Array, centers: Array, steps: int) -> Array:
    return k_means(X, centers, steps + 1)


def _lowest(costs: Mapping[str, float]) -> str:
    return min(costs, key=lambda label: costs[label])


def _is_lowest(got: Any, costs: Mapping[str, float]) -> bool:
    return costs.get(as_label(got), np.inf) <= min(costs.values()) + TIE


def class_of_first_vector(X: Array, codebooks: Codebooks) -> str:
    return _lowest(total_distortions(X[:1], codebooks))


def fits_first_vector(got: Any, X: Array, codebooks: Codebooks) -> bool:
    return _is_lowest(got, total_distortions(X[:1], codebooks))


def _summed_distances(X: Array, codebooks: Codebooks) -> dict[str, float]:
    return {
        c: np.sqrt(squared_distances(X, book).min(axis=1)).sum() for c, book in codebooks.items()
    }


def class_by_plain_distance(X: Array, codebooks: Codebooks) -> str:
    return _lowest(_summed_distances(X, codebooks))


def fits_plain_distance(got: Any, X: Array, codebooks: Codebooks) -> bool:
    return _is_lowest(got, _summed_distances(X, codebooks))


def _to_every_codeword(X: Array, codebooks: Codebooks) -> dict[str, float]:
    return {label: squared_distances(X, book).sum() for label, book in codebooks.items()}


def class_by_every_codeword(X: Array, codebooks: Codebooks) -> str:
    return _lowest(_to_every_codeword(X, codebooks))


def fits_every_codeword(got: Any, X: Array, codebooks: Codebooks) -> bool:
    return _is_lowest(got, _to_every_codeword(X, codebooks))
