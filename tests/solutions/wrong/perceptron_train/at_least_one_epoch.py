"""Synthetic: makes a pass even when asked for none."""

import numpy as np


def perceptron_train(X, y, weights, learning_rate, epochs):
    rows = np.c_[np.ones(len(X)), X]
    w = weights.copy()
    for _ in range(epochs or 1):
        for x, label in zip(rows, y):
            w += learning_rate * (label - int(w @ x >= 0)) * x
    return w
