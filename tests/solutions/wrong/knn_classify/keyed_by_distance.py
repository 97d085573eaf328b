"""Synthetic: loses rows that share a distance."""

from collections import Counter


def knn_classify(X, y, query, k, p):
    labels = {sum(abs(row - query) ** p): label for row, label in zip(X, y)}
    return Counter(labels[distance] for distance in sorted(labels)[:k]).most_common(1)[0][0]
