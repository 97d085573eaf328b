"""Cases and known mistakes for projections, and for distances along a graph of neighbours."""

from typing import Any

import numpy as np

from grader.authoring import Draw
from reference.neighbours import geodesic_distances, principal_components
from rubrics.neighbours.distance_cases import Case, cloud_in_any_space, cloud_in_the_plane


def training_rows_to_project(rng: Draw, size: int) -> Case | None:
    case = (cloud_in_the_plane if size < 4 else cloud_in_any_space)(rng, size)
    return case and (case[0], principal_components(*case).round(4), None)


def rows_to_project(rng: Draw, size: int) -> Case | None:
    case = training_rows_to_project(rng, size)
    if case is None:
        return None
    training, components, _ = case
    rows = rng.array((rng.randint(1, 1 + size), training.shape[1]), -9, 9, places=0)
    return rows, components, training.mean(axis=0).round(1)


def projection_on_own_mean(X: np.ndarray, components: np.ndarray, mean: Any) -> np.ndarray:
    return (X - X.mean(axis=0)) @ components.T


def projection_without_centring(X: np.ndarray, components: np.ndarray, mean: Any) -> np.ndarray:
    return X @ components.T


def scattered_graph(rng: Draw, size: int) -> Case | None:
    X = rng.array((rng.randint(3, 3 + size), 2 + size // 6), -6, 6, places=0 if size < 4 else 1)
    return _if_clear(X, rng.randint(1, min(len(X) - 1, 3)))


def spiral_graph(rng: Draw, size: int) -> Case | None:
    turns = 2 + np.cumsum(rng.array((4 + size,), 0.4, 0.8))
    points = np.column_stack([turns * np.cos(turns), turns * np.sin(turns)]).round(1)
    return _if_clear(points[rng.sample(range(len(points)), len(points))], 2)


def _if_clear(X: np.ndarray, k: int) -> Case | None:
    """The case, if its rows differ, no k-th place is close, and the graph is connected."""
    ranked = np.sort(straight_distances(X, k))
    gaps = np.diff(ranked, append=np.inf)
    is_clear = gaps[:, 0].min() > 0 and gaps[:, k].min() > 0.01
    return (X, k) if is_clear and np.isfinite(geodesic_distances(X, k)).all() else None


def straight_distances(X: np.ndarray, k: int) -> np.ndarray:
    return np.linalg.norm(X[:, np.newaxis] - X, axis=2)


def one_way_distances(X: np.ndarray, k: int) -> np.ndarray:
    return _shortest(_edges(X, k))


def squared_path_lengths(X: np.ndarray, k: int) -> np.ndarray:
    edges = _edges(X, k)
    return _shortest(np.minimum(edges, edges.T) ** 2)


def _edges(X: np.ndarray, k: int) -> np.ndarray:
    distances = straight_distances(X, k)
    return np.where(distances <= np.sort(distances)[:, [k]], distances, np.inf)


def _shortest(paths: np.ndarray) -> np.ndarray:
    for via in range(len(paths)):
        paths = np.minimum(paths, paths[:, [via]] + paths[via])
    return paths
