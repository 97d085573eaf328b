"""Synthetic: arrays, shuffled by numpy's global generator."""

import numpy as np


def k_fold_indices(n, k):
    return np.array_split(np.random.permutation(n), k)
