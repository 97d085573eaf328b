"""Intermediate values, shown under a counterexample."""

from typing import Any

import numpy as np

from reference.linear import (
    batch_gradient_descent,
    linear_predict,
    logistic_predict,
    perceptron_train,
    sigmoid,
)

Steps = list[tuple[str, Any]]

_SHOWN = 4


def prediction_working(X: np.ndarray, weights: np.ndarray) -> Steps:
    return [
        ("the bias w₀", float(weights[0])),
        ("w₁x₁ + … + wₙxₙ for each row", (X @ weights[1:]).tolist()),
        ("w·x for each row", linear_predict(X, weights).tolist()),
    ]


def line_working(x: np.ndarray, y: np.ndarray) -> Steps:
    sums = {"Σx": x, "Σy": y, "Σxy": x * y, "Σx²": x * x}
    return [("N", len(x)), *((label, float(terms.sum())) for label, terms in sums.items())]


def error_working(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> Steps:
    predictions = linear_predict(X, weights)
    return [("w·x for each row", predictions.tolist()), ("y - w·x", (y - predictions).tolist())]


def descent_working(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, steps: int
) -> Steps:
    if steps == 0:
        return [("with no steps, the weights stay", weights.tolist())]
    after = batch_gradient_descent(X, y, weights, learning_rate, 1)
    return [
        *error_working(X, y, weights),
        ("Σ (y - w·x) x", ((after - weights) / learning_rate).tolist()),
        ("weights after step 1", after.tolist()),
    ]


def complexity_working(weights: np.ndarray, q: float) -> Steps:
    return [("|w|^q for each weight but the bias", (np.abs(weights[1:]) ** q).tolist())]


def perceptron_working(
    X: np.ndarray, y: np.ndarray, weights: np.ndarray, learning_rate: float, epochs: int
) -> Steps:
    if epochs == 0:
        return [("with no epochs, the weights stay", weights.tolist())]
    steps: Steps = []
    for i, (x, label) in enumerate(zip(X[:_SHOWN], y)):
        steps.append((f"epoch 1: w·x for X[{i}]", float(linear_predict([x], weights)[0])))
        weights = perceptron_train([x], [label], weights, learning_rate, 1)
        steps.append((f"epoch 1: weights after X[{i}]", weights.tolist()))
    return steps


def sigmoid_working(z: float) -> Steps:
    if z < -700:
        return [("e^(-z)", "too large for a float")]
    return [("e^(-z)", float(np.exp(-z))), ("1 + e^(-z)", float(1 + np.exp(-z)))]


def slope_working(z: float) -> Steps:
    return [("σ(z)", sigmoid(z)), ("1 - σ(z)", sigmoid(-z))]


def logistic_step_working(
    x: np.ndarray, label: int, weights: np.ndarray, learning_rate: float
) -> Steps:
    z = float(linear_predict([x], weights)[0])
    h = sigmoid(z)
    return [
        ("w·x", z),
        ("h", h),
        ("α (y - h) h (1 - h)", learning_rate * (label - h) * h * (1 - h)),
    ]


def likelihood_working(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> Steps:
    h = logistic_predict(X, weights)
    return [
        ("w·x for each row", linear_predict(X, weights).tolist()),
        ("h for each row", h.tolist()),
        ("probability of each row's own label", np.where(y == 1, h, 1 - h).tolist()),
    ]
