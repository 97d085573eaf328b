"""Nonlinear dimension reduction by Isomap (Tenenbaum, de Silva and Langford).

Points on a rolled-up sheet can be close through the air and far apart along the sheet. Principal
components see only the first kind of distance. Isomap measures the second, by hopping between
neighbours, and then lays the points out flat so that those distances are kept.
"""

import numpy as np
from numpy.typing import ArrayLike

from reference.neighbours._checks import as_rows, check_range


def geodesic_distances(X: ArrayLike, k: int) -> np.ndarray:
    """The length of the shortest path between each two rows, or ∞ where there is none.

    Two rows are joined, at their Euclidean distance, if either is among the other's k nearest.

    >>> geodesic_distances([[0, 0], [3, 0], [3, 4]], 1)[0].tolist()
    [0.0, 3.0, 7.0]
    """
    from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

    X = as_rows("X", X)
    check_range("k", k, 1, len(X) - 1)
    distances = _distances(X, X)
    np.fill_diagonal(distances, np.inf)  # A row is not its own neighbour.
    edges = csgraph_from_dense(_only_nearest(distances, k), null_value=np.inf)
    return dijkstra(edges, directed=False)


def classical_scaling(
    distances: ArrayLike, count: int, *, new_distances: ArrayLike | None = None
) -> np.ndarray:
    """Points in `count` dimensions whose distances are close to those given. Signs are arbitrary.

    Centring the rows and columns of −½ D² turns distances into dot products. Each coordinate is
    then one of that matrix's leading eigenvectors, times the root of its eigenvalue.

    `new_distances` has a row for each new point, with its distance to each of the old ones. The
    result is then the new points' places in the same layout.

    >>> abs(classical_scaling([[0, 3, 6], [3, 0, 3], [6, 3, 0]], 1)).round(4).tolist()
    [[3.0], [0.0], [3.0]]
    """
    D = as_rows("distances", distances)
    if D.shape[0] != D.shape[1] or not np.allclose(D, D.T):
        raise ValueError("distances must be a symmetric matrix")
    check_range("count", count, 1, len(D))
    column_means = np.mean(D**2, axis=0)

    def dot_products(rows: np.ndarray) -> np.ndarray:
        shifted = rows**2 - column_means
        return -(shifted - shifted.mean(axis=1, keepdims=True)) / 2

    values, vectors = np.linalg.eigh(dot_products(D))
    values, vectors = values[::-1][:count], vectors[:, ::-1][:, :count]
    # A dimension that the points do not fill has an eigenvalue of 0 or less, and coordinates of 0.
    roots = np.sqrt(np.where(values > 1e-12 * values[0], values, np.inf))
    placed = D if new_distances is None else as_rows("new_distances", new_distances, len(D))
    return dot_products(placed) @ vectors / roots


def isomap(X: ArrayLike, count: int, k: int, *, training: ArrayLike | None = None) -> np.ndarray:
    """`count` coordinates for each row, which keep the distances along a graph of k neighbours.

    For a test set or a new row, pass the `training` rows. The layout is then theirs, and each row
    of X enters their graph through its k nearest.

    >>> bend = [[0, 0], [3, 0], [3, 4]]
    >>> abs(np.diff(isomap(bend, 1, 1), axis=0)).round(4).tolist()
    [[3.0], [4.0]]
    """
    X = as_rows("X", X)
    seen = X if training is None else as_rows("training", training, X.shape[1])
    along = geodesic_distances(seen, k)
    if np.isinf(along).any():
        raise ValueError(f"with k = {k} the rows fall into separate groups; try a larger k")
    if training is None:
        return classical_scaling(along, count)
    first_hops = _only_nearest(_distances(X, seen), k)
    paths = []
    for hops in first_hops:
        near = np.isfinite(hops)
        paths.append(np.min(hops[near, np.newaxis] + along[near], axis=0))
    return classical_scaling(along, count, new_distances=paths)


def _distances(X: np.ndarray, Z: np.ndarray) -> np.ndarray:
    """The Euclidean distance from each row of X to each row of Z."""
    return np.array([np.linalg.norm(Z - x, axis=1) for x in X])


def _only_nearest(distances: np.ndarray, k: int) -> np.ndarray:
    """The k least distances of each row, with ∞ in place of the others."""
    ranks = distances.argsort(kind="stable").argsort()
    return np.where(ranks < k, distances, np.inf)
