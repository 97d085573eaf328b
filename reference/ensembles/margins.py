"""The geometry of a linear separator, and the kernels that bend it."""

import math
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from reference.ensembles._inputs import labelled_rows


def signed_distances(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Each row's distance y (w₀ + w·x) / ‖w‖ from the separator, negative on the wrong side.

    The bias w₀ moves the separator without turning it, so it is no part of ‖w‖.

    >>> signed_distances([[2, 1], [0, 0]], [1, 1], [-5, 3, 4]).tolist()
    [1.0, -1.0]
    """
    rows, labels = labelled_rows(X, y)
    vector = np.asarray(weights, dtype=float)
    if vector.shape != (rows.shape[1] + 1,) or not vector[1:].any():
        raise ValueError("weights must be a bias and then one weight per feature, not all zero")
    bias, w = vector[0], vector[1:]
    return labels * (bias + rows @ w) / np.linalg.norm(w)


def margin(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> float:
    """The least signed distance: min y (w₀ + w·x) / ‖w‖. Positive if every row is on its side.

    >>> margin([[3, 4], [0, 0]], [1, -1], [-10, 3, 4])
    2.0
    """
    return float(signed_distances(X, y, weights).min())


def support_vectors(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, *, tolerance: float = 1e-6
) -> list[int]:
    """The indices of the rows that lie on the margin, to within the tolerance.

    >>> support_vectors([[0], [1], [3], [5]], [-1, -1, 1, 1], [-2, 1])
    [1, 2]
    """
    distances = signed_distances(X, y, weights)
    return np.flatnonzero(distances - distances.min() <= tolerance).tolist()


def kernel_matrix(X: ArrayLike, Z: ArrayLike, kind: str, parameter: float) -> np.ndarray:
    """K[i][j] = K(X[i], Z[j]): a dot product in a larger space that is never built.

    "linear" is x·z and ignores the parameter; "polynomial" is (1 + x·z)^d, and "rbf" is
    exp(−γ ‖x − z‖²), with the parameter as d or γ.

    >>> kernel_matrix([[1, 2]], [[1, 0], [1, 1]], "polynomial", 2).tolist()
    [[4.0, 16.0]]
    """
    x, z = np.asarray(X, dtype=float), np.asarray(Z, dtype=float)
    if x.ndim != 2 or x.shape[1:] != z.shape[1:]:
        raise ValueError(f"X and Z must be matrices of one width, got {x.shape} and {z.shape}")
    if kind == "linear":
        return x @ z.T
    if kind == "polynomial":
        if parameter < 1 or parameter != int(parameter):
            raise ValueError(f"the degree must be a positive integer, got {parameter}")
        return (1 + x @ z.T) ** parameter
    if kind == "rbf":
        if parameter <= 0:
            raise ValueError(f"gamma must be positive, got {parameter}")
        return np.exp(-parameter * _squared_distances(x, z))
    raise ValueError(f'kind must be "linear", "polynomial" or "rbf", got {kind!r}')


def polynomial_features(X: ArrayLike, degree: int) -> np.ndarray:
    """The rows in the polynomial kernel's larger space: φ(x)·φ(z) = (1 + x·z)^d.

    φ(x) holds every product of d factors from 1, x₁, x₂ and so on. That is (n + 1)^d numbers for n
    features, which is why a machine uses the kernel and never builds them.

    >>> polynomial_features([[3]], 2).tolist()
    [[1.0, 3.0, 3.0, 9.0]]
    """
    rows = np.asarray(X, dtype=float)
    if rows.ndim != 2 or degree < 1:
        raise ValueError(f"need a matrix and a degree of at least 1, got {rows.shape}, {degree}")
    factors = np.column_stack([np.ones(len(rows)), rows]).T
    return np.column_stack([math.prod(chosen) for chosen in product(factors, repeat=degree)])


def _squared_distances(x: np.ndarray, z: np.ndarray) -> np.ndarray:
    """‖x − z‖² = x·x − 2 x·z + z·z for each pair of rows, with no table of all the differences."""
    x, z = x - z.mean(axis=0), z - z.mean(axis=0)  # Far from the origin, the sum would lose digits.
    return np.sum(x**2, axis=1, keepdims=True) - 2 * x @ z.T + np.sum(z**2, axis=1)
