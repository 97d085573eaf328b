"""Expectation maximisation, for equally likely one-dimensional Gaussians that share a known σ."""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from reference.bayes._checks import as_numbers, check_not_negative, check_same_length
from reference.bayes._logs import normalize_logs
from reference.bayes.probability import gaussian_log_density

Hypothesis = TypeVar("Hypothesis")
Expectations = TypeVar("Expectations")


def em_responsibilities(x: ArrayLike, means: ArrayLike, sigma: float) -> np.ndarray:
    """The E step: E[z_dm] = p(x_d | μ_m) / Σ_l p(x_d | μ_l), with a row for each point.

    >>> em_responsibilities([0, 1], [0, 2], 1).round(4).tolist()
    [[0.8808, 0.1192], [0.5, 0.5]]
    """
    return np.exp(_log_responsibilities(x, means, sigma))


def em_step(x: ArrayLike, means: ArrayLike, sigma: float) -> np.ndarray:
    """One E step and one M step: μ_m ← Σ_d E[z_dm] x_d / Σ_d E[z_dm].

    >>> em_step([0, 2], [0, 2], 1).round(4).tolist()
    [0.2384, 1.7616]
    """
    # In logarithms, a mean far from every point still gets weights that sum to 1.
    weights = normalize_logs(_log_responsibilities(x, means, sigma))
    return as_numbers("x", x) @ weights


def em_gaussian_means(
    x: ArrayLike, means: ArrayLike, sigma: float, max_steps: int, tolerance: float
) -> np.ndarray:
    """Repeat `em_step` until no mean moves by more than `tolerance`, at most `max_steps` times.

    No step lowers `mixture_log_likelihood`, but the maximum reached may be only local.

    >>> em_gaussian_means([0, 1, 9, 10], [4, 5], 1, 50, 0.001).round(4).tolist()
    [0.5, 9.5]
    """
    check_not_negative("max_steps and tolerance", max_steps, tolerance)
    means = as_numbers("means", means)
    for _ in range(max_steps):
        previous, means = means, em_step(x, means, sigma)
        if np.abs(means - previous).max() <= tolerance:
            break
    return means


def mixture_log_likelihood(x: ArrayLike, means: ArrayLike, sigma: float) -> float:
    """ln P(D | h) = Σ_d ln (Σ_m p(x_d | μ_m) / M), for M Gaussians.

    >>> round(mixture_log_likelihood([0, 2], [0, 2], 1), 4)
    -2.9703
    """
    logs = _log_densities(x, means, sigma)
    return float((np.logaddexp.reduce(logs, axis=1) - math.log(logs.shape[1])).sum())


def em_q_function(x: ArrayLike, new_means: ArrayLike, means: ArrayLike, sigma: float) -> float:
    """Q(h′ | h) = Σ_d Σ_m E[z_dm] ln (p(x_d | μ′_m) / M), with E[z] taken under the old means.

    Up to a constant this is −Σ E[z_dm] (x_d − μ′_m)² / (2σ²), so `em_step` maximises it.

    >>> round(em_q_function([0, 2], [0, 2], [0, 2], 1), 4)
    -3.701
    """
    new_means, means = as_numbers("new_means", new_means), as_numbers("means", means)
    check_same_length(new_means=new_means, means=means)
    complete = _log_densities(x, new_means, sigma) - math.log(len(means))
    return float((em_responsibilities(x, means, sigma) * complete).sum())


def expectation_maximization(
    hypothesis: Hypothesis,
    expect: Callable[[Hypothesis], Expectations],
    maximize: Callable[[Expectations], Hypothesis],
    converged: Callable[[Hypothesis, Hypothesis], bool],
    max_steps: int = 1000,
) -> Hypothesis:
    """The general EM loop: h ← maximize(expect(h)), until `converged(old, new)`.

    `expect` estimates the hidden variables under h, and `maximize` returns the h′ with the
    highest Q(h′ | h) for those estimates. Here, a coin showed 3 heads, 1 tail and 2 lost results:

    >>> p = expectation_maximization(0.5, lambda p: 3 + 2 * p, lambda n: n / 6, math.isclose)
    >>> round(p, 4)
    0.75
    """
    check_not_negative("max_steps", max_steps)
    for _ in range(max_steps):
        previous, hypothesis = hypothesis, maximize(expect(hypothesis))
        if converged(previous, hypothesis):
            break
    return hypothesis


def _log_densities(x: ArrayLike, means: ArrayLike, sigma: float) -> np.ndarray:
    """ln p(x_d | μ_m), with a row for each point and a column for each mean."""
    return gaussian_log_density(as_numbers("x", x)[:, None], as_numbers("means", means), sigma)


def _log_responsibilities(x: ArrayLike, means: ArrayLike, sigma: float) -> np.ndarray:
    logs = _log_densities(x, means, sigma)
    return logs - np.logaddexp.reduce(logs, axis=1, keepdims=True)
