"""Synthetic: each fold is a column vector of whole floats."""

import numpy as np


def k_fold_indices(n, k):
    rows = np.arange(n, dtype=float).reshape(-1, 1)
    return tuple(rows[i::k] for i in range(k))
