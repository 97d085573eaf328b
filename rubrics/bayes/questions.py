"""The numbers, answers and wrong answers of the written questions on Bayesian learning."""

import math
from typing import Any

from grader.authoring import Draw
from reference import bayes


def ask_screening(rng: Draw) -> dict[str, Any]:
    rates = {"hit": rng.number(0.8, 0.99, 2), "alarm": rng.number(0.01, 0.12, 2)}
    return rates | {"prior": rng.number(0.005, 0.09, 3)}


def screening_posterior(prior: float, hit: float, alarm: float) -> float:
    return bayes.bayes_posterior([prior, 1 - prior], [hit, alarm])[0]


def screening_joint(prior: float, hit: float, alarm: float) -> float:
    return prior * hit


def screening_even_prior(prior: float, hit: float, alarm: float) -> float:
    return screening_posterior(0.5, hit, alarm)


def ask_committee(rng: Draw) -> dict[str, Any]:
    first, second = rng.randint(20, 45), rng.randint(20, 45)
    posteriors = [share / 100 for share in (first, second, 100 - first - second)]
    return {"posteriors": posteriors, "chances": [rng.number(0.1, 0.9) for _ in range(3)]}


def committee_chance(posteriors: list[float], chances: list[float]) -> float:
    predictions = [{"+": chance, "-": 1 - chance} for chance in chances]
    return bayes.predictive_distribution(posteriors, predictions)["+"]


def committee_largest_term(posteriors: list[float], chances: list[float]) -> float:
    return max(posterior * chance for posterior, chance in zip(posteriors, chances))


def committee_likeliest_member(posteriors: list[float], chances: list[float]) -> float:
    return max(zip(posteriors, chances))[1]


def ask_gaussian(rng: Draw) -> dict[str, Any]:
    return {"x": rng.number(0, 3), "mean": rng.number(0, 3), "sigma": rng.number(1.2, 3)}


def bell_height(x: float, mean: float, sigma: float) -> float:
    return math.exp(bayes.gaussian_log_density(x, mean, sigma))


def bell_with_sigma_under_root(x: float, mean: float, sigma: float) -> float:
    return bell_height(x, mean, sigma) * math.sqrt(sigma)


def bell_without_constant(x: float, mean: float, sigma: float) -> float:
    return bell_height(x, mean, sigma) / bell_height(mean, mean, sigma)
