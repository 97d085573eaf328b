"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math

import numpy as np
import pandas as pd
from scipy.stats import norm


def densities(x, means, sigma):
    return np.exp(-((x[:, None] - means) ** 2) / (2 * sigma**2))


def averages(x, shares):
    return x @ shares / shares.sum(axis=0)


def missing_variance__1(x, means, sigma):
    shares = np.exp(-0.5 * (x[:, None] - means) ** 2)
    return averages(x, shares / shares.sum(axis=1, keepdims=True))


def missing_variance__2(x, means, sigma):
    top, bottom = [0] * len(means), [0] * len(means)
    for point in x:
        scores = [math.exp(-((point - mean) ** 2)) for mean in means]
        for j, score in enumerate(scores):
            top[j] += point * score / sum(scores)
            bottom[j] += score / sum(scores)
    return [a / b for a, b in zip(top, bottom)]


def missing_variance__3(x, means, sigma):
    shares = np.array([norm.pdf(x - mean) / sigma for mean in means])
    return [np.average(x, weights=row) for row in shares / shares.sum(axis=0)]


def normalized_over_points__1(x, means, sigma):
    shares = densities(x, means, sigma)
    return averages(x, shares / shares.sum(axis=0))


def normalized_over_points__2(x, means, sigma):
    moved = []
    for mean in means:
        scores = [math.exp(-((point - mean) ** 2) / (2 * sigma * sigma)) for point in x]
        moved.append(sum(score / sum(scores) * point for score, point in zip(scores, x)))
    return moved


def normalized_over_points__3(x, means, sigma):
    frame = pd.DataFrame({j: norm(mean, sigma).pdf(x) for j, mean in enumerate(means)})
    return (frame / frame.sum()).mul(x, axis=0).sum().round(5)


def hard_assignment__1(x, means, sigma):
    owner = densities(x, means, sigma).argmax(axis=1)
    return np.array([x[owner == j].mean() for j in range(len(means))])


def hard_assignment__2(x, means, sigma):
    groups = [[] for _ in means]
    for point in x:
        distances = [abs(point - mean) for mean in means]
        groups[distances.index(min(distances))].append(point)
    return [sum(group) / len(group) if group else mean for group, mean in zip(groups, means)]


def hard_assignment__3(x, means, sigma):
    shares = densities(x, means, sigma)
    return averages(x, (shares == shares.max(axis=1, keepdims=True)).astype(float))
