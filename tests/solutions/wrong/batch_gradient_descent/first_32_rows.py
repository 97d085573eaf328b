"""Synthetic: takes a batch to be 32 rows."""

import numpy as np


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    rows = np.c_[np.ones(len(X)), X][:32]
    for _ in range(steps):
        weights = weights + learning_rate * (y[:32] - rows @ weights) @ rows
    return weights
