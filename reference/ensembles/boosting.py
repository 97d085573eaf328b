"""AdaBoost on decision stumps.

A stump (feature, threshold, sign) predicts `sign` where x[feature] > threshold, else `-sign`.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reference.ensembles._inputs import labelled_rows, weights_for
from reference.ensembles.voting import weighted_vote
from reference.trees.cuts import sweep

Stump = tuple[int, float, int]


def stump_predict(stump: Stump, X: ArrayLike) -> np.ndarray:
    """The stump's label for each row of X.

    >>> stump_predict((0, 1.5, -1), [[1], [2]]).tolist()
    [1, -1]
    """
    feature, threshold, sign = stump
    rows = np.asarray(X, dtype=float)
    if rows.ndim != 2 or not 0 <= feature < rows.shape[1]:
        raise ValueError(f"X must be a matrix with a column {feature}, got shape {rows.shape}")
    return np.where(rows[:, feature] > threshold, sign, -sign)


def learn_stump(X: ArrayLike, y: ArrayLike, example_weights: ArrayLike) -> Stump:
    """A stump whose misclassified rows weigh least.

    Its threshold lies midway between two neighbouring values, as far from both as it can be.
    Where one label for every row is best, the threshold is −∞.

    The error is (Σ w − Σ w y h(x)) / 2, so the best stump has the greatest agreement Σ w y h(x).
    With sign +1 that is Σ w y over the rows above the threshold, less Σ w y over those below.
    The other sign only negates it.

    >>> learn_stump([[1], [2], [3]], [1, -1, 1], [0.5, 0.3, 0.2])
    (0, 1.5, -1)
    """
    rows, labels = labelled_rows(X, y)
    signed_weights = weights_for(len(labels), example_weights) * labels
    cuts = sweep(rows, signed_weights)
    features, thresholds = np.append(cuts.features, 0), np.append(cuts.thresholds, -math.inf)
    agreements = signed_weights.sum() - 2 * np.append(cuts.left, 0)
    best = np.abs(agreements).argmax()
    return int(features[best]), float(thresholds[best]), 1 if agreements[best] > 0 else -1


def adaboost_reweight(example_weights: ArrayLike, correct: ArrayLike) -> np.ndarray:
    """Multiply the weights of the rows classified correctly by ε / (1 − ε), then normalise.

    ε is the weight of the other rows, which end up with half of the total. When ε is 0 or 1 there
    is no weight to move between the two groups.

    >>> adaboost_reweight([0.2] * 5, [True, True, True, True, False]).round(6).tolist()
    [0.125, 0.125, 0.125, 0.125, 0.5]
    """
    right = np.asarray(correct, dtype=bool)
    weights = weights_for(right.size, example_weights)
    error, accuracy = weights[~right].sum(), weights[right].sum()
    if error and accuracy:
        weights = np.where(right, weights * error / accuracy, weights)
    return weights / weights.sum()


def adaboost_vote_weight(error: float) -> float:
    """z = ln((1 − ε) / ε). Books that halve it get the same classifier.

    >>> round(adaboost_vote_weight(0.2), 4)
    1.3863
    """
    if not 0 < error < 1:
        raise ValueError(f"error must be strictly between 0 and 1, got {error}")
    return math.log((1 - error) / error)


def adaboost(X: ArrayLike, y: ArrayLike, rounds: int) -> list[tuple[Stump, float]]:
    """A (stump, vote weight) for each round. Each stump attends to the last one's mistakes.

    A stump with no mistakes would earn an infinite vote, so it is returned alone.

    >>> [(stump, round(vote, 4)) for stump, vote in adaboost([[1], [2], [3]], [1, -1, 1], 1)]
    [((0, 1.5, -1), 0.6931)]
    """
    rows, labels = labelled_rows(X, y)
    if rounds < 0:
        raise ValueError(f"rounds must not be negative, got {rounds}")
    weights = np.full(len(labels), 1 / len(labels))
    ensemble = []
    for _ in range(rounds):
        stump = learn_stump(rows, labels, weights)
        correct = stump_predict(stump, rows) == labels
        if correct.all():
            return [(stump, 1.0)]
        ensemble.append((stump, adaboost_vote_weight(weights[~correct].sum())))
        weights = adaboost_reweight(weights, correct)
    return ensemble


def adaboost_classify(ensemble: Sequence[tuple[Stump, float]], x: ArrayLike) -> int:
    """The weighted vote of the stumps on one row.

    >>> adaboost_classify([((0, 1.5, 1), 0.4), ((0, 2.5, 1), 0.9)], [2])
    -1
    """
    row = np.atleast_2d(np.asarray(x, dtype=float))
    predictions = [stump_predict(stump, row).item() for stump, _ in ensemble]
    return weighted_vote(predictions, [vote for _, vote in ensemble])
