"""A synthetic submission, written from the statements alone. Thresholds sit on data values."""

import math

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist


def margin(X, y, weights):
    bias, *w = weights
    return min(label * (bias + row @ w) for row, label in zip(X, y)) / math.hypot(*w)


def support_vectors(X, y, weights):
    distances = np.array([margin([row], [label], weights) for row, label in zip(X, y)])
    return np.flatnonzero(distances - distances.min() <= 1e-6)[::-1]


def kernel_matrix(X, Z, kind, parameter):
    match kind:
        case "rbf":
            return np.exp(-parameter * cdist(X, Z, "sqeuclidean")).tolist()
        case "polynomial":
            return np.power(np.inner(X, Z) + 1, parameter)
    return np.einsum("if,jf->ij", X, Z)


def weighted_vote(predictions, votes):
    return pd.Series(votes).groupby(pd.Series(predictions)).sum()[::-1].idxmax()


def stump_says(stump, X):
    feature, threshold, sign = stump
    return np.where(X[:, feature] > threshold, sign, -sign)


def learn_stump(X, y, example_weights):
    stumps = [
        [feature, threshold, sign]
        for feature in np.arange(X.shape[1])[::-1]
        for threshold in [-math.inf, *np.unique(X[:, feature])[-2::-1]]
        for sign in (-1, 1)
    ]
    return min(stumps, key=lambda stump: example_weights @ (stump_says(stump, X) != y))


def adaboost_reweight(example_weights, correct):
    if correct.any() and not correct.all():
        for side in (correct, ~correct):
            example_weights[side] /= 2 * example_weights[side].sum()
    return example_weights


def adaboost(X, y, rounds):
    weights = np.full(len(y), 1 / len(y))
    ensemble = []
    while len(ensemble) < rounds:
        stump = learn_stump(X, y, weights)
        correct = stump_says(stump, X) == y
        if correct.all():
            return [[stump, 1000]]
        ensemble.append([stump, math.log10(weights[correct].sum() / weights[~correct].sum()) / 2])
        weights = adaboost_reweight(weights, correct)
    return ensemble
