"""A synthetic submission, written from the statements alone. Ties go to the last."""

import math
from collections import Counter

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist


def minkowski_distance(a, b, p):
    return np.linalg.norm(b - a, ord=p)


def z_score(X):
    for column in X.T:
        column[:] = 0 if len(set(column)) == 1 else (column - column.mean()) / column.std()
    return X


def mahalanobis_distortion(a, b, covariance):
    return np.square(np.linalg.solve(np.linalg.cholesky(covariance), b - a)).sum()


def knn_classify(X, y, query, k, p):
    order = sorted(range(len(X)), key=lambda i: (minkowski_distance(X[i], query, p), -i))
    return Counter(y[order[:k]][::-1]).most_common(1)[0][0]


def kd_tree_nearest(tree, query, distance):
    best, least = None, math.inf
    stack = [(tree, 0)]
    while stack:
        node, gap = stack.pop()
        if node is None or gap >= least:
            continue
        point, axis, left, right = node
        if (measured := distance(point, query)) <= least:
            best, least = point, measured
        near, far = (right, left) if query[axis] >= point[axis] else (left, right)
        stack += [(far, abs(query[axis] - point[axis])), (near, 0)]
    return list(best)


def lsh_buckets(X, directions, width):
    cells = pd.DataFrame(np.floor(X @ directions.T / width).astype(int))
    return [rows[::-1] for rows in cells.groupby(list(cells.columns)).indices.values()][::-1]


def neighborhood_edge(fraction, dimensions):
    return math.exp(math.log(fraction) / dimensions) if fraction else 0


def quantize(x, codebook):
    return tuple(min(codebook[::-1], key=lambda word: math.dist(word, x)))


def k_means(X, centers, steps):
    for _ in range(steps):
        for index, rows in pd.DataFrame(X).groupby(cdist(X, centers).argmin(axis=1)):
            centers[index] = rows.mean()
    return centers


def vq_classify(X, codebooks):
    return min(
        reversed(codebooks),
        key=lambda name: np.mean([math.dist(x, quantize(x, codebooks[name])) ** 2 for x in X]),
    )


def principal_components(X, count):
    X -= X.mean(axis=0)
    return [(-1) ** (i + 1) * row for i, row in enumerate(np.linalg.svd(X)[2][:count])]
