"""Synthetic: stops while the centres are still moving a little."""

import numpy as np


def k_means(X, centers, steps):
    for _ in range(steps):
        owners = np.linalg.norm(X[:, None] - centers, axis=2).argmin(axis=1)
        before = centers.copy()
        for j in set(owners):
            centers[j] = X[owners == j].mean(axis=0)
        if np.abs(centers - before).max() < 0.05:
            break
    return centers
