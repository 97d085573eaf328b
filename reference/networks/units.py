"""Single units, and the gradient of their loss L(w) = ½ Σ (t − o)²."""

import numpy as np
from numpy.typing import ArrayLike

from reference.linear import sigmoid
from reference.linear.inputs import check_non_negative, read_problem


def linear_unit_gradient(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return ∇L = −Σ (t − o) x for the linear unit o = w·x.

    >>> linear_unit_gradient([[2, 1]], [12], [0, 3, 4]).tolist()
    [-2.0, -4.0, -2.0]
    """
    rows, t, w = read_problem(X, y, weights)
    return -rows.T @ (t - rows @ w)


def delta_rule_step(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float
) -> np.ndarray:
    """Return a linear unit's weights after the change Δw = −η ∇L = η Σ (t − o) x.

    >>> delta_rule_step([[2, 1]], [12], [0, 3, 4], 0.25).tolist()
    [0.5, 4.0, 4.5]
    """
    check_non_negative(learning_rate=learning_rate)
    return np.asarray(weights, dtype=float) - learning_rate * linear_unit_gradient(X, y, weights)


def sigmoid_unit_gradient(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return ∇L = −Σ (t − o) o (1 − o) x for the sigmoid unit o = σ(w·x).

    >>> sigmoid_unit_gradient([[2]], [1], [0, 0]).tolist()
    [-0.125, -0.25]
    """
    rows, t, w = read_problem(X, y, weights)
    o = sigmoid(rows @ w)
    return -rows.T @ ((t - o) * o * (1 - o))
