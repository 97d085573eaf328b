"""Synthetic: stops when an epoch's signed errors add up to zero."""

import numpy as np


def perceptron_train(X, y, weights, learning_rate, epochs):
    rows = np.c_[np.ones(len(X)), X]
    w = weights.copy()
    for _ in range(epochs):
        total = 0
        for x, label in zip(rows, y):
            error = label - int(w @ x >= 0)
            w += learning_rate * error * x
            total += error
        if total == 0:
            break
    return w
