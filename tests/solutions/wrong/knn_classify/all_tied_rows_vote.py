"""Synthetic: lets more than k rows vote when distances tie."""

from collections import Counter

import numpy as np


def knn_classify(X, y, query, k, p):
    distances = np.linalg.norm(X - query, ord=p, axis=1)
    return Counter(y[distances <= np.sort(distances)[k - 1]]).most_common(1)[0][0]
