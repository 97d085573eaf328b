"""Combining many hypotheses, such as trees, by voting or averaging."""

import random
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from statistics import fmean
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from reference.ensembles._inputs import weights_for

Label = TypeVar("Label", bound=Hashable)
Model = TypeVar("Model")


def weighted_vote(predictions: Sequence[Label], votes: ArrayLike) -> Label:
    """The label whose voters weigh most in total. Of labels that tie, the first predicted.

    >>> weighted_vote(["cat", "dog", "dog"], [0.9, 0.3, 0.4])
    'cat'
    """
    totals: dict[Label, float] = defaultdict(float)
    for label, vote in zip(predictions, weights_for(len(predictions), votes)):
        totals[label] += vote
    return max(totals, key=lambda label: totals[label])


def bagging(
    learner: Callable[[list[Any]], Model], examples: Sequence[Any], count: int, seed: int
) -> list[Model]:
    """`count` models, each learned from N of the N examples drawn with replacement.

    Averaging them keeps the learner's bias and lowers its variance, which suits deep trees.

    >>> bagging(len, ["a", "b", "c"], 2, seed=0)
    [3, 3]
    """
    if len(examples) == 0 or count < 1:
        raise ValueError(f"need examples and a count of at least 1: {len(examples)}, {count}")
    rng = random.Random(int(seed))
    return [learner(rng.choices(examples, k=len(examples))) for _ in range(count)]


def average_hypotheses(hypotheses: Sequence[Callable[[Any], float]], x: Any) -> float:
    """(1/K) Σ hₖ(x), for hypotheses that predict a number.

    >>> average_hypotheses([abs, round], -3)
    0.0
    """
    if not hypotheses:
        raise ValueError("hypotheses is empty; a mean needs at least one")
    return fmean(hypothesis(x) for hypothesis in hypotheses)


def average_distributions(distributions: Sequence[Mapping[Label, float]]) -> dict[Label, float]:
    """P(c) = (1/K) Σ Pₖ(c), for models such as trees whose leaves hold distributions.

    >>> average_distributions([{"yes": 1.0}, {"yes": 0.5, "no": 0.5}])
    {'yes': 0.75, 'no': 0.25}
    """
    if not distributions:
        raise ValueError("distributions is empty; a mean needs at least one")
    labels = dict.fromkeys(label for distribution in distributions for label in distribution)
    return {label: fmean(p.get(label, 0.0) for p in distributions) for label in labels}
