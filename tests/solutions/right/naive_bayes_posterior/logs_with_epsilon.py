"""Synthetic: numpy logarithms with an epsilon, rounded, in a defaultdict."""

from collections import defaultdict

import numpy as np


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    y = np.array([row[target] for row in examples])
    labels, sizes = np.unique(y, return_counts=True)
    logs = np.log(sizes / len(y) + 1e-6)
    for name in sorted(domains):
        matches = np.array([row[name] == query[name] for row in examples])
        counts = np.array([matches[y == label].sum() for label in labels])
        logs += np.log((counts + pseudo_count) / (sizes + pseudo_count * len(domains[name])) + 1e-6)
    scores = np.exp(logs - logs.max())
    print("scores", scores)
    return defaultdict(float, zip(labels, (scores / scores.sum()).round(5)))
