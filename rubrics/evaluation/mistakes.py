"""Known mistakes in losses and curve fitting."""

from collections.abc import Callable

import numpy as np

from reference.evaluation import (
    bias_variance,
    empirical_loss,
    error_rate,
    generalization_loss,
    polynomial_fit,
    regularized_cost,
)


def accuracy_for_error(hypothesis: Callable, examples: list) -> float:
    return 1 - error_rate(hypothesis, examples)


def count_of_errors(hypothesis: Callable, examples: list) -> float:
    return error_rate(hypothesis, examples) * len(examples)


def percentage_of_errors(hypothesis: Callable, examples: list) -> float:
    return 100 * error_rate(hypothesis, examples)


def total_loss(hypothesis: Callable, examples: list, loss: Callable) -> float:
    return empirical_loss(hypothesis, examples, loss) * len(examples)


def mean_swapped_loss(hypothesis: Callable, examples: list, loss: Callable) -> float:
    return empirical_loss(hypothesis, examples, lambda y, p: loss(p, y))


def expected_swapped_loss(hypothesis: Callable, distribution: list, loss: Callable) -> float:
    return generalization_loss(hypothesis, distribution, lambda y, p: loss(p, y))


def mean_over_outcomes(hypothesis: Callable, distribution: list, loss: Callable) -> float:
    return empirical_loss(hypothesis, [(x, y) for x, y, _ in distribution], loss)


def sum_over_outcomes(hypothesis: Callable, distribution: list, loss: Callable) -> float:
    return mean_over_outcomes(hypothesis, distribution, loss) * len(distribution)


def expected_loss_over_n(hypothesis: Callable, distribution: list, loss: Callable) -> float:
    return generalization_loss(hypothesis, distribution, loss) / len(distribution)


def cost_with_total_loss(
    hypothesis: Callable, examples: list, loss: Callable, complexity: float, strength: float
) -> float:
    return total_loss(hypothesis, examples, loss) + strength * complexity


def cost_with_mean_penalty(
    hypothesis: Callable, examples: list, loss: Callable, complexity: float, strength: float
) -> float:
    return regularized_cost(hypothesis, examples, loss, complexity / len(examples), strength)


def cost_without_strength(
    hypothesis: Callable, examples: list, loss: Callable, complexity: float, strength: float
) -> float:
    return regularized_cost(hypothesis, examples, loss, complexity, 1)


def fit_highest_power_first(x: np.ndarray, y: np.ndarray, degree: int) -> np.ndarray:
    return polynomial_fit(x, y, degree)[::-1]


def fit_one_power_short(x: np.ndarray, y: np.ndarray, degree: int) -> np.ndarray:
    return polynomial_fit(x, y, degree - 1) if degree else np.array([])


def fit_one_power_short_or_fail(x: np.ndarray, y: np.ndarray, degree: int) -> np.ndarray:
    return polynomial_fit(x, y, degree - 1)


def fit_without_constant(x: np.ndarray, y: np.ndarray, degree: int) -> np.ndarray:
    return np.linalg.lstsq(x[:, np.newaxis] ** np.arange(1, degree + 1), y, rcond=None)[0]


def variance_over_m_minus_one(predictions: np.ndarray, targets: np.ndarray) -> tuple[float, float]:
    bias, variance = bias_variance(predictions, targets)
    return bias, variance * len(predictions) / (len(predictions) - 1)


def variance_of_everything(predictions: np.ndarray, targets: np.ndarray) -> tuple[float, float]:
    return bias_variance(predictions, targets)[0], float(predictions.var())


def whole_error_as_bias(predictions: np.ndarray, targets: np.ndarray) -> tuple[float, float]:
    bias, variance = bias_variance(predictions, targets)
    return bias + variance, variance


def square_of_mean_bias(predictions: np.ndarray, targets: np.ndarray) -> tuple[float, float]:
    return float(np.mean(predictions - targets) ** 2), bias_variance(predictions, targets)[1]
