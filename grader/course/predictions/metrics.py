"""The scores that a file of predictions can be given. Each takes (predicted, actual) arrays."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

_LEAST_PROBABILITY = 1e-15

Reads = Literal["labels", "numbers", "ranks", "probabilities"]


class Metric(NamedTuple):
    title: str
    score: Callable[[np.ndarray, np.ndarray], float]
    # For "ranks" and "probabilities", `actual` says whether each row is of the positive class.
    reads: Reads
    higher_is_better: bool = True
    is_binary: bool = False  # It needs to know the positive class.


def _accuracy(predicted: np.ndarray, actual: np.ndarray) -> float:
    return float(np.mean(predicted == actual))


def _balanced_accuracy(predicted: np.ndarray, actual: np.ndarray) -> float:
    return float(np.mean([np.mean(predicted[actual == c] == c) for c in set(actual)]))


def _f1(predicted: np.ndarray, actual: np.ndarray) -> float:
    return float(2 * np.sum(predicted & actual) / (predicted.sum() + actual.sum()))


def _macro_f1(predicted: np.ndarray, actual: np.ndarray) -> float:
    """A label that is predicted and never right counts as a class, with a score of 0."""
    right = sum(_f1(predicted == label, actual == label) for label in set(actual))
    return right / len(set(actual) | set(predicted))


def _auc(predicted: np.ndarray, actual: np.ndarray) -> float:
    """The chance that a positive row outranks a negative one. A tie counts half."""
    negatives = np.sort(predicted[~actual])
    below = sum(np.searchsorted(negatives, predicted[actual], side) for side in ("left", "right"))
    return float(np.mean(below) / 2 / len(negatives))


def _log_loss(predicted: np.ndarray, actual: np.ndarray) -> float:
    given_to_truth = np.where(actual, predicted, 1 - predicted)
    return float(-np.mean(np.log(np.maximum(given_to_truth, _LEAST_PROBABILITY))))


def _mse(predicted: np.ndarray, actual: np.ndarray) -> float:
    return float(np.mean((predicted - actual) ** 2))


METRICS = {
    "accuracy": Metric("accuracy", _accuracy, "labels"),
    "balanced_accuracy": Metric("balanced accuracy", _balanced_accuracy, "labels"),
    "f1": Metric("F1", _f1, "labels", is_binary=True),
    "macro_f1": Metric("macro F1", _macro_f1, "labels"),
    "auc": Metric("AUC", _auc, "ranks", is_binary=True),
    "log_loss": Metric("log loss", _log_loss, "probabilities", False, is_binary=True),
    "mse": Metric("MSE", _mse, "numbers", False),
    "rmse": Metric("RMSE", lambda p, a: _mse(p, a) ** 0.5, "numbers", False),
    "mae": Metric("MAE", lambda p, a: float(np.mean(np.abs(p - a))), "numbers", False),
    "r2": Metric("R²", lambda p, a: 1 - _mse(p, a) / float(np.var(a)), "numbers"),
}
