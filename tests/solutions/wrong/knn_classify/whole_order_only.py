"""Synthetic: rounds the order down to a whole number."""

from collections import Counter

import numpy as np


def knn_classify(X, y, query, k, p):
    nearest = np.linalg.norm(X - query, ord=int(p), axis=1).argsort()[:k]
    return Counter(y[nearest]).most_common(1)[0][0]
