"""Known mistakes in the sigmoid and logistic classifiers."""

import math

import numpy as np

from reference.linear import (
    batch_gradient_descent,
    log_likelihood,
    logistic_gradient_ascent,
    logistic_predict,
    logistic_squared_loss_step,
    sigmoid,
    sigmoid_derivative,
)
from rubrics.linear.perceptron_mistakes import per_row, per_step


def sigmoid_overflowing(z: float) -> float:
    return 1 / (1 + math.exp(-z))


def sigmoid_overflowing_above(z: float) -> float:
    return math.exp(z) / (1 + math.exp(z))


def sigmoid_mirrored(z: float) -> float:
    return sigmoid(-z)


def sigmoid_mirrored_overflowing(z: float) -> float:
    return sigmoid_overflowing(-z)


def slope_from_output(z: float) -> float:
    return z * (1 - z)


def slope_of_sigmoid_twice(z: float) -> float:
    return sigmoid_derivative(sigmoid(z))


def slope_overflowing(z: float) -> float:
    return math.exp(-z) / (1 + math.exp(-z)) ** 2


def slope_overflowing_above(z: float) -> float:
    return slope_overflowing(-z)


def slope_with_square_overflowing(z: float) -> float:
    return 0.0 if abs(z) > 700 else slope_overflowing(z)


def step_on_likelihood(x: np.ndarray, label: int, w: np.ndarray, rate: float) -> np.ndarray:
    return logistic_gradient_ascent([x], [label], w, rate, 1)


def step_doubled(x: np.ndarray, label: int, w: np.ndarray, rate: float) -> np.ndarray:
    return logistic_squared_loss_step(x, label, w, 2 * rate)


def step_reversed(x: np.ndarray, label: int, w: np.ndarray, rate: float) -> np.ndarray:
    return 2 * w - logistic_squared_loss_step(x, label, w, rate)


def step_with_fixed_bias(x: np.ndarray, label: int, w: np.ndarray, rate: float) -> np.ndarray:
    return np.append(w[0], logistic_squared_loss_step(x, label, w, rate)[1:])


def step_with_sigmoid_twice(x: np.ndarray, label: int, w: np.ndarray, rate: float) -> np.ndarray:
    h = logistic_predict([x], w)[0]
    return w + rate * (label - h) * sigmoid_derivative(h) * np.append(1, x)


def likelihood_negated(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    return -log_likelihood(X, y, w)


def likelihood_negated_mean(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    return -log_likelihood(X, y, w) / len(X)


def likelihood_averaged(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    return log_likelihood(X, y, w) / len(X)


def likelihood_in_bits(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    return log_likelihood(X, y, w) / math.log(2)


def likelihood_in_base_ten(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    return log_likelihood(X, y, w) / math.log(10)


def likelihood_of_positives(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    return float(y @ np.log(logistic_predict(X, w)))


def likelihood_with_log_of_zero(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    h = logistic_predict(X, w)
    return sum(t * math.log(p) + (1 - t) * math.log(1 - p) for t, p in zip(y, h))


def likelihood_from_product(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    h = logistic_predict(X, w)
    return math.log(np.where(y == 1, h, 1 - h).prod())


def likelihood_from_product_with_numpy(X: np.ndarray, y: np.ndarray, w: np.ndarray) -> float:
    h = logistic_predict(X, w)
    with np.errstate(divide="ignore"):
        return float(np.log(np.where(y == 1, h, 1 - h).prod()))


def ascent_on_squared_loss(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return per_step(X, y, w, rate, steps, lambda z: (y - sigmoid(z)) * sigmoid_derivative(z))


def ascent_mean(X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int) -> np.ndarray:
    return logistic_gradient_ascent(X, y, w, rate / len(X), steps)


def ascent_downhill(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return per_step(X, y, w, rate, steps, lambda z: sigmoid(z) - y)


def ascent_row_by_row(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return per_row(X, y, w, rate, steps, lambda x, t, w: (t - sigmoid(w @ x)) * x)


def ascent_without_sigmoid(
    X: np.ndarray, y: np.ndarray, w: np.ndarray, rate: float, steps: int
) -> np.ndarray:
    return batch_gradient_descent(X, y, w, rate, steps)
