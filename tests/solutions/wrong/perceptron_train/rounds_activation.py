"""Synthetic: rounds w·x to two places before the threshold."""

import numpy as np


def perceptron_train(X, y, weights, learning_rate, epochs):
    rows = np.c_[np.ones(len(X)), X]
    w = weights.copy()
    for _ in range(epochs):
        for x, label in zip(rows, y):
            w += learning_rate * (label - int(round(w @ x, 2) >= 0)) * x
    return w
