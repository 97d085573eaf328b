"""Synthetic: stops as soon as a step is short."""

import numpy as np


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    A = np.c_[np.ones(len(X)), X]
    for _ in range(steps):
        change = learning_rate * A.T @ (y - A @ weights)
        weights = weights + change
        if np.abs(change).max() < 1e-3:
            break
    return weights
