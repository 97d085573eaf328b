"""Judges for votes, stumps and boosting, where ties leave many answers right."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import as_integer, as_label, as_list, as_number, require, same
from reference.ensembles import (
    adaboost_reweight,
    adaboost_vote_weight,
    learn_stump,
    stump_predict,
)

Stump = tuple[int, float, int]
VoteRule = Callable[[float], float]
Update = Callable[[np.ndarray, np.ndarray], np.ndarray]

TIE = 1e-4
# Rounding the weights to five places in every round adds up, so boosting gets more room.
BOOSTING_TIE = 5e-4
VOTE_TOLERANCE = 2e-3


def vote_totals(predictions: list[Any], votes: list[float]) -> dict[Any, float]:
    return {
        label: sum(vote for other, vote in zip(predictions, votes) if other == label)
        for label in predictions
    }


def require_top_score(got: Any, scores: dict[Any, float]) -> None:
    label = as_label(got)
    matches = [score for known, score in scores.items() if same(label, known)]
    require(bool(matches), "No hypothesis predicted that label.")
    winner = max(scores, key=lambda known: scores[known])
    require(
        matches[0] >= scores[winner] - TIE,
        f"Its votes sum to {matches[0]:.4g}, but those for {winner!r} sum to {scores[winner]:.4g}.",
    )


def wins_the_vote(got: Any, predictions: list[Any], votes: list[float]) -> None:
    require_top_score(got, vote_totals(predictions, votes))


def read_stump(got: Any, X: np.ndarray) -> Stump:
    parts = as_list(got, what="A stump")
    require(len(parts) == 3, "A stump should be (feature, threshold, sign).")
    feature, sign = (
        as_integer(parts[0], what="A stump's feature"),
        as_integer(parts[2], what="A stump's sign"),
    )
    require(0 <= feature < X.shape[1], f"X has no column {feature}.")
    require(sign in (-1, 1), f"A stump's sign should be -1 or +1, not {sign}.")
    is_infinite = isinstance(parts[1], float) and math.isinf(parts[1])
    return feature, parts[1] if is_infinite else as_number(parts[1], what="A threshold"), sign


def stump_error(stump: Stump, X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    return float(weights[stump_predict(stump, X) != y].sum())


def least_error(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    return stump_error(learn_stump(X, y, weights), X, y, weights)


def is_best_stump(got: Any, X: np.ndarray, y: np.ndarray, example_weights: np.ndarray) -> None:
    error = stump_error(read_stump(got, X), X, y, example_weights)
    best = learn_stump(X, y, example_weights)
    least = stump_error(best, X, y, example_weights)
    require(
        error <= least + TIE,
        f"That stump's weighted error is {error:.4g}, but {best} has only {least:.4g}.",
    )


def is_boosted(got: Any, X: np.ndarray, y: np.ndarray, rounds: int) -> None:
    replay_boosting(got, X, y, rounds, adaboost_vote_weight, adaboost_reweight)


def replay_boosting(
    got: Any, X: np.ndarray, y: np.ndarray, rounds: int, vote_rule: VoteRule, update: Update
) -> None:
    """Follow the student's own stumps round by round, so that any tie-break is right."""
    stumps, votes = _read_ensemble(got, X)
    weights = np.full(len(y), 1 / len(y))
    if least_error(X, y, weights) == 0:
        require(len(stumps) == 1, "One stump gets every row right, so it should be returned alone.")
        is_best_stump(stumps[0], X, y, weights)
        require(votes[0] > 0, "The vote of a stump with no mistakes should be positive.")
        return
    errors = []
    for number, stump in enumerate(stumps[:rounds], start=1):
        error, least = stump_error(stump, X, y, weights), least_error(X, y, weights)
        require(
            error <= least + BOOSTING_TIE,
            f"In round {number} the row weights should be {weights.round(3).tolist()}. With them "
            f"the stump {stump} has error {error:.4g}, but the best has {least:.4g}.",
        )
        errors.append(error)
        weights = update(weights, stump_predict(stump, X) == y)
    stuck = len(stumps) < rounds and least_error(X, y, weights) > 0.5 - BOOSTING_TIE
    require(
        len(stumps) == rounds or stuck,
        f"There should be {rounds} stumps, one for each round, not {len(stumps)}.",
    )
    _require_proportional(votes, errors, vote_rule)


def _read_ensemble(got: Any, X: np.ndarray) -> tuple[list[Stump], list[float]]:
    pairs = [as_list(pair, what="Each round's pair") for pair in as_list(got, what="The ensemble")]
    require(
        bool(pairs) and all(len(pair) == 2 for pair in pairs),
        "It should be a list of one or more pairs (stump, vote).",
    )
    stumps = [read_stump(stump, X) for stump, _ in pairs]
    votes = [as_number(vote, what="Each vote") for _, vote in pairs]
    require(all(map(math.isfinite, votes)), "Every vote should be a finite number.")
    return stumps, votes


def _require_proportional(votes: list[float], errors: list[float], vote_rule: VoteRule) -> None:
    expected = [vote_rule(error) for error in errors]
    scale = sum(votes) / sum(expected)
    require(
        scale > 0 and same([vote / scale for vote in votes], expected, VOTE_TOLERANCE),
        f"The stumps are right. Their errors are {np.round(errors, 4).tolist()}, so their votes "
        f"should be {np.round(expected, 4).tolist()}, or one positive multiple of those.",
    )
