"""Checks on the arguments that this topic's functions share."""

import numpy as np
from numpy.typing import ArrayLike


def labelled_rows(X: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """X as a float matrix, and y as one label of −1 or +1 for each of its rows."""
    rows, labels = np.asarray(X, dtype=float), np.asarray(y, dtype=float)
    if rows.ndim != 2 or rows.size == 0 or labels.shape != rows.shape[:1]:
        raise ValueError(f"need shapes (rows, features) and (rows,): {rows.shape}, {labels.shape}")
    if not np.isfinite(rows).all():
        raise ValueError("X must hold finite numbers")
    if np.any(np.abs(labels) != 1):
        raise ValueError(f"labels must be -1 or +1, got {np.unique(labels).tolist()}")
    return rows, labels


def weights_for(count: int, weights: ArrayLike) -> np.ndarray:
    """`count` non-negative weights, not all zero, as a float vector."""
    vector = np.asarray(weights, dtype=float)
    if vector.shape != (count,):
        raise ValueError(f"need {count} weights, got an array of shape {vector.shape}")
    if not np.all(vector >= 0) or not vector.any():
        raise ValueError("weights must be non-negative, and at least one must be positive")
    return vector
