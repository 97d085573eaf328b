"""Synthetic: sends an empty cluster back to its starting centre."""

import numpy as np


def k_means(X, centers, steps):
    current = centers
    for _ in range(steps):
        owners = np.linalg.norm(X[:, None] - current, axis=2).argmin(axis=1)
        current = centers.copy()
        for j in set(owners):
            current[j] = X[owners == j].mean(axis=0)
    return current
