"""Regression that minimises Loss(w) + λ Complexity(w). The bias is never penalised."""

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import (
    check_non_negative,
    check_positive,
    design_matrix,
    read_matrix,
    read_targets,
    read_vector,
)
from reference.linear.regression import solve_least_squares

_MAX_SWEEPS = 100_000
_SETTLED = 1e-12


def weight_complexity(weights: ArrayLike, q: float) -> float:
    """Return L_q(w) = Σ |wᵢ|^q over i ≥ 1.

    >>> weight_complexity([10, 3, -4], 1), weight_complexity([10, 3, -4], 2)
    (7.0, 25.0)
    """
    check_positive(q=q)
    return float(np.sum(np.abs(read_vector(weights, "weights")[1:]) ** q))


def ridge_regression(X: ArrayLike, y: ArrayLike, penalty: float) -> np.ndarray:
    """Return the weights that minimise Σⱼ (yⱼ − w·xⱼ)² + λ Σ wᵢ² over i ≥ 1.

    They solve (XᵀX + λD) w = Xᵀy, where D is the identity with a 0 in the bias's place. That is
    plain least squares with one more example per feature, whose squared error is λwᵢ².

    >>> ridge_regression([[0], [2]], [0, 4], 2).round(6).tolist()
    [1.0, 1.0]
    """
    check_non_negative(penalty=penalty)
    rows = design_matrix(X)
    extra_rows = np.sqrt(penalty) * np.eye(rows.shape[1])[1:]
    targets = np.concatenate([read_targets(y, rows), np.zeros(len(extra_rows))])
    return solve_least_squares(np.vstack([rows, extra_rows]), targets)


def lasso_regression(X: ArrayLike, y: ArrayLike, penalty: float) -> np.ndarray:
    """Return the weights that minimise Σⱼ (yⱼ − w·xⱼ)² + λ Σ |wᵢ| over i ≥ 1.

    Subtracting the means takes the bias out of the problem. Then coordinate descent gives each
    weight in turn its best value, which is exactly 0 for a feature that explains too little.

    >>> lasso_regression([[1, 1], [1, -1], [-1, 1], [-1, -1]], [9, 7, 3, 1], 8).tolist()
    [5.0, 2.0, 0.0]
    """
    check_non_negative(penalty=penalty)
    X = read_matrix(X, "X")
    y = read_targets(y, X)
    slopes = _coordinate_descent(X - X.mean(axis=0), y - y.mean(), penalty)
    return np.concatenate([[y.mean() - slopes @ X.mean(axis=0)], slopes])


def _coordinate_descent(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    """Repeat wᵢ ← shrink(xᵢ·r, λ/2) / xᵢ·xᵢ, where r is the residual without column xᵢ."""
    w = np.zeros(X.shape[1])
    varying = np.flatnonzero(np.ptp(X, axis=0))
    settled = _SETTLED * np.linalg.norm(y)
    for _ in range(_MAX_SWEEPS):
        before = w.copy()
        for i in varying:
            column = X[:, i]
            residual = y - X @ w + w[i] * column
            w[i] = _shrink(column @ residual, penalty / 2) / (column @ column)
        if np.linalg.norm(X @ (w - before)) <= settled:
            return w
    raise ValueError("the weights do not settle: some columns of X are almost dependent")


def _shrink(value: float, amount: float) -> float:
    """Move `value` towards 0 by `amount`, stopping at 0."""
    return value - min(max(value, -amount), amount)
