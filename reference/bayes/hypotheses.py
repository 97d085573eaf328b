"""Ways to choose one hypothesis. Each returns an index, and the first of any that tie."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.bayes._checks import (
    as_numbers,
    check_not_empty,
    check_not_negative,
    check_probabilities,
    check_same_length,
)
from reference.bayes._logs import log
from reference.bayes.probability import bayes_posterior, gaussian_log_density

Hypothesis = Callable[[Any], Any]
Example = tuple[Any, Any]


def map_hypothesis(priors: Sequence[float], likelihoods: Sequence[float]) -> int:
    """The maximum a posteriori hypothesis: argmax P(D | h) P(h).

    >>> map_hypothesis([0.008, 0.992], [0.98, 0.03])
    1
    """
    return int(np.argmax(bayes_posterior(priors, likelihoods)))


def ml_hypothesis(likelihoods: Sequence[Sequence[float]]) -> int:
    """The maximum likelihood hypothesis for independent observations: argmax Σ ln P(d | h).

    `likelihoods[h][d]` is P(d | h). This is the MAP hypothesis under a uniform prior.

    >>> ml_hypothesis([[0.9, 0.9, 0.1], [0.5, 0.5, 0.5]])
    1
    """
    check_not_empty("likelihoods", likelihoods)
    for row in likelihoods:
        check_not_negative("likelihoods", *row)
    return int(np.argmax([sum(map(log, row)) for row in likelihoods]))


def mdl_hypothesis(
    hypothesis_bits: Sequence[float], errors: Sequence[int], bits_per_error: float
) -> int:
    """The hypothesis of minimum description length: argmin L(h) + L(D | h).

    Given h, only the examples that it gets wrong need describing, at `bits_per_error` each.

    >>> mdl_hypothesis([10, 25, 60], [8, 2, 0], 4)
    1
    """
    check_same_length(hypothesis_bits=hypothesis_bits, errors=errors)
    check_not_negative("lengths and error counts", *hypothesis_bits, *errors, bits_per_error)
    lengths = [bits + wrong * bits_per_error for bits, wrong in zip(hypothesis_bits, errors)]
    return int(np.argmin(lengths))


def two_part_code_length(prior: float, likelihood: float) -> float:
    """−log₂ P(h) − log₂ P(D | h): the bits for h and then D under optimal codes.

    The MAP hypothesis has the shortest such description.

    >>> two_part_code_length(0.25, 0.5)
    3.0
    """
    check_probabilities("the prior and the likelihood", [prior, likelihood])
    if prior == 0 or likelihood == 0:
        return math.inf
    return 0.0 - math.log2(prior) - math.log2(likelihood)


def concept_posterior(
    hypotheses: Sequence[Hypothesis],
    examples: Sequence[Example],
    priors: Sequence[float] | None = None,
) -> list[float]:
    """P(h | D) for noise-free (x, label) pairs: P(D | h) is 1 if h fits them all, else 0.

    Under the default uniform prior, each member of the version space gets 1 / |VS|.

    >>> concept_posterior([lambda x: x > 0, lambda x: x > 1, lambda x: x > 2], [(2, True)])
    [0.5, 0.5, 0.0]
    """
    check_not_empty("hypotheses", hypotheses)
    if priors is None:
        priors = [1 / len(hypotheses)] * len(hypotheses)
    likelihoods = [float(all(h(x) == label for x, label in examples)) for h in hypotheses]
    return bayes_posterior(priors, likelihoods)


def brute_force_map(
    hypotheses: Sequence[Hypothesis],
    examples: Sequence[Example],
    priors: Sequence[float] | None = None,
) -> int:
    """Compute every concept's posterior, and choose the highest.

    >>> brute_force_map([lambda x: x > 0, lambda x: x > 1], [(1, False), (2, True)])
    1
    """
    return int(np.argmax(concept_posterior(hypotheses, examples, priors)))


def gaussian_noise_log_likelihood(
    targets: ArrayLike, predictions: ArrayLike, sigma: float
) -> float:
    """ln P(D | h) = −Σ (t − h(x))² / (2σ²) − n ln √(2πσ²), when t = h(x) + N(0, σ²) noise.

    >>> round(gaussian_noise_log_likelihood([1, 2], [1, 4], 1), 4)
    -3.8379
    """
    targets, predictions = as_numbers("targets", targets), as_numbers("predictions", predictions)
    check_same_length(targets=targets, predictions=predictions)
    return float(gaussian_log_density(targets, predictions, sigma).sum())


def least_squares_hypothesis(hypotheses: Sequence[Hypothesis], examples: Sequence[Example]) -> int:
    """argmin Σ (t − h(x))²: the maximum likelihood hypothesis under Gaussian noise of any σ.

    >>> least_squares_hypothesis([lambda x: x, lambda x: 2 * x], [(1, 2.1), (2, 3.8)])
    1
    """
    check_not_empty("hypotheses", hypotheses)
    return int(np.argmin([sum((t - h(x)) ** 2 for x, t in examples) for h in hypotheses]))
