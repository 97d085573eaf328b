"""Known mistakes in batch, stochastic and minibatch gradient descent."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from reference.linear import (
    batch_gradient_descent,
    minibatch_gradient_descent,
    stochastic_gradient_descent,
)
from reference.linear.inputs import design_matrix


def _in_turns(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int, turns: Sequence[Any]
) -> np.ndarray:
    """Take batch steps in which each group of weights sees the new values of those before it."""
    rows, w = design_matrix(X), np.array(w, dtype=float)
    for turn in list(turns) * steps:
        w[turn] += rate * (y - rows @ w) @ rows[:, turn]
    return w


def batch_mean(X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate / len(X), steps)


def batch_twice_mean(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, 2 * rate / len(X), steps)


def batch_half_mean(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate / 2 / len(X), steps)


def batch_doubled(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, 2 * rate, steps)


def batch_weight_by_weight(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return _in_turns(X, y, w, rate, steps, range(len(w)))


def batch_weight_by_weight_bias_last(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return _in_turns(X, y, w, rate, steps, [*range(1, len(w)), 0])


def batch_bias_first(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return _in_turns(X, y, w, rate, steps, [0, slice(1, None)])


def batch_bias_last(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return _in_turns(X, y, w, rate, steps, [slice(1, None), 0])


def batch_fixed_bias(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return _in_turns(X, y, w, rate, steps, [slice(1, None)])


def batch_from_zeros(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, np.zeros(len(w)), rate, steps)


def batch_uphill(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    rows = design_matrix(X)
    for _ in range(steps):
        w = w - rate * (y - rows @ w) @ rows
    return w


def batch_misplaced_bracket(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    rows = design_matrix(X)
    for _ in range(steps):
        w = w + rate * (y.sum() - (rows @ w) @ rows)
    return w


def batch_never_resetting(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    rows, total = design_matrix(X), np.zeros(len(w))
    for _ in range(steps):
        total = total + (y - rows @ w) @ rows
        w = w + rate * total
    return w


def batch_one_step(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate, min(steps, 1))


def batch_always_one_step(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate, 1)


def batch_row_by_row(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return stochastic_gradient_descent(X, y, w, rate, steps)


def stochastic_as_batch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate, epochs)


def stochastic_doubled(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return stochastic_gradient_descent(X, y, w, 2 * rate, epochs)


def stochastic_one_epoch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return stochastic_gradient_descent(X, y, w, rate, min(epochs, 1))


def stochastic_always_one_epoch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    return stochastic_gradient_descent(X, y, w, rate, 1)


def stochastic_one_row_an_epoch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    for i in np.arange(epochs) % len(X):
        w = batch_gradient_descent(X[[i]], y[[i]], w, rate, 1)
    return w


def stochastic_weight_by_weight(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    for i in list(range(len(X))) * epochs:
        w = batch_weight_by_weight(X[[i]], y[[i]], w, rate, 1)
    return w


def stochastic_bias_first(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int
) -> np.ndarray:
    for i in list(range(len(X))) * epochs:
        w = batch_bias_first(X[[i]], y[[i]], w, rate, 1)
    return w


def minibatch_dropping_leftovers(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, size: int
) -> np.ndarray:
    kept = len(X) - len(X) % size
    return minibatch_gradient_descent(X[:kept], y[:kept], w, rate, epochs, size) if kept else w


def minibatch_mean(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, size: int
) -> np.ndarray:
    for start in list(range(0, len(X), size)) * epochs:
        w = batch_mean(X[start : start + size], y[start : start + size], w, rate, 1)
    return w


def minibatch_over_batch_size(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, size: int
) -> np.ndarray:
    return minibatch_gradient_descent(X, y, w, rate / size, epochs, size)


def minibatch_as_batch(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, size: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate, epochs)


def minibatch_row_by_row(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, size: int
) -> np.ndarray:
    return stochastic_gradient_descent(X, y, w, rate, epochs)


def minibatch_first_batch_only(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, epochs: int, size: int
) -> np.ndarray:
    return batch_gradient_descent(X[:size], y[:size], w, rate, epochs)
