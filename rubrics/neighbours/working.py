"""Intermediate values, shown under a counterexample."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy import ndarray as Array

from reference.neighbours import k_means
from rubrics.neighbours.judges import minkowski_distances, squared_distances

Steps = list[tuple[str, Any]]


def minkowski_working(a: Array, b: Array, p: float) -> Steps:
    gaps = np.abs(a - b)
    return [("|a − b|", gaps.tolist()), ("sum of their p-th powers", float(np.sum(gaps**p)))]


def z_score_working(X: Array) -> Steps:
    return [("column means", X.mean(axis=0).tolist()), ("column σ", X.std(axis=0).tolist())]


def mahalanobis_working(a: Array, b: Array, covariance: Array) -> Steps:
    return [
        ("a − b", (a - b).tolist()),
        ("Σ⁻¹ (a − b)", np.linalg.solve(covariance, a - b).tolist()),
    ]


def knn_working(X: Array, y: Array, query: Array, k: int, p: float) -> Steps:
    distances = minkowski_distances(X, query, p)
    nearest = np.argsort(distances, kind="stable")[: k + 1]
    return [
        ("the smallest distances", distances[nearest].tolist()),
        ("their rows' labels", y[nearest].tolist()),
    ]


def lsh_working(X: Array, directions: Array, width: float) -> Steps:
    projections = X @ directions.T
    return [
        ("projections, a row for each point", projections.tolist()),
        ("cells", np.floor(projections / width).astype(int).tolist()),
    ]


def edge_working(fraction: float, dimensions: int) -> Steps:
    return [("the exponent, 1 / dimensions", 1 / dimensions)]


def quantize_working(x: Array, codebook: Array) -> Steps:
    return [("each codeword's distortion", squared_distances(x[None], codebook)[0].tolist())]


def k_means_working(X: Array, centers: Array, steps: int) -> Steps:
    working: Steps = []
    for step in range(1, min(steps, 3) + 1):
        owners = squared_distances(X, centers).argmin(axis=1)
        centers = k_means(X, centers, 1)
        working.append((f"step {step}: each point's centre", owners.tolist()))
        working.append((f"step {step}: new centres", centers.tolist()))
    return working


def vq_working(X: Array, codebooks: Mapping[str, Array]) -> Steps:
    return [
        (f"each row's distortion under {label}", squared_distances(X, book).min(axis=1).tolist())
        for label, book in codebooks.items()
    ]
