"""Synthetic: counts a repeated point once."""

import numpy as np


def em_step(x, means, sigma):
    shares = {}
    for point in x:
        densities = np.exp(-((point - means) ** 2) / (2 * sigma**2))
        shares[point] = densities / densities.sum()
    return sum(point * row for point, row in shares.items()) / sum(shares.values())
