"""Synthetic: keeps the counts in one byte each."""

import numpy as np


def chi_squared_deviation(counts):
    seen = np.array(counts).astype(np.uint8).astype(float)
    expected = np.outer(seen.sum(axis=1), seen.sum(axis=0)) / seen.sum()
    return np.nansum((seen - expected) ** 2 / expected)
