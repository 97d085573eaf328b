"""Arithmetic on logarithms of probabilities, whose plain products would underflow."""

import math

import numpy as np
from numpy.typing import ArrayLike


def log(probability: float) -> float:
    """The natural logarithm, with ln 0 = -inf."""
    return math.log(probability) if probability > 0 else -math.inf


def normalize_logs(logs: ArrayLike, axis: int = 0) -> np.ndarray:
    """Turn logarithms of scores into probabilities that sum to 1 along an axis.

    Subtracting the largest logarithm first changes no ratio, and keeps the sum away from 0.
    """
    logs = np.asarray(logs, dtype=float)
    largest = logs.max(axis=axis, keepdims=True)
    if np.isneginf(largest).any():
        raise ValueError("the posterior is 0/0: every alternative gives the data probability 0")
    scores = np.exp(logs - largest)
    return scores / scores.sum(axis=axis, keepdims=True)
