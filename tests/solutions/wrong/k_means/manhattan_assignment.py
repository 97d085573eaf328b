"""Synthetic: assigns points by Manhattan distance."""

import numpy as np


def k_means(X, centers, steps):
    for _ in range(steps):
        owners = np.abs(X[:, None] - centers).sum(axis=2).argmin(axis=1)
        for j in set(owners):
            centers[j] = X[owners == j].mean(axis=0)
    return centers
