"""Gradient descent in general, and its batch, stochastic and minibatch forms for regression.

The regression rules fold the 2 of the squared loss's gradient into the learning rate α.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from reference.linear.inputs import check_non_negative, check_positive, read_problem, read_vector


def gradient_descent(
    gradient: Callable[[np.ndarray], ArrayLike],
    weights: ArrayLike,
    learning_rate: float,
    steps: int,
    *,
    plateau: float = 0.0,
) -> np.ndarray:
    """Repeat w ← w − α ∇Loss(w), where `gradient` computes ∇Loss. All weights move together.

    It stops after `steps` steps, or on a plateau: where the gradient's length is at most `plateau`.

    >>> gradient_descent(lambda w: 2 * (w - 4), [0], 0.25, 100, plateau=2).tolist()
    [3.0]
    """
    check_non_negative(learning_rate=learning_rate, steps=steps, plateau=plateau)
    w = read_vector(weights, "weights")
    for _ in range(steps):
        slope = read_vector(gradient(w), "the gradient", len(w))
        if np.linalg.norm(slope) <= plateau:
            break
        w = w - learning_rate * slope
    return w


def batch_gradient_descent(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float, steps: int
) -> np.ndarray:
    """Return the weights after `steps` steps of w ← w + α Σⱼ (yⱼ − w·xⱼ) xⱼ.

    >>> batch_gradient_descent([[1], [2]], [1, 3], [0, 0], 0.125, 1).tolist()
    [0.5, 0.875]
    """
    check_non_negative(learning_rate=learning_rate, steps=steps)
    rows, y, w = read_problem(X, y, weights)
    for _ in range(steps):
        w = w + learning_rate * (rows.T @ (y - rows @ w))
    return w


def stochastic_gradient_descent(
    X: ArrayLike, y: ArrayLike, weights: ArrayLike, learning_rate: float, epochs: int
) -> np.ndarray:
    """Return the weights after `epochs` passes in row order of w ← w + α (y − w·x) x.

    >>> stochastic_gradient_descent([[1], [2]], [1, 3], [0, 0], 0.25, 1).tolist()
    [0.8125, 1.375]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    rows, y, w = read_problem(X, y, weights)
    examples = list(zip(rows, y.tolist()))
    for _ in range(epochs):
        for x, target in examples:
            w += learning_rate * (target - w.dot(x)) * x
    return w


def minibatch_gradient_descent(
    X: ArrayLike,
    y: ArrayLike,
    weights: ArrayLike,
    learning_rate: float,
    epochs: int,
    batch_size: int,
) -> np.ndarray:
    """Take one step of w ← w + α Σ (y − w·x) x for each run of `batch_size` consecutive rows.

    The last batch of an epoch holds whatever rows are left.

    >>> minibatch_gradient_descent([[1], [2], [0]], [1, 3, 2], [0, 0], 0.25, 1, 2).tolist()
    [1.25, 1.75]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    check_positive(batch_size=batch_size)
    rows, y, w = read_problem(X, y, weights)
    for _ in range(epochs):
        for start in range(0, len(rows), batch_size):
            batch = slice(start, start + batch_size)
            w = w + learning_rate * (rows[batch].T @ (y[batch] - rows[batch] @ w))
    return w


def shuffled_minibatch_descent(
    X: ArrayLike,
    y: ArrayLike,
    weights: ArrayLike,
    learning_rate: float,
    epochs: int,
    batch_size: int,
    seed: int,
) -> np.ndarray:
    """Run minibatch descent on batches drawn afresh each epoch, so that row order has no say.

    A `batch_size` of 1 gives stochastic gradient descent in a random order.

    >>> X, y = [[0], [1], [2]], [1, 3, 5]
    >>> shuffled_minibatch_descent(X, y, [0, 0], 0.1, 200, 2, seed=0).round(4).tolist()
    [1.0, 2.0]
    """
    check_non_negative(learning_rate=learning_rate, epochs=epochs)
    check_positive(batch_size=batch_size)
    rows, y, w = read_problem(X, y, weights)
    rng = np.random.default_rng(seed)
    for _ in range(epochs):
        order = rng.permutation(len(rows))
        w = minibatch_gradient_descent(rows[order, 1:], y[order], w, learning_rate, 1, batch_size)
    return w
