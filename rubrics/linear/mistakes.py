"""Known mistakes in linear functions, closed-form fits and regularisation."""

import numpy as np

from reference.linear import (
    lasso_regression,
    linear_predict,
    normal_equation,
    ridge_regression,
    squared_loss_gradient,
    univariate_regression,
    weight_complexity,
)
from reference.linear.inputs import design_matrix


def predict_without_bias(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return X @ w[1:]


def predict_with_bias_last(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return linear_predict(X, np.roll(w, 1))


def predict_with_bias_per_feature(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return (X * w[1:] + w[0]).sum(axis=1)


def line_with_slope_first(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return univariate_regression(x, y)[::-1]


def line_with_intercept_undivided(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return univariate_regression(x, y) * [len(x), 1]


def line_through_origin(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.array([0.0, x @ y / (x @ x)])


def line_with_x_sorted(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return univariate_regression(np.sort(x), y)


def line_with_mixed_variances(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    slope = np.cov(x, y)[0, 1] / np.var(x)
    return np.array([y.mean() - slope * x.mean(), slope])


def fit_without_ones(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.linalg.lstsq(X, y, rcond=None)[0]


def fit_with_zero_bias(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.append(0.0, fit_without_ones(X, y))


def fit_with_bias_last(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.roll(normal_equation(X, y), -1)


def fit_with_elementwise_product(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    rows = design_matrix(X)
    return np.linalg.inv(rows.T @ rows) * (y @ rows)


def gradient_times_weights(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return squared_loss_gradient(X, y, w) * w


def gradient_times_weights_but_bias(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return squared_loss_gradient(X, y, w) * np.append(1, w[1:])


def gradient_negated(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return -squared_loss_gradient(X, y, w)


def gradient_halved(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return squared_loss_gradient(X, y, w) / 2


def gradient_as_update(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return -squared_loss_gradient(X, y, w) / 2


def gradient_averaged(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return squared_loss_gradient(X, y, w) / len(X)


def gradient_without_bias(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> np.ndarray:
    return squared_loss_gradient(X, y, np.append(0, w[1:]))


def complexity_always_squared(w: np.ndarray, q: float) -> float:
    return weight_complexity(w, 2)


def complexity_with_bias(w: np.ndarray, q: float) -> float:
    return weight_complexity(np.append(0, w), q)


def complexity_with_root(w: np.ndarray, q: float) -> float:
    return float(weight_complexity(w, q) ** (1 / q))


def complexity_with_signs(w: np.ndarray, q: float) -> float:
    with np.errstate(invalid="ignore"):
        return float(np.sum(w[1:] ** q))


def ridge_penalizing_bias(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    rows = design_matrix(X)
    return np.linalg.solve(rows.T @ rows + penalty * np.eye(rows.shape[1]), rows.T @ y)


def ridge_on_mean_loss(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return ridge_regression(X, y, penalty * len(X))


def ridge_with_squared_penalty(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return ridge_regression(X, y, penalty**2)


def fit_ignoring_penalty(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return np.linalg.lstsq(design_matrix(X), y, rcond=None)[0]


def lasso_shrinking_twice_as_far(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return lasso_regression(X, y, 2 * penalty)


def lasso_on_mean_loss(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return lasso_regression(X, y, penalty * len(X))


def lasso_on_half_mean_loss(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return lasso_regression(X, y, 2 * penalty * len(X))


def lasso_as_ridge(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    return ridge_regression(X, y, penalty)


def lasso_penalizing_bias(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    """Mirror the rows through the origin, so that the column of ones is an ordinary feature."""
    rows = design_matrix(X)
    return lasso_regression(np.vstack([rows, -rows]), np.append(y, -y), 2 * penalty)[1:]


def lasso_after_one_round(X: np.ndarray, y: np.ndarray, penalty: float) -> np.ndarray:
    w = np.append(y.mean(), np.zeros(X.shape[1]))
    for i, column in enumerate(X.T, start=1):
        pull = column @ (y - linear_predict(X, w))
        w[i] = np.sign(pull) * max(abs(pull) - penalty / 2, 0) / (column @ column)
    return w
