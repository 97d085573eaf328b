"""Linear classifiers with a soft threshold: h(x) = σ(w·x), read as the probability of class 1.

Two rules train them. Descent on the squared loss has the factor h(1 − h) in its update; ascent on
the log likelihood does not.
"""

from collections.abc import Callable
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import check_non_negative, read_problem, read_vector
from reference.linear.regression import linear_predict

_BINARY = (0, 1)


@overload
def sigmoid(z: float) -> float: ...
@overload
def sigmoid(z: np.ndarray) -> np.ndarray: ...
def sigmoid(z: ArrayLike) -> float | np.ndarray:
    """Return σ(z) = 1 / (1 + e^(−z)), of a number or of each number in an array.

    For z < 0 it uses the equal form e^z / (e^z + 1), so no exponent is ever positive.

    >>> round(sigmoid(0.4), 4), sigmoid(-1000)
    (0.5987, 0.0)
    """
    z = np.asarray(z, dtype=float)
    if np.isnan(z).any():
        raise ValueError("z must be a number, but is NaN")
    value = np.exp(np.minimum(z, 0)) / (1 + np.exp(-np.abs(z)))
    return value if z.ndim else float(value)


@overload
def sigmoid_derivative(z: float) -> float: ...
@overload
def sigmoid_derivative(z: np.ndarray) -> np.ndarray: ...
def sigmoid_derivative(z: ArrayLike) -> float | np.ndarray:
    """Return σ′(z) = σ(z)(1 − σ(z)), writing 1 − σ(z) as σ(−z) to keep its digits.

    >>> sigmoid_derivative(0)
    0.25
    """
    z = np.asarray(z, dtype=float)
    return sigmoid(z) * sigmoid(-z)


def logistic_predict(X: ArrayLike, weights: ArrayLike) -> np.ndarray:
    """Return h(x) = σ(w·x) for each row.

    >>> logistic_predict([[0], [1]], [0.4, -1.6]).round(4).tolist()
    [0.5987, 0.2315]
    """
    return sigmoid(linear_predict(X, weights))


def logistic_squared_loss_step(
    x: ArrayLike, label: int, weights: ArrayLike, learning_rate: float
) -> np.ndarray:
    """Return the weights after one example's update w ← w + α (y − h) h (1 − h) x.

    >>> logistic_squared_loss_step([2], 1, [0, 0], 1).tolist()
    [0.125, 0.25]
    """
    check_non_negative(learning_rate=learning_rate)
    (x,), _, w = read_problem([read_vector(x, "x")], [label], weights, _BINARY)
    h = sigmoid(w @ x)
    return w + learning_rate * (label - h) * h * (1 - h) * x


def activation_squared_error(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, activation: Callable[[float], float]
) -> float:
    """Return Σⱼ (yⱼ − f(w·xⱼ))², the error of a linear function squashed by the `activation` f.

    >>> activation_squared_error([[0], [1]], [0, 1], [0, 0], sigmoid)
    0.5
    """
    rows, y, w = read_problem(X, y, weights)
    return float(sum((target - activation(float(z))) ** 2 for z, target in zip(rows @ w, y)))


def activation_descent(
    X: ArrayLike,
    y: ArrayLike,
    weights: ArrayLike,
    learning_rate: float,
    epochs: int,
    activation: Callable[[float], float],
    derivative: Callable[[float], float],
) -> np.ndarray:
    """Make `epochs` passes in row order of w ← w + α (y − f(w·x)) f′(w·x) x.

    This is descent on the squared loss for any differentiable `activation` f.

    >>> activation_descent([[2]], [1], [0, 0], 1, 1, sigmoid, sigmoid_derivative).tolist()
    [0.125, 0.25]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    rows, y, w = read_problem(X, y, weights)
    for _ in range(epochs):
        for x, target in zip(rows, y):
            z = float(w @ x)
            w = w + learning_rate * (target - activation(z)) * derivative(z) * x
    return w


def log_likelihood(X: ArrayLike, y: ArrayLike, weights: ArrayLike) -> float:
    """Return Σⱼ yⱼ ln h(xⱼ) + (1 − yⱼ) ln(1 − h(xⱼ)).

    A row's term is ln σ(z) = −ln(1 + e^(−z)), with z = w·x for label 1 and −w·x for label 0.
    That form stays finite when h rounds to 0 or 1.

    >>> round(log_likelihood([[1], [2]], [0, 1], [0, 0]), 4)
    -1.3863
    """
    rows, y, w = read_problem(X, y, weights, _BINARY)
    z = (2 * y - 1) * (rows @ w)
    return float(-np.sum(np.logaddexp(0, -z)))


def logistic_gradient_ascent(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float, steps: int
) -> np.ndarray:
    """Climb the log likelihood by `steps` steps of w ← w + α Σⱼ (yⱼ − h(xⱼ)) xⱼ.

    >>> logistic_gradient_ascent([[1], [3]], [0, 1], [0, 0], 0.5, 1).tolist()
    [0.0, 0.5]
    """
    check_non_negative(learning_rate=learning_rate, steps=steps)
    rows, y, w = read_problem(X, y, weights, _BINARY)
    for _ in range(steps):
        w = w + learning_rate * (rows.T @ (y - sigmoid(rows @ w)))
    return w
