"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import numpy as np
import pandas as pd


def with_ones(X):
    return np.column_stack([np.ones(len(X)), X])


def mean_gradient__1(X, y, weights, learning_rate, steps):
    A = with_ones(X)
    for _ in range(steps):
        weights = weights - learning_rate / len(y) * A.T @ (A @ weights - y)
    return weights


def mean_gradient__2(X, y, weights, learning_rate, steps):
    rows, w = [[1, *row] for row in X], list(weights)
    for _ in range(steps):
        errors = [label - sum(a * b for a, b in zip(w, x)) for x, label in zip(rows, y)]
        w = [
            w[j] + learning_rate * sum(e * x[j] for e, x in zip(errors, rows)) / len(rows)
            for j in range(len(w))
        ]
    return w


def mean_gradient__3(X, y, weights, learning_rate, steps):
    frame, w = pd.DataFrame(with_ones(X)), pd.Series(weights)
    for _ in range(steps):
        w = w + learning_rate * frame.mul(y - frame @ w, axis=0).mean()
    return w.round(5)


def sequential_update__1(X, y, weights, learning_rate, steps):
    A, w = with_ones(X), weights.astype(float)
    for _ in range(steps):
        for j in range(len(w)):
            w[j] += learning_rate * (y - A @ w) @ A[:, j]
    return w


def sequential_update__2(X, y, weights, learning_rate, steps):
    rows, w = [[1, *row] for row in X], list(weights)
    for _ in range(steps):
        for j in range(len(w)):
            total = 0
            for x, label in zip(rows, y):
                total += (label - sum(a * b for a, b in zip(w, x))) * x[j]
            w[j] = w[j] + learning_rate * total
    return w


def sequential_update__3(X, y, weights, learning_rate, steps):
    bias, w = weights[0], weights[1:]
    for _ in range(steps):
        bias = bias + learning_rate * np.sum(y - X @ w - bias)
        w = w + learning_rate * X.T @ (y - X @ w - bias)
    return np.append(bias, w)


def descend(A, y, w, rate, steps):
    for _ in range(steps):
        w = w + rate * (y - A @ w) @ A
    return w


def ignores_start__1(X, y, weights, learning_rate, steps):
    return descend(with_ones(X), y, np.zeros(X.shape[1] + 1), learning_rate, steps)


def ignores_start__2(X, y, weights, learning_rate, steps):
    return list(descend(with_ones(X), y, np.ones(len(weights)), learning_rate, steps))


def ignores_start__3(X, y, weights, learning_rate, steps):
    weights = np.random.randn(len(weights)) * 0.01
    return descend(with_ones(X), y, weights, learning_rate, steps)
