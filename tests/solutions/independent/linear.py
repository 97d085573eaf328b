"""A synthetic submission, written from the statements alone. It updates weights in place."""

import math
import statistics

import numpy as np
from scipy import optimize


def with_ones(X):
    return np.insert(X, 0, 1, axis=-1)


def linear_predict(X, weights):
    return with_ones(X).dot(weights)


def univariate_regression(x, y):
    slope, intercept = statistics.linear_regression(x.tolist(), y.tolist())
    return intercept, slope


def normal_equation(X, y):
    q, r = np.linalg.qr(with_ones(X))
    return list(np.linalg.solve(r, q.T @ y))


def squared_loss_gradient(X, y, weights):
    def loss(w):
        return ((y - linear_predict(X, w)) ** 2).sum()

    # A central difference is exact for a quadratic.
    return [(loss(weights + step) - loss(weights - step)) / 2 for step in np.eye(len(weights))]


def batch_gradient_descent(X, y, weights, learning_rate, steps):
    for _ in range(steps):
        weights += learning_rate * (y - linear_predict(X, weights)) @ with_ones(X)
    return weights


def stochastic_gradient_descent(X, y, weights, learning_rate, epochs):
    for row, target in list(zip(X, y)) * epochs:
        weights = batch_gradient_descent(row[None], np.array([target]), weights, learning_rate, 1)
    return weights.tolist()


def minibatch_gradient_descent(X, y, weights, learning_rate, epochs, batch_size):
    batch_of = np.arange(len(X)) // batch_size
    for batch in sorted(set(batch_of)) * epochs:
        rows = batch_of == batch
        weights = batch_gradient_descent(X[rows], y[rows], weights, learning_rate, 1)
    return tuple(weights)


def weight_complexity(weights, q):
    weights[0] = 0
    return math.fsum((w * w) ** (q / 2) for w in weights)


def ridge_regression(X, y, penalty):
    centred = np.vstack([X - X.mean(axis=0), math.sqrt(penalty) * np.eye(X.shape[1])])
    slopes = np.linalg.lstsq(centred, np.pad(y - y.mean(), (0, X.shape[1])), rcond=None)[0]
    return [y.mean() - X.mean(axis=0) @ slopes, *slopes]


def lasso_regression(X, y, penalty):
    """Proximal gradient descent on centred data."""
    centred = X - X.mean(axis=0)
    gram, moments = centred.T @ centred, centred.T @ y
    rate = 1 / np.linalg.norm(gram, 2)
    slopes, before = np.zeros(X.shape[1]), math.inf
    while np.abs(slopes - before).max() > 1e-10:
        before, moved = slopes, slopes + rate * (moments - gram @ slopes)
        slopes = np.sign(moved) * np.maximum(np.abs(moved) - rate * penalty / 2, 0)
    return np.r_[np.mean(y - X @ slopes), slopes]


def threshold_classify(X, weights):
    return np.heaviside(linear_predict(X, weights), 1).astype(np.uint8)


def perceptron_train(X, y, weights, learning_rate, epochs):
    for _ in range(epochs):
        wrong = 0
        for row, label in zip(with_ones(X), y):
            if (sum(row * weights) >= 0) != label:
                weights += (learning_rate if label else -learning_rate) * row
                wrong += 1
        if not wrong:
            break
    return weights


def is_linearly_separable(X, y):
    signed = with_ones(X) * (1 - 2 * y)[:, None]
    cost = np.zeros(signed.shape[1])
    return optimize.linprog(cost, signed, -np.ones(len(y)), bounds=(None, None)).success


def sigmoid(z):
    return (1 + math.tanh(z / 2)) / 2


def sigmoid_derivative(z):
    return sigmoid(z) * sigmoid(-z)


def logistic_squared_loss_step(x, label, weights, learning_rate):
    z = weights[0] + x @ weights[1:]
    scale = learning_rate * (label - sigmoid(z)) * sigmoid_derivative(z)
    return [w + scale * value for w, value in zip(weights, [1, *x])]


def log_likelihood(X, y, weights):
    return -np.logaddexp(0, (1 - 2 * y) * linear_predict(X, weights)).sum()


def logistic_gradient_ascent(X, y, weights, learning_rate, steps):
    if steps == 0:
        return weights
    outputs = np.vectorize(sigmoid)(linear_predict(X, weights))
    weights += learning_rate * with_ones(X).T @ (y - outputs)
    return logistic_gradient_ascent(X, y, weights, learning_rate, steps - 1)
