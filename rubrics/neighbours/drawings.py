"""The right clusters, with the student's centres among them."""

from typing import Any

import numpy as np

from grader.authoring import as_array, pictures


def cluster_centres(
    got: Any, expected: np.ndarray, X: np.ndarray, *options: Any
) -> pictures.Plot | None:
    centres = as_array(got, expected.shape)
    if X.shape[1] > 2 or len(expected) > 5 or not np.isfinite(centres).all():
        return None
    nearest = np.linalg.norm(X[:, None] - expected, axis=2).argmin(axis=1)
    layers = [
        *(pictures.Points(f"cluster {k}", _flat(X[nearest == k])) for k in np.unique(nearest)),
        pictures.Points("right centres", _flat(expected), "expected"),
        pictures.Points("your centres", _flat(centres), "got"),
    ]
    labels = ("x₁", "x₂") if X.shape[1] == 2 else ("x", "")
    return pictures.Plot([*layers], *labels, "Points are grouped by the nearest right centre.")


def _flat(points: np.ndarray) -> np.ndarray:
    """Points of one or two features, in the plane."""
    return np.pad(points, [(0, 0), (0, 2 - points.shape[1])])
