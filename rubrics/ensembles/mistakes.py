"""Known mistakes in margins, kernels and voting."""

from collections import Counter
from typing import Any

import numpy as np

from reference.ensembles import kernel_matrix, margin, signed_distances, support_vectors
from rubrics.ensembles.judges import require_top_score, vote_totals


def margin_without_norm(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    return float(_scores(X, y, weights).min())


def margin_with_bias_in_norm(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    return float(_scores(X, y, weights).min() / np.linalg.norm(weights))


def margin_without_sign(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    return float(np.abs(signed_distances(X, y, weights)).min())


def margin_doubled(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> float:
    return 2 * margin(X, y, weights)


def first_nearest_row(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> list[int]:
    return [int(_scores(X, y, weights).argmin())]


def rows_scoring_one(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> list[int]:
    return np.flatnonzero(np.abs(_scores(X, y, weights) - 1) <= 1e-6).tolist()


def rows_scoring_at_most_one(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> list[int]:
    return np.flatnonzero(_scores(X, y, weights) <= 1 + 1e-6).tolist()


def rows_exactly_on_margin(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> list[int]:
    return support_vectors(X, y, weights, tolerance=0)


def rows_with_nearly_least_score(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> list[int]:
    scores = _scores(X, y, weights)
    return np.flatnonzero(scores - scores.min() <= 1e-6).tolist()


def polynomial_without_one(X: np.ndarray, Z: np.ndarray, kind: str, parameter: float) -> np.ndarray:
    if kind == "polynomial":
        return (X @ Z.T) ** parameter
    return kernel_matrix(X, Z, kind, parameter)


def rbf_of_plain_distance(X: np.ndarray, Z: np.ndarray, kind: str, parameter: float) -> np.ndarray:
    if kind == "rbf":
        return np.exp(-parameter * np.linalg.norm(X[:, np.newaxis] - Z, axis=2))
    return kernel_matrix(X, Z, kind, parameter)


def rbf_with_sigma(X: np.ndarray, Z: np.ndarray, kind: str, parameter: float) -> np.ndarray:
    return kernel_matrix(X, Z, kind, 1 / (2 * parameter**2) if kind == "rbf" else parameter)


def kernel_transposed(X: np.ndarray, Z: np.ndarray, kind: str, parameter: float) -> np.ndarray:
    return kernel_matrix(Z, X, kind, parameter)


def commonest_prediction(predictions: list[Any], votes: list[float]) -> Any:
    return max(predictions, key=predictions.count)


def fits_head_count(got: Any, predictions: list[Any], votes: list[float]) -> None:
    require_top_score(got, dict(Counter(predictions)))


def strongest_voter(predictions: list[Any], votes: list[float]) -> Any:
    return predictions[votes.index(max(votes))]


def fits_strongest_voter(got: Any, predictions: list[Any], votes: list[float]) -> None:
    weakest_first = sorted(zip(predictions, votes), key=lambda voter: voter[1])
    require_top_score(got, dict(weakest_first))


def best_last_vote(predictions: list[Any], votes: list[float]) -> Any:
    last = dict(zip(predictions, votes))
    return max(last, key=lambda label: last[label])


def fits_last_vote(got: Any, predictions: list[Any], votes: list[float]) -> None:
    require_top_score(got, dict(zip(predictions, votes)))


def best_mean_vote(predictions: list[Any], votes: list[float]) -> Any:
    means = _mean_votes(predictions, votes)
    return max(means, key=lambda label: means[label])


def fits_mean_vote(got: Any, predictions: list[Any], votes: list[float]) -> None:
    require_top_score(got, _mean_votes(predictions, votes))


def _scores(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return y * (weights[0] + X @ weights[1:])


def _mean_votes(predictions: list[Any], votes: list[float]) -> dict[Any, float]:
    totals = vote_totals(predictions, votes)
    return {label: total / predictions.count(label) for label, total in totals.items()}
