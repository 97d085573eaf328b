"""Classifying with the whole posterior over hypotheses."""

import random
from collections import defaultdict
from collections.abc import Mapping, Sequence

from reference.bayes._checks import check_distribution, check_same_length


def predictive_distribution(
    posteriors: Sequence[float], predictions: Sequence[Mapping[str, float]]
) -> dict[str, float]:
    """P(t | D) = Σ P(t | h) P(h | D) for each label t, summed over the hypotheses h.

    `predictions[h]` maps labels to P(t | h). A label that it leaves out has probability 0.

    >>> predictive_distribution([0.5, 0.5], [{"+": 1.0}, {"+": 0.5, "-": 0.5}])
    {'+': 0.75, '-': 0.25}
    """
    check_same_length(posteriors=posteriors, predictions=predictions)
    check_distribution("posteriors", posteriors)
    totals: dict[str, float] = defaultdict(float)
    for posterior, prediction in zip(posteriors, predictions):
        check_distribution("each prediction", prediction.values())
        for label, probability in prediction.items():
            totals[label] += float(probability * posterior)
    return dict(totals)


def bayes_optimal_classify(
    posteriors: Sequence[float], predictions: Sequence[Mapping[str, float]]
) -> str:
    """The most probable label, argmax Σ P(t | h) P(h | D). The MAP hypothesis can be outvoted.

    >>> bayes_optimal_classify([0.4, 0.3, 0.3], [{"+": 1.0}, {"-": 1.0}, {"-": 1.0}])
    '-'
    """
    totals = predictive_distribution(posteriors, predictions)
    return max(totals, key=lambda label: totals[label])


def gibbs_classify(posteriors: Sequence[float], labels: Sequence[str], seed: int) -> str:
    """Draw one hypothesis h with probability P(h | D), and answer with its label, `labels[h]`.

    >>> gibbs_classify([0.0, 1.0], ["+", "-"], seed=7)
    '-'
    """
    check_same_length(posteriors=posteriors, labels=labels)
    check_distribution("posteriors", posteriors)
    return random.Random(int(seed)).choices(labels, weights=posteriors)[0]


def bayes_optimal_error(posteriors: Sequence[float], labels: Sequence[str]) -> float:
    """1 − max P(t | D): the optimal classifier's error when the truth is drawn from the posterior.

    >>> bayes_optimal_error([0.75, 0.25], ["+", "-"])
    0.25
    """
    return 1 - max(_label_probabilities(posteriors, labels))


def gibbs_expected_error(posteriors: Sequence[float], labels: Sequence[str]) -> float:
    """1 − Σ P(t | D)²: the chance that Gibbs's draw and the true hypothesis disagree.

    It is at most twice `bayes_optimal_error`.

    >>> gibbs_expected_error([0.75, 0.25], ["+", "-"])
    0.375
    """
    return 1 - sum(p**2 for p in _label_probabilities(posteriors, labels))


def _label_probabilities(posteriors: Sequence[float], labels: Sequence[str]) -> list[float]:
    return list(predictive_distribution(posteriors, [{label: 1.0} for label in labels]).values())
