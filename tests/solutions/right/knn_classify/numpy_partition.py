"""Synthetic: a partial sort in numpy that changes X and returns a one-element array."""

import numpy as np


def knn_classify(X, y, query, k, p):
    X -= query
    nearest = np.argpartition(np.linalg.norm(X, ord=p, axis=1), k - 1)[:k]
    labels, votes = np.unique(y[nearest], return_counts=True)
    return labels[[votes.argmax()]]
