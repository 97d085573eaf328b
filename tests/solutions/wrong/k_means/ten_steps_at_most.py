"""Synthetic: never takes more than ten steps."""

import numpy as np


def k_means(X, centers, steps):
    for _ in range(min(steps, 10)):
        owners = np.linalg.norm(X[:, None] - centers, axis=2).argmin(axis=1)
        for j in set(owners):
            centers[j] = X[owners == j].mean(axis=0)
    return centers
