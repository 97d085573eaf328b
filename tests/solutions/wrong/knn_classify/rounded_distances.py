"""Synthetic: rounds the distances to three places before it sorts them."""

import statistics

import numpy as np


def knn_classify(X, y, query, k, p):
    distances = np.linalg.norm(X - query, p, axis=1).round(3)
    return statistics.mode(y[np.argsort(distances, kind="stable")[:k]])
