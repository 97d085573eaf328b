"""Synthetic: takes a first column of ones for the dummy input."""

import numpy as np


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    A = X if np.all(X[:, 0] == 1) else np.c_[np.ones(len(X)), X]
    for _ in range(steps):
        weights = weights + learning_rate * A.T @ (y - A @ weights)
    return weights
