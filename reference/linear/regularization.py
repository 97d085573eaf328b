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

_ROUNDING = 1e-13  # As a share of the numbers involved.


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

    Subtracting the means takes the bias out of the problem. At the minimum, the residuals r pull on
    each non-zero weight just as hard as the penalty does: xᵢ·r = (λ/2) sign(wᵢ). A weight whose
    pull is weaker than that stays at exactly 0.

    The active-set method starts with every weight at 0. It frees the one that is pulled hardest,
    solves those equations for all the free weights, and repeats until no other wants to move.

    >>> lasso_regression([[1, 1], [1, -1], [-1, 1], [-1, -1]], [9, 7, 3, 1], 8).round(6).tolist()
    [5.0, 2.0, 0.0]
    """
    check_non_negative(penalty=penalty)
    X = read_matrix(X, "X")
    y = read_targets(y, X)
    slopes = _lasso_slopes(X - X.mean(axis=0), y - y.mean(), penalty)
    return np.concatenate([[y.mean() - slopes @ X.mean(axis=0)], slopes])


def constrained_regression(X: ArrayLike, y: ArrayLike, q: int, limit: float) -> np.ndarray:
    """Return the weights of least squared error with Σ |wᵢ|^q ≤ `limit`, for q = 1 or 2.

    They are the lasso or ridge weights for some λ. Complexity falls as λ grows, so doubling
    and then bisection find the least λ that meets the limit.

    >>> constrained_regression([[1, 1], [1, -1], [-1, 1], [-1, -1]], [9, 7, 3, 1], 1, 2).round(6)
    array([5., 2., 0.])
    """
    check_positive(limit=limit)
    if q not in (1, 2):
        raise ValueError(f"q must be 1 or 2, but is {q}")
    fit = lasso_regression if q == 1 else ridge_regression
    low, high = 0.0, 1.0
    while weight_complexity(fit(X, y, high), q) > limit:
        low, high = high, 2 * high
    for _ in range(50):
        middle = (low + high) / 2
        if weight_complexity(fit(X, y, middle), q) > limit:
            low = middle
        else:
            high = middle
    return fit(X, y, high)


def _lasso_slopes(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    """Run the active-set method on centred data."""
    products = X.T @ X
    products += _ROUNDING * np.diag(products.diagonal())  # Solvable even if columns are dependent.
    noise = 100 * _ROUNDING * np.linalg.norm(X, axis=0) * np.linalg.norm(y)
    w = np.zeros(X.shape[1])
    tried = set()
    # Each round lowers the cost, so only rounding can bring a pattern of signs back.
    while (pattern := tuple(np.sign(w))) not in tried:
        tried.add(pattern)
        pulls = X.T @ y - products @ w
        excess = np.where(w == 0, np.abs(pulls) - penalty / 2 - noise, 0)
        if not np.any(excess > 0):
            break
        signs, freed = np.sign(w), excess.argmax()
        signs[freed] = np.sign(pulls[freed])
        w = _solve_for_signs(products, X.T @ y - penalty / 2 * signs, w, signs)
    return w


def _solve_for_signs(A: np.ndarray, b: np.ndarray, w: np.ndarray, signs: np.ndarray) -> np.ndarray:
    """Move the weights with a sign towards the solution of Aw = b. One that reaches 0 stays."""
    free = np.flatnonzero(signs)
    goal = np.zeros_like(w)
    goal[free] = np.linalg.solve(A[np.ix_(free, free)], b[free])
    crossing = np.flatnonzero(goal * signs < 0)
    if len(crossing) == 0:
        return goal
    shares = w[crossing] / (w[crossing] - goal[crossing])
    signs = signs.copy()
    signs[crossing[shares.argmin()]] = 0
    return _solve_for_signs(A, b, w + shares.min() * (goal - w), signs)
