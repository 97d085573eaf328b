"""Synthetic: a density helper that rounds to five places, and an np.matrix column as the result."""

import numpy as np


def density(x, mean, sigma):
    return np.round(np.exp(-(((x - mean) / sigma) ** 2) / 2) / (sigma * np.sqrt(2 * np.pi)), 5)


def em_step(x, means, sigma):
    densities = np.array([density(x, mean, sigma) for mean in means])
    shares = densities / densities.sum(axis=0)
    return np.matrix(shares @ x / shares.sum(axis=1)).T
