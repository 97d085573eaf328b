"""Synthetic: stops when the clusters keep their sizes, though points may have traded places."""

import numpy as np


def k_means(X, centers, steps):
    sizes = None
    for _ in range(steps):
        members = np.eye(len(centers))[np.linalg.norm(X[:, None] - centers, axis=2).argmin(axis=1)]
        if np.array_equal(sizes, sizes := members.sum(axis=0)[:, None]):
            break
        centers = np.where(sizes > 0, members.T @ X / sizes, centers)
    return centers
