"""Known mistakes in stumps and AdaBoost. Each `fits_` judge accepts one under any tie-break."""

import math
from typing import Any

import numpy as np

from grader.authoring import as_list
from reference.ensembles import (
    adaboost,
    adaboost_reweight,
    adaboost_vote_weight,
    learn_stump,
    stump_predict,
)
from rubrics.ensembles.judges import (
    TIE,
    Stump,
    Update,
    VoteRule,
    is_best_stump,
    is_boosted,
    least_error,
    read_stump,
    replay_boosting,
    stump_error,
)

Ensemble = list[tuple[Stump, float]]


def stump_by_count(X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> Stump:
    return learn_stump(X, y, np.ones(len(y)))


def fits_count(got: Any, X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> None:
    is_best_stump(got, X, y, np.ones(len(y)))


def stump_with_plus_sign(X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> Stump:
    return _best_cut(X, y, example_weights, signs=[1])


def fits_plus_sign(got: Any, X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> bool:
    stump = read_stump(got, X)
    rival = stump_with_plus_sign(X, y, example_weights)
    return stump[2] == 1 and _is_as_good(stump, rival, X, y, example_weights)


def stump_that_cuts(X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> Stump:
    return _best_cut(X, y, example_weights, signs=[1, -1])


def fits_always_cutting(
    got: Any, X: np.ndarray, y: np.ndarray, example_weights: np.ndarray
) -> bool:
    """As good as every real cut. Midpoints of equal values give a one-label stump by luck."""
    rival = stump_that_cuts(X, y, example_weights)
    return _is_as_good(read_stump(got, X), rival, X, y, example_weights)


def stump_on_first_feature(X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> Stump:
    return learn_stump(X[:, :1], y, example_weights)


def fits_first_feature(got: Any, X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> None:
    is_best_stump(got, X[:, :1], y, example_weights)


def stump_read_inclusively(X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> Stump:
    """The best cut, named by the first value above it, as if the test were x ≥ t."""
    feature, threshold, sign = learn_stump(X, y, example_weights)
    column = X[:, feature]
    return feature, float(column[column > threshold].min()), sign


def fits_inclusive(got: Any, X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> None:
    feature, threshold, sign = read_stump(got, X)
    is_best_stump((feature, -threshold, -sign), -X, y, example_weights)


def weights_not_normalized(example_weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    return np.where(correct, _odds(example_weights, correct), 1) * example_weights


def weights_of_wrong_rows_shrunk(example_weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    return _rescaled(example_weights, ~correct, _odds(example_weights, correct))


def weights_by_count_of_errors(example_weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    return _rescaled(example_weights, correct, _odds(np.ones(len(correct)), correct))


def weights_half_updated(example_weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    return _rescaled(example_weights, correct, math.sqrt(_odds(example_weights, correct)))


def weights_lost_at_zero_error(example_weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    if correct.all():
        raise ZeroDivisionError("float division by zero")
    return adaboost_reweight(example_weights, correct)


def boost_with_equal_votes(X: np.ndarray, y: np.ndarray, rounds: int) -> Ensemble:
    return _boost(X, y, rounds, _equal_vote, adaboost_reweight)


def fits_equal_votes(got: Any, X: np.ndarray, y: np.ndarray, rounds: int) -> None:
    replay_boosting(got, X, y, rounds, _equal_vote, adaboost_reweight)


def boost_with_negative_votes(X: np.ndarray, y: np.ndarray, rounds: int) -> Ensemble:
    return _boost(X, y, rounds, _negative_vote, adaboost_reweight)


def fits_negative_votes(got: Any, X: np.ndarray, y: np.ndarray, rounds: int) -> None:
    replay_boosting(got, X, y, rounds, _negative_vote, adaboost_reweight)


def boost_without_reweighting(X: np.ndarray, y: np.ndarray, rounds: int) -> Ensemble:
    return _boost(X, y, rounds, adaboost_vote_weight, _unchanged)


def fits_no_reweighting(got: Any, X: np.ndarray, y: np.ndarray, rounds: int) -> None:
    replay_boosting(got, X, y, rounds, adaboost_vote_weight, _unchanged)


def boost_with_half_update(X: np.ndarray, y: np.ndarray, rounds: int) -> Ensemble:
    return _boost(X, y, rounds, adaboost_vote_weight, weights_half_updated)


def fits_half_update(got: Any, X: np.ndarray, y: np.ndarray, rounds: int) -> None:
    replay_boosting(got, X, y, rounds, adaboost_vote_weight, weights_half_updated)


def boost_past_zero_error(X: np.ndarray, y: np.ndarray, rounds: int) -> Ensemble:
    if least_error(X, y, np.ones(len(y))) == 0:
        raise ZeroDivisionError("float division by zero")
    return adaboost(X, y, rounds)


def boost_on_after_zero_error(X: np.ndarray, y: np.ndarray, rounds: int) -> Ensemble:
    ensemble = adaboost(X, y, rounds)
    return ensemble * (rounds // len(ensemble))


def fits_going_on(got: Any, X: np.ndarray, y: np.ndarray, rounds: int) -> bool:
    if least_error(X, y, np.ones(len(y))) > 0:
        is_boosted(got, X, y, rounds)
        return True
    votes = [as_list(pair)[1] for pair in as_list(got)]
    return len(votes) == rounds and not any(map(math.isnan, votes))


def _best_cut(X: np.ndarray, y: np.ndarray, weights: np.ndarray, signs: list[int]) -> Stump:
    cuts = [
        (feature, threshold, sign)
        for feature, column in enumerate(X.T)
        for threshold in np.unique(column)[:-1].tolist()
        for sign in signs
    ]
    return min(cuts, key=lambda stump: stump_error(stump, X, y, weights))


def _is_as_good(
    stump: Stump, rival: Stump, X: np.ndarray, y: np.ndarray, weights: np.ndarray
) -> bool:
    return stump_error(stump, X, y, weights) <= stump_error(rival, X, y, weights) + TIE


def _odds(weights: np.ndarray, correct: np.ndarray) -> float:
    """ε / (1 − ε), or 1 where the weights are to stay as they are."""
    if correct.all() or not correct.any():
        return 1.0
    return float(weights[~correct].sum() / weights[correct].sum())


def _rescaled(weights: np.ndarray, chosen: np.ndarray, factor: float) -> np.ndarray:
    scaled = np.where(chosen, factor, 1) * weights
    return scaled / scaled.sum()


def _unchanged(weights: np.ndarray, correct: np.ndarray) -> np.ndarray:
    return weights


def _equal_vote(error: float) -> float:
    return 1.0


def _negative_vote(error: float) -> float:
    return -adaboost_vote_weight(error)


def _boost(
    X: np.ndarray, y: np.ndarray, rounds: int, vote_rule: VoteRule, update: Update
) -> Ensemble:
    weights = np.full(len(y), 1 / len(y))
    ensemble = []
    for _ in range(rounds):
        stump = learn_stump(X, y, weights)
        correct = stump_predict(stump, X) == y
        if correct.all():
            return [(stump, 1.0)]
        ensemble.append((stump, vote_rule(weights[~correct].sum())))
        weights = update(weights, correct)
    return ensemble
