"""Synthetic: leaves a mean where it is if its share of the points is small."""

import numpy as np


def em_step(x, means, sigma):
    densities = np.exp(-((x[:, None] - means) ** 2) / (2 * sigma**2))
    shares = densities / densities.sum(axis=1, keepdims=True)
    return np.where(shares.sum(axis=0) > 0.001, x @ shares / shares.sum(axis=0), means)
