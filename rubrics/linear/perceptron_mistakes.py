"""Known mistakes in classifiers with a hard threshold."""

from collections.abc import Callable

import numpy as np

from reference.linear import (
    linear_predict,
    perceptron_train,
    stochastic_gradient_descent,
    threshold_classify,
)
from reference.linear.inputs import design_matrix
from rubrics.linear.classifier_cases import epochs_to_settle

Change = Callable[[np.ndarray, int, np.ndarray], np.ndarray]


def per_row(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, change: Change
) -> np.ndarray:
    """Make passes of w ← w + rate × change(x, label, w)."""
    for x, label in list(zip(design_matrix(X), y.tolist())) * epochs:
        w = w + rate * change(x, label, w)
    return w


def per_step(
    X: np.ndarray,
    y: np.ndarray,
    w: np.ndarray,
    rate: float,
    steps: int,
    error: Callable[[np.ndarray], np.ndarray],
) -> np.ndarray:
    """Take batch steps of w ← w + rate × Σ error(w·x) x."""
    rows = design_matrix(X)
    for _ in range(steps):
        w = w + rate * error(rows @ w) @ rows
    return w


def _fires(z: float | np.ndarray) -> int:
    return int(z >= 0)


def _without_dummy(x: np.ndarray) -> np.ndarray:
    return np.append(0, x[1:])


def classify_strictly(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return (linear_predict(X, w) > 0).astype(int)


def classify_with_signs(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return 2 * threshold_classify(X, w) - 1


def classify_strictly_with_signs(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return 2 * classify_strictly(X, w) - 1


def classify_without_bias(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return (X @ w[1:] >= 0).astype(int)


def classify_at_one_half(X: np.ndarray, w: np.ndarray) -> np.ndarray:
    return (linear_predict(X, w) >= 0.5).astype(int)


def perceptron_fixed_bias(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (t - _fires(w @ x)) * _without_dummy(x))


def perceptron_unused_bias(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    trained = perceptron_fixed_bias(X, y, _without_dummy(w), rate, epochs)
    return np.append(w[0], trained[1:])


def perceptron_strict(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (t - int(w @ x > 0)) * x)


def perceptron_unthresholded(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    with np.errstate(over="ignore", invalid="ignore"):
        return stochastic_gradient_descent(X, y, w, rate, epochs)


def perceptron_unthresholded_when_wrong(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (t != _fires(w @ x)) * (t - w @ x) * x)


def perceptron_signed_output(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (t - (1 if w @ x >= 0 else -1)) * x)


def perceptron_signed_strict_output(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (t - (1 if w @ x > 0 else -1)) * x)


def perceptron_reversed(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (_fires(w @ x) - t) * x)


def perceptron_misplaced_bracket(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_row(X, y, w, rate, epochs, lambda x, t, w: t - _fires(w @ x) * x)


def perceptron_all_into_first(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    first = np.eye(len(w))[1]
    return per_row(X, y, w, rate, epochs, lambda x, t, w: (t - _fires(w @ x)) * x.sum() * first)


def perceptron_weight_by_weight(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    w = np.array(w, dtype=float)
    for x, label in list(zip(design_matrix(X), y)) * epochs:
        for i in range(len(w)):
            w[i] += rate * (label - _fires(w @ x)) * x[i]
    return w


def perceptron_in_batches(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return per_step(X, y, w, rate, epochs, lambda z: y - (z >= 0))


def perceptron_from_zeros(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return perceptron_train(X, y, np.zeros(len(w)), rate, epochs)


def perceptron_rate_one(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return perceptron_train(X, y, w, 1, epochs)


def perceptron_one_epoch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return perceptron_train(X, y, w, rate, min(epochs, 1))


def perceptron_always_one_epoch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return perceptron_train(X, y, w, rate, 1)


def separable_through_origin(X: np.ndarray, y: np.ndarray) -> bool:
    return epochs_to_settle(X, y, 100) is not None


def separable_in_one_epoch(X: np.ndarray, y: np.ndarray) -> bool:
    return epochs_to_settle(design_matrix(X), y, 1) is not None


def separable_in_ten_epochs(X: np.ndarray, y: np.ndarray) -> bool:
    return epochs_to_settle(design_matrix(X), y, 10) is not None


def separable_along_an_axis(X: np.ndarray, y: np.ndarray) -> bool:
    if not np.ptp(y):
        return True
    ones, zeros = X[y == 1], X[y == 0]
    return bool(np.any((ones.min(0) > zeros.max(0)) | (zeros.min(0) > ones.max(0))))


def separable_by_regression(X: np.ndarray, y: np.ndarray) -> bool:
    w = np.linalg.lstsq(design_matrix(X), 2 * y - 1, rcond=None)[0]
    return bool(np.all(threshold_classify(X, w) == y))
