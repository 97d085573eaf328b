"""Synthetic: plain Python with tuples, rounded at the end."""

import math
from statistics import fmean


def k_means(X, centers, steps):
    centers = [tuple(center) for center in centers]
    for _ in range(steps):
        groups = [[] for _ in centers]
        for point in X:
            distances = [math.dist(point, center) for center in centers]
            groups[distances.index(min(distances))].append(point)
        centers = [tuple(map(fmean, zip(*group))) or old for group, old in zip(groups, centers)]
    return tuple(tuple(round(value, 5) for value in center) for center in centers)
