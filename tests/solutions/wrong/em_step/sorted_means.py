"""Synthetic: returns the means in increasing order."""

import numpy as np


def em_step(x, means, sigma):
    densities = np.exp(-((x[:, None] - means) ** 2) / (2 * sigma**2))
    shares = densities / densities.sum(axis=1, keepdims=True)
    return np.sort(x @ shares / shares.sum(axis=0))
