"""Floyd and Warshall's method, since the exercise forbids the scipy that the reference calls."""

import numpy as np


def geodesic_distances(X: np.ndarray, k: int) -> np.ndarray:
    straight = np.linalg.norm(X[:, None] - X[None, :], axis=2)
    paths = np.full(straight.shape, np.inf)
    for i, row in enumerate(straight):
        for j in np.argsort(row)[: k + 1]:  # The row itself comes first.
            paths[i, j] = paths[j, i] = row[j]
    for via in range(len(X)):
        paths = np.minimum(paths, paths[:, [via]] + paths[[via], :])
    return paths
