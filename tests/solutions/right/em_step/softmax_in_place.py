"""Synthetic: a softmax that overwrites the means and returns a column."""

import numpy as np


def em_step(x, means, sigma):
    logits = -np.square(np.subtract.outer(means, x)) / (2 * sigma * sigma)
    shares = np.exp(logits - logits.max(axis=0))
    shares /= shares.sum(axis=0)
    for m, row in enumerate(shares):
        means[m] = np.average(x, weights=row)
    return means.reshape(-1, 1)
