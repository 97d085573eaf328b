"""Intermediate values, shown under a counterexample."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from reference.bayes import (
    em_responsibilities,
    m_estimate,
    marginal_probability,
    predictive_distribution,
)

Steps = list[tuple[str, Any]]
Numbers = Sequence[float]


def posterior_working(priors: Numbers, likelihoods: Numbers) -> Steps:
    return [
        ("P(D | h) P(h) for each h", [p * q for p, q in zip(priors, likelihoods)]),
        ("P(D), their sum", marginal_probability(priors, likelihoods)),
    ]


def mdl_working(bits: Numbers, errors: Numbers, bits_per_error: float) -> Steps:
    return [
        ("bits for the errors", [wrong * bits_per_error for wrong in errors]),
        ("total lengths", [own + wrong * bits_per_error for own, wrong in zip(bits, errors)]),
    ]


def optimal_working(posteriors: Numbers, predictions: Sequence[Mapping[str, float]]) -> Steps:
    totals = predictive_distribution(posteriors, predictions)
    return [(f"P({label} | D)", total) for label, total in totals.items()]


def m_estimate_working(count: int, total: int, prior: float, m: float) -> Steps:
    return [("count, with virtual examples", count + m * prior), ("total, likewise", total + m)]


def naive_bayes_working(
    examples: Sequence[Mapping[str, str]],
    domains: Mapping[str, Sequence[str]],
    target: str,
    query: Mapping[str, str],
    pseudo_count: float,
) -> Steps:
    steps: Steps = []
    for label, size in Counter(row[target] for row in examples).items():
        steps.append((f"P({label})", size / len(examples)))
        for name, value in query.items():
            count = sum(row[target] == label and row[name] == value for row in examples)
            values = len(domains[name])
            chance = m_estimate(count, size, 1 / values, pseudo_count * values)
            steps.append((f"P({name} = {value} | {label})", chance))
    return steps


def responsibilities_working(x: np.ndarray, means: np.ndarray, sigma: float) -> Steps:
    densities = np.exp(-((x[:, None] - means) ** 2) / (2 * sigma**2))
    return [("densities", densities.tolist()), ("each row's sum", densities.sum(axis=1).tolist())]


def em_step_working(x: np.ndarray, means: np.ndarray, sigma: float) -> Steps:
    shares = em_responsibilities(x, means, sigma)
    return [
        ("r, a row for each point", shares.tolist()),
        ("sum of r × x for each Gaussian", (x @ shares).tolist()),
        ("sum of r for each Gaussian", shares.sum(axis=0).tolist()),
    ]
