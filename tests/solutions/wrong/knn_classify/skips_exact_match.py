"""Synthetic: leaves out rows that equal the query."""

from collections import Counter

import numpy as np


def knn_classify(X, y, query, k, p):
    distances = np.linalg.norm(X - query, ord=p, axis=1)
    distances[distances == 0] = np.inf
    return Counter(y[distances.argsort()[:k]]).most_common(1)[0][0]
