"""Known mistakes in expectation maximisation."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import ndarray as Array

from grader.authoring import as_array
from reference.bayes import em_responsibilities, em_step


def bare_densities(x: Array, means: Array, sigma: float) -> Array:
    return np.exp(-((x[:, None] - means) ** 2) / (2 * sigma**2))


def full_densities(x: Array, means: Array, sigma: float) -> Array:
    return bare_densities(x, means, sigma) / (sigma * np.sqrt(2 * np.pi))


def shares_over_points(x: Array, means: Array, sigma: float) -> Array:
    densities = bare_densities(x, means, sigma)
    return densities / densities.sum(axis=0)


def shares_with_unit_variance(x: Array, means: Array, sigma: float) -> Array:
    return em_responsibilities(x, means, 1)


def shares_with_no_divisor(x: Array, means: Array, sigma: float) -> Array:
    return em_responsibilities(x, means, 0.5**0.5)


def shares_with_unsquared_sigma(x: Array, means: Array, sigma: float) -> Array:
    return em_responsibilities(x, means, sigma**0.5)


def _m_step(x: Array, weights: Array) -> Array:
    with np.errstate(invalid="ignore"):
        return x @ weights / weights.sum(axis=0)


def _step_with_divisor(x: Array, means: Array, divisor: float) -> Array:
    """A step with `divisor` in place of 2σ², in plain arithmetic that may underflow."""
    densities = np.exp(-((x[:, None] - means) ** 2) / divisor)
    with np.errstate(invalid="ignore"):
        return _m_step(x, densities / densities.sum(axis=1, keepdims=True))


def step_with_unit_variance(x: Array, means: Array, sigma: float) -> Array:
    return _step_with_divisor(x, means, 2)


def step_with_no_divisor(x: Array, means: Array, sigma: float) -> Array:
    return _step_with_divisor(x, means, 1)


def stable_step_with_unit_variance(x: Array, means: Array, sigma: float) -> Array:
    return em_step(x, means, 1)


def stable_step_with_no_divisor(x: Array, means: Array, sigma: float) -> Array:
    return em_step(x, means, 0.5**0.5)


def step_with_unsquared_sigma(x: Array, means: Array, sigma: float) -> Array:
    return _step_with_divisor(x, means, 2 * sigma)


def step_without_the_two(x: Array, means: Array, sigma: float) -> Array:
    return _step_with_divisor(x, means, sigma**2)


def step_times_variance(x: Array, means: Array, sigma: float) -> Array:
    return _step_with_divisor(x, means, 2 / sigma**2)


def step_normalized_over_points(x: Array, means: Array, sigma: float) -> Array:
    return _m_step(x, shares_over_points(x, means, sigma))


def step_divided_by_n(x: Array, means: Array, sigma: float) -> Array:
    return x @ em_responsibilities(x, means, sigma) / len(x)


def hard_step(x: Array, means: Array, sigma: float) -> Array:
    owners = np.abs(x[:, None] - means).argmin(axis=1)
    return np.array([x[owners == m].mean() if m in owners else mu for m, mu in enumerate(means)])


def hard_step_unguarded(x: Array, means: Array, sigma: float) -> Array:
    return _m_step(x, np.eye(len(means))[np.abs(x[:, None] - means).argmin(axis=1)])


def fits_hard_assignment(got: Any, x: Array, means: Array, sigma: float) -> bool:
    """Each mean that owns points outright, and shares none, has moved to their average."""
    result = as_array(got, shape=(len(means),))
    gaps = np.abs(x[:, None] - means)
    nearest = gaps <= gaps.min(axis=1, keepdims=True) + 1e-9
    return all(
        abs(result[m] - x[owned].mean()) < 1e-3
        for m, owned in enumerate(nearest.T)
        if owned.any() and nearest[owned].sum() == owned.sum()
    )


def _run(
    x: Array, means: Array, sigma: float, steps: int, settled: Callable[[Array], Any]
) -> tuple[Array, Array]:
    """The last means, and those of the step before if the run ended by settling."""
    for _ in range(steps):
        previous, means = means, em_step(x, means, sigma)
        if settled(means - previous):
            return means, previous
    return means, means


def run_one_step(x: Array, means: Array, sigma: float, steps: int, tolerance: float) -> Array:
    return em_step(x, means, sigma) if steps else means


def run_always_one_step(
    x: Array, means: Array, sigma: float, steps: int, tolerance: float
) -> Array:
    return em_step(x, means, sigma)


def run_every_step(x: Array, means: Array, sigma: float, steps: int, tolerance: float) -> Array:
    return _run(x, means, sigma, steps, lambda moves: False)[0]


def run_until_any_settles(
    x: Array, means: Array, sigma: float, steps: int, tolerance: float
) -> Array:
    return _run(x, means, sigma, steps, lambda moves: abs(moves).min() <= tolerance)[0]


def run_until_none_rises(
    x: Array, means: Array, sigma: float, steps: int, tolerance: float
) -> Array:
    return _run(x, means, sigma, steps, lambda moves: moves.max() <= tolerance)[0]


def run_until_none_falls(
    x: Array, means: Array, sigma: float, steps: int, tolerance: float
) -> Array:
    return _run(x, means, sigma, steps, lambda moves: -moves.min() <= tolerance)[0]


def run_dropping_last_step(
    x: Array, means: Array, sigma: float, steps: int, tolerance: float
) -> Array:
    return _run(x, means, sigma, steps, lambda moves: abs(moves).max() <= tolerance)[1]
