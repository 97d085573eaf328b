"""Reading arguments as fresh float arrays, with a ValueError for those outside the domain."""

import math
from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike


def read_vector(values: ArrayLike, name: str, length: int | None = None) -> np.ndarray:
    """Return a copy of `values` as a flat array, of `length` numbers if that is given."""
    vector = np.array(values, dtype=float)
    if vector.ndim != 1 or length not in (None, vector.size):
        wanted = "a flat array" if length is None else f"a flat array of length {length}"
        raise ValueError(f"{name} must be {wanted}, but has shape {vector.shape}")
    return _finite(vector, name)


def read_matrix(values: ArrayLike, name: str) -> np.ndarray:
    """Return a copy of `values` as a 2-D array with at least one row."""
    matrix = np.array(values, dtype=float)
    if matrix.ndim != 2 or len(matrix) == 0:
        raise ValueError(f"{name} must be 2-D with at least one row, but has shape {matrix.shape}")
    return _finite(matrix, name)


def design_matrix(X: ArrayLike) -> np.ndarray:
    """Return `X` with the dummy input x₀ = 1 in front of every row."""
    matrix = read_matrix(X, "X")
    return np.hstack([np.ones((len(matrix), 1)), matrix])


def read_weights(weights: ArrayLike, rows: np.ndarray) -> np.ndarray:
    """Return a copy of `weights`, which has a number for each column of a design matrix."""
    return read_vector(weights, "weights (the bias, then one per feature)", rows.shape[1])


def read_problem(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, labels: Collection[int] | None = None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the design matrix, the targets (all among `labels`, if given) and the weights."""
    rows = design_matrix(X)
    return rows, read_targets(y, rows, labels), read_weights(weights, rows)


def read_targets(
    y: ArrayLike, rows: np.ndarray, labels: Collection[int] | None = None
) -> np.ndarray:
    """Return a copy of `y`, which has a target for each row, all among `labels` if given."""
    targets = read_vector(y, "y", len(rows))
    if labels is not None and (others := set(targets.tolist()).difference(labels)):
        raise ValueError(f"the labels must be among {list(labels)}, but one is {min(others):g}")
    return targets


def check_non_negative(**numbers: float) -> None:
    """Refuse any of the named numbers that is negative, infinite or NaN."""
    for name, number in numbers.items():
        if not 0 <= number < math.inf:
            raise ValueError(f"{name} must be finite and at least 0, but is {number}")


def check_positive(**numbers: float) -> None:
    """Refuse any of the named numbers that is 0, negative, infinite or NaN."""
    for name, number in numbers.items():
        if not 0 < number < math.inf:
            raise ValueError(f"{name} must be finite and above 0, but is {number}")


def _finite(array: np.ndarray, name: str) -> np.ndarray:
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers, but holds NaN or an infinity")
    return array
