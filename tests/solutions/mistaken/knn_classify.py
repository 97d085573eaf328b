"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import heapq
import math
import random
from collections import Counter

import numpy as np
import pandas as pd


def any_commonest(labels):
    counts = Counter(labels)
    return random.choice([label for label in counts if counts[label] == max(counts.values())])


def ignores_p__1(X, y, query, k, p):
    nearest = np.argsort(np.linalg.norm(X - query, axis=1))[:k]
    return Counter(y[nearest]).most_common(1)[0][0]


def ignores_p__2(X, y, query, k, p):
    order = sorted(range(len(X)), key=lambda i: (math.dist(X[i], query), random.random()))
    return any_commonest(y[i] for i in order[:k])


def ignores_p__3(X, y, query, k, p):
    frame = pd.DataFrame({"distance": np.abs(X - query).sum(axis=1), "label": y})
    return frame.nsmallest(k, "distance", keep="last")["label"].mode()[0]


def no_absolute_value__1(X, y, query, k, p):
    distances = ((X - query) ** p).sum(axis=1) ** (1 / p)
    labels, votes = np.unique(y[np.argsort(distances)[:k]], return_counts=True)
    return labels[votes.argmax()]


def no_absolute_value__2(X, y, query, k, p):
    pairs = []
    for row, label in zip(X.tolist(), y):
        pairs.append((sum((q - v) ** p for q, v in zip(query.tolist(), row)) ** (1 / p), label))
    pairs.sort(key=lambda pair: pair[0])
    labels = [label for _, label in pairs[:k]]
    return max(labels, key=labels.count)


def no_absolute_value__3(X, y, query, k, p):
    powers = np.sum(np.power(query - X, p), axis=1)
    return any_commonest(y[powers.argsort()[:k]])


def farthest_first__1(X, y, query, k, p):
    distances = (np.abs(X - query) ** p).sum(axis=1) ** (1 / p)
    return Counter(y[np.argsort(distances)[-k:]]).most_common(1)[0][0]


def farthest_first__2(X, y, query, k, p):
    pairs = [(sum(abs(a - b) ** p for a, b in zip(row, query)), label) for row, label in zip(X, y)]
    return any_commonest(label for _, label in heapq.nlargest(k, pairs))


def farthest_first__3(X, y, query, k, p):
    frame = pd.DataFrame({"distance": np.linalg.norm(X - query, ord=p, axis=1), "label": y})
    return frame.sort_values("distance", ascending=False).head(k)["label"].value_counts().idxmax()
