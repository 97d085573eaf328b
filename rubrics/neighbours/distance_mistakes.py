"""Known mistakes in distances, scaling and principal components."""

from typing import Any

import numpy as np
from numpy import ndarray as Array

from grader.authoring import as_array, same
from reference.neighbours import (
    covariance_matrix,
    mahalanobis_distortion,
    minkowski_distance,
    principal_components,
    z_score,
)
from rubrics.neighbours.judges import match_up_to_sign


def distance_without_root(a: Array, b: Array, p: float) -> float:
    return float(np.sum(np.abs(a - b) ** p))


def distance_with_square_root(a: Array, b: Array, p: float) -> float:
    return distance_without_root(a, b, p) ** 0.5


def distance_without_abs(a: Array, b: Array, p: float) -> float:
    with np.errstate(invalid="ignore"):
        return float(np.sum((a - b) ** p) ** (1 / p))


def reversed_distance_without_abs(a: Array, b: Array, p: float) -> float:
    return distance_without_abs(b, a, p)


def always_euclidean(a: Array, b: Array, p: float) -> float:
    return minkowski_distance(a, b, 2)


def z_with_sample_deviation(X: Array) -> Array:
    return z_score(X) * np.sqrt((len(X) - 1) / len(X))


def z_with_unguarded_sample_deviation(X: Array) -> Array:
    return z_with_sample_deviation(X) + z_unguarded(X) * 0


def z_unguarded(X: Array) -> Array:
    with np.errstate(invalid="ignore"):
        return (X - X.mean(axis=0)) / X.std(axis=0)


def z_guarded_at_exactly_zero(X: Array) -> Array:
    return np.nan_to_num(z_unguarded(X))


def fits_exact_zero_guard(got: Any, X: Array) -> bool:
    """Rounding error divided by itself leaves a constant column at 1 or -1."""
    z, constant = as_array(got, shape=X.shape), np.ptp(X, axis=0) == 0
    return same(np.where(constant & np.isclose(np.abs(z), 1), 0, z), z_score(X))


def z_over_whole_array(X: Array) -> Array:
    return z_score(X.reshape(-1, 1)).reshape(X.shape)


def z_over_variance(X: Array) -> Array:
    return z_score(X) / np.where(X.std(axis=0) > 0, X.std(axis=0), 1)


def mahalanobis_with_root(a: Array, b: Array, covariance: Array) -> float:
    return mahalanobis_distortion(a, b, covariance) ** 0.5


def mahalanobis_without_inverse(a: Array, b: Array, covariance: Array) -> float:
    return float((a - b) @ covariance @ (a - b))


def mahalanobis_from_diagonal(a: Array, b: Array, covariance: Array) -> float:
    return float(np.sum((a - b) ** 2 / np.diag(covariance)))


def edge_to_the_power(fraction: float, dimensions: int) -> float:
    return fraction**dimensions


def edge_without_brackets(fraction: float, dimensions: int) -> float:
    return fraction / dimensions


def _eigenvectors(X: Array) -> Array:
    """One in each row, smallest eigenvalue first, as `eigh` orders them."""
    return np.linalg.eigh(covariance_matrix(X))[1].T


def components_uncentered(X: Array, count: int) -> Array:
    return np.linalg.svd(X)[2][:count]


def fits_uncentered(got: Any, X: Array, count: int) -> None:
    match_up_to_sign(got, components_uncentered(X, count))


def components_smallest_first(X: Array, count: int) -> Array:
    return _eigenvectors(X)[:count]


def fits_smallest_first(got: Any, X: Array, count: int) -> bool:
    """By variance, since the directions with none are not unique."""
    rows, covariance = as_array(got, shape=(count, X.shape[1])), covariance_matrix(X)
    smallest = np.linalg.eigvalsh(covariance)[:count]
    unit = np.allclose(np.linalg.norm(rows, axis=1), 1, atol=1e-3)
    return unit and np.allclose(np.diag(rows @ covariance @ rows.T), smallest, 1e-3, 1e-3)


def components_from_rows(X: Array, count: int) -> Array:
    return _eigenvectors(X)[::-1].T[:count]


def fits_rows_of_eigenvector_matrix(got: Any, X: Array, count: int) -> bool:
    """Each row holds one coordinate of every eigenvector, in any order and with any signs."""
    rows = np.sort(np.abs(as_array(got, shape=(count, X.shape[1]))), axis=1)
    if np.linalg.matrix_rank(covariance_matrix(X)) < X.shape[1] - 1:
        return True  # the other eigenvectors are not unique
    matrix = np.sort(np.abs(_eigenvectors(X).T), axis=1)
    return all(np.abs(matrix - row).max(axis=1).min() < 1e-3 for row in rows)


def components_as_columns(X: Array, count: int) -> Array:
    return principal_components(X, count).T


def fits_columns(got: Any, X: Array, count: int) -> None:
    match_up_to_sign(as_array(got, shape=(X.shape[1], count)).T, principal_components(X, count))
