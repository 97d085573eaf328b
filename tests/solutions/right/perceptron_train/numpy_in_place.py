"""Synthetic: changes its argument, prints, stops once an epoch is clean, and returns a column."""

import numpy as np


def perceptron_train(X, y, weights, learning_rate, epochs):
    for epoch in range(epochs):
        mistakes = 0
        for i in range(X.shape[0]):
            error = y[i] - np.heaviside(X[i].dot(weights[1:]) + weights[0], 1)
            weights[1:] += learning_rate * error * X[i]
            weights[0] += learning_rate * error
            mistakes += error != 0
        print("epoch", epoch, "mistakes", mistakes)
        if mistakes == 0:
            break
    return weights.reshape(-1, 1)
