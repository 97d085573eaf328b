"""Cases and known mistakes for the perceptron that runs until it is consistent.

Every number is a small multiple of a power of two, so the arithmetic is exact in any order.
"""

from typing import Any

import numpy as np

from grader.authoring import Draw
from reference.linear import perceptron_until_consistent, threshold_classify
from rubrics.linear.cases import Case


def _separable(rng: Draw, size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Rows, their labels, and the weights that gave those labels."""
    X = rng.array((rng.randint(2, 2 + size), rng.randint(1, 1 + size // 3)), -3, 3, places=0)
    weights = rng.array((X.shape[1] + 1,), -3, 3, places=0)
    return X, threshold_classify(X, weights), weights


def epochs_to_spare(rng: Draw, size: int) -> Case | None:
    X, y, weights = _separable(rng, size)
    case = X, y, rng.array(weights.shape, -2, 2, places=0), rng.choice([1.0, 0.5, 0.0625]), 50
    found = perceptron_until_consistent(*case)
    return case if found and 0 < found[1] < 50 and y.min() < y.max() else None


def epochs_at_the_limit(rng: Draw, size: int) -> Case | None:
    case = epochs_to_spare(rng, size)
    found = case and perceptron_until_consistent(*case)
    return (*case[:4], found[1] - rng.randint(0, 1)) if case and found else None


def nothing_to_gain(rng: Draw, size: int) -> Case:
    X, y, weights = _separable(rng, size)
    if rng.randint(0, 1):  # The first row comes again with the other label.
        return np.vstack([X, X[0]]), np.append(y, 1 - y[0]), weights, 1.0, rng.randint(1, 9)
    return X, y, weights, 1.0, rng.choice([5, 0])


def consistent_after_a_clean_pass(*case: Any) -> Any:
    return _before_the_last(case, extra=1)


def consistent_before_the_last(*case: Any) -> Any:
    return _before_the_last(case, extra=0)


def consistent_after_at_least_one(*case: Any) -> Any:
    found = perceptron_until_consistent(*case)
    return (found[0], max(found[1], 1)) if found and case[-1] else None


def _before_the_last(case: Case, extra: int) -> Any:
    found = perceptron_until_consistent(*case)
    return (found[0], found[1] + extra) if found and found[1] < case[-1] else None
