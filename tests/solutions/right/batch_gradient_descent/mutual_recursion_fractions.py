"""Synthetic: exact arithmetic, and two stack frames a step."""

from fractions import Fraction

import numpy as np

exact = np.vectorize(Fraction, otypes=[object])


def descend(rows, y, weights, rate, steps):
    return step(rows, y, weights, rate, steps) if steps else weights


def step(rows, y, weights, rate, steps):
    return descend(rows, y, weights + rate * (y - rows @ weights) @ rows, rate, steps - 1)


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    rows = exact(np.insert(X, 0, 1, axis=1))
    return descend(rows, exact(y), exact(weights), Fraction(learning_rate), steps)
