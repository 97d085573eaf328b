"""Intermediate values, shown under a counterexample."""

from typing import Any

import numpy as np

from reference.ensembles import signed_distances
from rubrics.ensembles.judges import vote_totals

Steps = list[tuple[str, Any]]


def distance_working(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> Steps:
    return [
        ("b + w·x for each row", (weights[0] + X @ weights[1:]).tolist()),
        ("‖w‖", float(np.linalg.norm(weights[1:]))),
        ("signed distances", signed_distances(X, y, weights).tolist()),
    ]


def support_working(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> Steps:
    distances = signed_distances(X, y, weights)
    return [
        ("margin", float(distances.min())),
        ("each row's distance beyond it", (distances - distances.min()).round(10).tolist()),
    ]


def kernel_working(X: np.ndarray, Z: np.ndarray, kind: str, parameter: float) -> Steps:
    if kind == "rbf":
        return [("‖x − z‖²", np.sum((X[:, np.newaxis] - Z) ** 2, axis=2).tolist())]
    return [("x·z", (X @ Z.T).tolist())]


def vote_working(predictions: list[Any], votes: list[float]) -> Steps:
    totals = vote_totals(predictions, votes)
    return [(f"votes for {label!r}", total) for label, total in totals.items()]


def reweight_working(example_weights: np.ndarray, correct: np.ndarray) -> Steps:
    error = float(example_weights[~correct].sum())
    if correct.all() or not correct.any():
        return [("ε", error)]
    factor = error / (1 - error)
    return [
        ("ε", error),
        ("ε / (1 − ε)", factor),
        ("before dividing by the sum", (np.where(correct, factor, 1) * example_weights).tolist()),
    ]
