"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import numpy as np


def with_ones(X):
    return np.hstack([np.ones((len(X), 1)), X])


def bias_not_learned__1(X, y, weights, learning_rate, epochs):
    w = np.array(weights, dtype=float)
    for _ in range(epochs):
        for x, label in zip(X, y):
            w[1:] += learning_rate * (label - int(w[0] + w[1:] @ x >= 0)) * x
    return w


def bias_not_learned__2(X, y, weights, learning_rate, epochs):
    bias, *w = weights
    for _ in range(epochs):
        for i in range(len(X)):
            guess = 1 if sum(a * b for a, b in zip(w, X[i])) + bias >= 0 else 0
            w = [a + learning_rate * (y[i] - guess) * b for a, b in zip(w, X[i])]
    return [bias, *w]


def bias_not_learned__3(X, y, weights, learning_rate, epochs):
    w = weights[1:].astype(float)
    for _ in range(epochs):
        for x, label in zip(X, y):
            w += learning_rate * (label - np.heaviside(x.dot(w), 1)) * x
    return np.r_[weights[0], w]


def strict_threshold__1(X, y, weights, learning_rate, epochs):
    for _ in range(epochs):
        for x, label in zip(with_ones(X), y):
            weights = weights + learning_rate * (label - int(weights @ x > 0)) * x
    return weights


def strict_threshold__2(X, y, weights, learning_rate, epochs):
    w = list(weights)
    for _ in range(epochs):
        for row, label in zip(X.tolist(), y):
            x = [1, *row]
            error = label - (0 if sum(a * b for a, b in zip(w, x)) <= 0 else 1)
            for j in range(len(w)):
                w[j] += learning_rate * error * x[j]
    return w


def strict_threshold__3(X, y, weights, learning_rate, epochs):
    if epochs == 0:
        return weights.reshape(-1, 1)
    for x, label in zip(with_ones(X), y):
        weights = weights + learning_rate * (label - np.heaviside(weights.dot(x), 0)) * x
    return strict_threshold__3(X, y, weights, learning_rate, epochs - 1)


def error_before_threshold__1(X, y, weights, learning_rate, epochs):
    for _ in range(epochs):
        for x, label in zip(with_ones(X), y):
            weights = weights + learning_rate * (label - weights @ x) * x
    return weights


def error_before_threshold__2(X, y, weights, learning_rate, epochs):
    bias, *w = weights.tolist()
    for _ in range(epochs):
        for x, label in zip(X.tolist(), y.tolist()):
            step = learning_rate * (label - bias - sum(a * b for a, b in zip(w, x)))
            bias, w = bias + step, [a + step * b for a, b in zip(w, x)]
    return [bias, *w]


def error_before_threshold__3(X, y, weights, learning_rate, epochs):
    for _ in range(epochs):
        for x, label in zip(with_ones(X), y):
            activation = np.dot(weights, x)
            if int(activation >= 0) != label:
                weights = weights + learning_rate * (label - activation) * x
    return weights
