"""Judges for exercises where ties or chance allow many right answers."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from grader.authoring import as_integer, as_label, as_list, require
from reference.bayes import predictive_distribution

Numbers = Sequence[float]
Predictions = Sequence[Mapping[str, float]]
FREQUENCY_MARGIN = 0.1


def is_top(score: float, scores: Iterable[float]) -> bool:
    return math.isclose(score, max(scores), rel_tol=1e-9)


def read_index(got: Any, count: int) -> int:
    index = as_integer(got)
    require(0 <= index < count, f"The hypotheses are numbered from 0 to {count - 1}.")
    return index


def log_product(row: Numbers) -> float:
    return sum(map(math.log, row)) if min(row) > 0 else -math.inf


def is_map_index(got: Any, priors: Numbers, likelihoods: Numbers) -> None:
    scores = [prior * likelihood for prior, likelihood in zip(priors, likelihoods)]
    score = scores[read_index(got, len(scores))]
    require(
        is_top(score, scores),
        f"That hypothesis has P(D | h) P(h) = {score:.4g}, "
        f"but hypothesis {scores.index(max(scores))} has {max(scores):.4g}.",
    )


def is_ml_index(got: Any, likelihoods: Sequence[Numbers]) -> None:
    scores = [log_product(row) for row in likelihoods]
    score = scores[read_index(got, len(scores))]
    require(
        is_top(score, scores),
        f"That hypothesis has ln P(D | h) = {score:.6g}, "
        f"but hypothesis {scores.index(max(scores))} has {max(scores):.6g}.",
    )


def is_mdl_index(got: Any, bits: Numbers, errors: Numbers, bits_per_error: float) -> None:
    lengths = [own + wrong * bits_per_error for own, wrong in zip(bits, errors)]
    length = lengths[read_index(got, len(lengths))]
    require(
        math.isclose(length, min(lengths)),
        f"That hypothesis takes {length:g} bits in all, "
        f"but hypothesis {lengths.index(min(lengths))} takes {min(lengths):g}.",
    )


def is_most_probable_label(got: Any, posteriors: Numbers, predictions: Predictions) -> None:
    totals = predictive_distribution(posteriors, predictions)
    label, best = as_label(got), max(totals, key=lambda label: totals[label])
    require(label in totals, f"The labels are {', '.join(map(repr, totals))}.")
    require(
        is_top(totals[label], totals.values()),
        f"That label has probability {totals[label]:.4g}, but {best!r} has {totals[best]:.4g}.",
    )


def follows_posterior(got: Any, posteriors: Numbers, labels: Sequence[str], seed: int) -> None:
    """Each label's share of 1,000 draws is within 0.1 of its probability.

    By Hoeffding's inequality a right sampler misses with chance at most 2e^-20 for one label:
    under 2e-7 for the rubric's 7 cases of up to 4 labels. It never draws a label of probability
    0.05 or more with chance under 1e-22.
    """
    chances: dict[str, float] = defaultdict(float)
    for label, posterior in zip(labels, posteriors):
        chances[label] += posterior
    draws = Counter(as_label(draw) for draw in as_list(got))
    require(draws.total() > 0, "There are no draws.")
    for label in draws:
        require(chances.get(label, 0) > 0, f"{label!r} came up, but its probability is 0.")
    for label, chance in chances.items():
        share = draws[label] / draws.total()
        require(
            abs(share - chance) <= FREQUENCY_MARGIN and (share > 0 or chance < 0.05),
            f"{label!r} came up for {share:.0%} of the seeds, but its probability is {chance:.0%}.",
        )


def repeats_with_its_seed(
    f: Callable[..., Any], posteriors: Numbers, labels: Sequence[str], seed: int
) -> None:
    for each in [*range(seed, seed + 20), *[0] * 10]:  # 0 is easily taken for "no seed".
        first, second = (as_label(f(posteriors, labels, each)) for _ in range(2))
        require(first in labels, f"{first!r} is not one of the labels.")
        require(first == second, f"Seed {each} gave {first!r} once and {second!r} the next time.")
