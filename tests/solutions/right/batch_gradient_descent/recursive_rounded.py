"""Synthetic: calls itself once per step, and rounds the weights to five places each time."""

import numpy as np


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    if steps == 0:
        return iter(weights)
    rows = np.c_[np.ones(len(X)), X]
    moved = weights + learning_rate * (y - rows @ weights) @ rows
    return batch_gradient_descent(X, y, moved.round(5), learning_rate, steps - 1)
