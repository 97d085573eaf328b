"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math

import numpy as np
import pandas as pd


def assign(X, centers):
    return ((X[:, None] - centers[None]) ** 2).sum(axis=2).argmin(axis=1)


def gather(X, centers):
    groups = [[] for _ in centers]
    for point in X.tolist():
        distances = [math.dist(point, center) for center in centers]
        groups[distances.index(min(distances))].append(point)
    return groups


def empty_cluster__1(X, centers, steps):
    for _ in range(steps):
        labels = assign(X, centers)
        centers = np.array([X[labels == j].mean(axis=0) for j in range(len(centers))])
    return centers


def empty_cluster__2(X, centers, steps):
    for _ in range(steps):
        centers = [
            [sum(point[d] for point in group) / len(group) for d in range(X.shape[1])]
            for group in gather(X, centers)
        ]
    return centers


def empty_cluster__3(X, centers, steps):
    for _ in range(steps):
        means = pd.DataFrame(X).groupby(assign(X, centers)).mean()
        centers = np.array([means.loc[j] for j in range(len(centers))])
    return centers


def one_step_only__1(X, centers, steps):
    labels = assign(X, centers)
    return np.array(
        [X[labels == j].mean(axis=0) if j in labels else c for j, c in enumerate(centers)]
    )


def one_step_only__2(X, centers, steps):
    moved = centers
    for _ in range(steps):
        moved = [
            np.mean(group, axis=0) if group else center
            for group, center in zip(gather(X, centers), centers)
        ]
    return moved


def one_step_only__3(X, centers, steps):
    for _ in range(steps):
        for j, part in pd.DataFrame(X).groupby(assign(X, centers)):
            centers[j] = part.mean()
        return centers
