"""The rules of probability that Bayesian learning rests on."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.bayes._checks import (
    check_distribution,
    check_not_negative,
    check_positive,
    check_probabilities,
    check_same_length,
)
from reference.bayes._logs import log, normalize_logs


def chain_rule_probability(conditionals: Sequence[float]) -> float:
    """P(A₁, …, Aₙ) = Π P(Aᵢ | A₁, …, Aᵢ₋₁), given those factors.

    >>> round(chain_rule_probability([4 / 52, 3 / 51]), 5)  # two aces in a row
    0.00452
    """
    check_probabilities("conditionals", conditionals)
    return float(math.prod(conditionals))


def inclusion_exclusion(intersections: Mapping[tuple[str, ...], float]) -> float:
    """P(A₁ or … or Aₙ) = Σ P(Aᵢ) − Σ P(Aᵢ, Aⱼ) + Σ P(Aᵢ, Aⱼ, Aₖ) − …

    Each key names some events, and its value is the probability that they all happen.
    A group that is left out has probability 0.

    >>> inclusion_exclusion({("A",): 0.5, ("B",): 0.5, ("A", "B"): 0.25})
    0.75
    """
    check_probabilities("intersections", intersections.values())
    if () in intersections or len(set(map(frozenset, intersections))) < len(intersections):
        raise ValueError("each key must name a different, non-empty group of events")
    return math.fsum((-1) ** (len(events) - 1) * p for events, p in intersections.items())


def marginal_probability(priors: Sequence[float], likelihoods: Sequence[float]) -> float:
    """P(B) = Σ P(B | Aᵢ) P(Aᵢ), where exactly one of the events Aᵢ happens.

    With hypotheses for the Aᵢ and the data for B, this is the evidence P(D).

    >>> marginal_probability([0.5, 0.5], [1.0, 0.5])
    0.75
    """
    _check_hypotheses(priors, likelihoods)
    return math.fsum(prior * likelihood for prior, likelihood in zip(priors, likelihoods))


def bayes_posterior(priors: Sequence[float], likelihoods: Sequence[float]) -> list[float]:
    """Bayes' theorem for every hypothesis: P(h | D) = P(D | h) P(h) / P(D).

    >>> [round(p, 4) for p in bayes_posterior([0.008, 0.992], [0.98, 0.03])]
    [0.2085, 0.7915]
    """
    _check_hypotheses(priors, likelihoods)
    log_joint = [log(prior) + log(likelihood) for prior, likelihood in zip(priors, likelihoods)]
    return normalize_logs(log_joint).tolist()


def gaussian_log_density(x: ArrayLike, mean: ArrayLike, sigma: float) -> np.ndarray:
    """ln p(x) = −(x − μ)² / (2σ²) − ln √(2πσ²), element by element.

    >>> round(math.exp(gaussian_log_density(0, 0, 1)), 4)
    0.3989
    """
    check_positive("sigma", sigma)
    z = np.subtract(x, mean) / sigma
    return -(z**2) / 2 - math.log(sigma * math.sqrt(2 * math.pi))


def _check_hypotheses(priors: Sequence[float], likelihoods: Sequence[float]) -> None:
    check_same_length(priors=priors, likelihoods=likelihoods)
    check_distribution("priors", priors)
    check_not_negative("likelihoods", *likelihoods)  # a density may exceed 1
