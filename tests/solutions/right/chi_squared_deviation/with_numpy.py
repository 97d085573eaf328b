"""Synthetic: divides by zero with a warning, skips the NaNs, and returns a 0-d array."""

import numpy as np


def chi_squared_deviation(counts):
    seen = np.array(counts)
    expected = seen.sum(1, keepdims=True) @ seen.sum(0, keepdims=True) / seen.sum()
    return np.array(np.nansum((seen - expected) ** 2 / expected))
