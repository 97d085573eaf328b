"""Domain checks shared by this topic's functions."""

import math
from collections.abc import Sized

import numpy as np
from numpy.typing import ArrayLike


def as_point(name: str, values: ArrayLike, features: int | None = None) -> np.ndarray:
    """Copy one point's coordinates into a float array."""
    return _as_floats(name, values, 1, features)


def as_rows(name: str, values: ArrayLike, features: int | None = None) -> np.ndarray:
    """Copy points into a float array with a row for each."""
    return _as_floats(name, values, 2, features)


def as_covariance(values: ArrayLike, features: int) -> np.ndarray:
    matrix = as_rows("covariance", values, features)
    symmetric = len(matrix) == features and np.allclose(matrix, matrix.T)
    if not symmetric or np.linalg.eigvalsh(matrix)[0] <= 0:
        raise ValueError("covariance must be a symmetric, positive definite matrix")
    return matrix


def check_range(name: str, value: float, low: float, high: float = math.inf) -> None:
    if not (low <= value <= high and math.isfinite(value)):
        limits = f"finite and at least {low}" if high == math.inf else f"from {low} to {high}"
        raise ValueError(f"{name} must be {limits}, not {value}")


def check_positive(name: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise ValueError(f"{name} must be finite and above 0, not {value}")


def check_not_empty(name: str, values: Sized | None) -> None:
    if values is None or len(values) == 0:
        raise ValueError(f"{name} must not be empty")


def check_labels(X: np.ndarray, y: np.ndarray) -> None:
    if y.shape != (len(X),):
        raise ValueError(f"y must hold a label for each of {len(X)} rows, not shape {y.shape}")


def _as_floats(name: str, values: ArrayLike, axes: int, features: int | None) -> np.ndarray:
    array = np.array(values, dtype=float)
    if array.ndim != axes or array.size == 0:
        raise ValueError(f"{name} must be a non-empty {axes}-D array, not of shape {array.shape}")
    if features is not None and array.shape[-1] != features:
        raise ValueError(f"{name} must have {features} features, not {array.shape[-1]}")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold only finite numbers")
    return array
