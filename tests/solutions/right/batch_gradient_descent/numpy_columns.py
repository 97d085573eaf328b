"""Synthetic: column vectors, changed in place, with a printed cost."""

import numpy as np


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    A = np.c_[np.ones(len(X)), X]
    theta = weights.reshape(-1, 1)
    for step in range(steps):
        residual = A @ theta - y.reshape(-1, 1)
        theta -= learning_rate * A.T @ residual
        if step % 100 == 0:
            print("cost", (residual**2).sum())
    return theta
