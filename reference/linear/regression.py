"""Linear functions, their squared error, and the weights that minimise it."""

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import (
    design_matrix,
    read_problem,
    read_targets,
    read_vector,
    read_weights,
)


def linear_predict(X: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return h(x) = w·x = w₀ + Σᵢ wᵢxᵢ for each row x of `X`.

    >>> linear_predict([[2, 1], [0, 5]], [1, 3, 4]).tolist()
    [11.0, 21.0]
    """
    rows = design_matrix(X)
    return rows @ read_weights(weights, rows)


def linear_squared_error(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> float:
    """Return the summed squared error Σⱼ (yⱼ − w·xⱼ)².

    >>> linear_squared_error([[2, 1]], [12], [0, 3, 4])
    4.0
    """
    rows, y, w = read_problem(X, y, weights)
    return float(np.sum((y - rows @ w) ** 2))


def linear_mean_squared_error(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> float:
    """Return the mean squared error (1/N) Σⱼ (yⱼ − w·xⱼ)².

    >>> linear_mean_squared_error([[1], [2]], [2, 5], [0, 1])
    5.0
    """
    return linear_squared_error(X, y, weights) / np.size(y)


def squared_loss_gradient(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return the gradient of Σⱼ (yⱼ − w·xⱼ)², which is −2 Σⱼ (yⱼ − w·xⱼ) xⱼ.

    >>> squared_loss_gradient([[2, 1]], [12], [0, 3, 4]).tolist()
    [-4.0, -8.0, -4.0]
    """
    rows, y, w = read_problem(X, y, weights)
    return -2 * rows.T @ (y - rows @ w)


def univariate_regression(x: ArrayLike, y: ArrayLike) -> np.ndarray:
    """Return [w₀, w₁] for the line w₀ + w₁x of least squared error.

    w₁ = Σ (x − x̄)(y − ȳ) / Σ (x − x̄)² and w₀ = ȳ − w₁x̄. The book's quotient
    (N Σxy − Σx Σy) / (N Σx² − (Σx)²) is the same slope, but loses digits when x is far from 0.

    >>> univariate_regression([0, 1, 2], [1, 2, 6]).tolist()
    [0.5, 2.5]
    """
    x = read_vector(x, "x")
    y = read_targets(y, x)
    if len(set(x)) < 2:
        raise ValueError("x must hold at least two different values to fix a slope")
    deviations = x - x.mean()
    slope = deviations @ (y - y.mean()) / (deviations @ deviations)
    return np.array([y.mean() - slope * x.mean(), slope])


def normal_equation(X: ArrayLike, y: ArrayLike) -> np.ndarray:
    """Return the weights of least squared error, w = (XᵀX)⁻¹Xᵀy, where X gains a column of ones.

    >>> normal_equation([[0, 0], [1, 0], [0, 1]], [1, 3, -2]).round(6).tolist()
    [1.0, 2.0, -3.0]
    """
    rows = design_matrix(X)
    return solve_least_squares(rows, read_targets(y, rows))


def solve_least_squares(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Solve AᵀA w = Aᵀb without forming AᵀA, which would lose half of the digits."""
    scales = np.abs(A).max(axis=0)  # So that the rank does not depend on the features' units.
    if scales.all():
        solution, _, rank, _ = np.linalg.lstsq(A / scales, b, rcond=None)
        if rank == len(scales):
            return solution / scales
    raise ValueError(
        "the best weights are not unique: X has too few rows, "
        "or a column that is constant or a combination of the others"
    )
