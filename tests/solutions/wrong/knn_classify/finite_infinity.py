"""Synthetic: marks a used row with a distance that real ones can exceed."""

import numpy as np


def knn_classify(X, y, query, k, p):
    distances, votes = np.linalg.norm(X - query, p, axis=1), []
    for _ in range(k):
        votes.append(y[distances.argmin()])
        distances[distances.argmin()] = 999999
    return max(votes, key=votes.count)
