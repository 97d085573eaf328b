"""Synthetic: stops when a step would raise the loss."""

import numpy as np


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    A = np.c_[np.ones(len(X)), X]
    for _ in range(steps):
        new = weights + learning_rate * A.T @ (y - A @ weights)
        if np.sum((y - A @ new) ** 2) > np.sum((y - A @ weights) ** 2):
            break
        weights = new
    return weights
