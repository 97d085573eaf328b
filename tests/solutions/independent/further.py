"""Synthetic: the further exercises, written from their statements."""

import heapq
import math
from collections import Counter

import numpy as np


def learn_mixed_tree(examples, domains, numeric, target, parent=None):
    def bits(rows):
        counts = Counter(row[target] for row in rows).values()
        return -sum(n * math.log2(n / len(rows)) for n in counts)

    options = []
    for name in numeric:
        seen = sorted({row[name] for row in examples}, reverse=True)
        for t in [(a + b) / 2 for a, b in zip(seen, seen[1:])]:
            left, right = (
                [r for r in examples if (r[name] <= t) == side] for side in (True, False)
            )
            options.append((name, t, {"left": left, "right": right}))
    for name, values in domains.items():
        options.append((name, None, {v: [r for r in examples if r[name] == v] for v in values}))
    if len({row[target] for row in examples}) < 2 or not options:
        labels = [row[target] for row in examples or parent]
        return max(sorted(labels, reverse=True), key=labels.count)
    name, t, parts = min(options, key=lambda option: sum(map(bits, option[2].values())))
    rest = {other: values for other, values in domains.items() if other != name}
    below = {
        k: learn_mixed_tree(rows, rest, numeric, target, examples) for k, rows in parts.items()
    }
    return {name: below} if t is None else dict(below, feature=name, threshold=t)


def least_loss_label(probabilities, costs):
    risk = dict.fromkeys(probabilities, 0)
    for (truth, guess), cost in costs.items():
        risk[guess] += probabilities[truth] * cost
    return sorted(risk, key=risk.get)[0]


def perceptron_until_consistent(X, y, weights, learning_rate, max_epochs):
    rows = np.insert(X, 0, 1, axis=1)
    for epoch in range(max_epochs + 1):
        if ((rows @ weights >= 0) == y).all():
            return [weights, epoch]
        for row, label in zip(rows, y):
            weights += learning_rate * (label - int(row @ weights >= 0)) * row
    return None


def network_slopes(network, x):
    def run(a):
        for layer in network:
            a = 1 / (1 + np.exp(-layer @ np.append(1, a)))
        return a

    return np.transpose([(run(x + h) - run(x - h)) / 2e-5 for h in 1e-5 * np.eye(len(x))])


def learn_naive_bayes(examples, domains, target, pseudo_count):
    sizes = Counter(row[target] for row in examples)
    tables = {name: {value: {} for value in values} for name, values in domains.items()}
    for name, table in tables.items():
        for value in table:
            for label, size in sizes.items():
                n = sum(row[name] == value and row[target] == label for row in examples)
                table[value][label] = (n + pseudo_count) / (size + pseudo_count * len(table))
    return {label: size / len(examples) for label, size in sizes.items()}, tables


def project_on_components(X, components, mean=None):
    centre = np.mean(X, axis=0) if mean is None else mean
    return [[np.dot(row - centre, direction) for direction in components] for row in X]


def geodesic_distances(X, k):
    edges = [set() for _ in X]
    for i, point in enumerate(X):
        for j in sorted(range(len(X)), key=lambda j: math.dist(point, X[j]))[1 : k + 1]:
            edges[i].add(j)
            edges[j].add(i)
    paths = np.full((len(X), len(X)), np.inf)
    for start, lengths in enumerate(paths):
        queue = [(0.0, start)]
        while queue:
            length, i = heapq.heappop(queue)
            if length < lengths[i]:
                lengths[i] = length
                for j in edges[i]:
                    heapq.heappush(queue, (length + math.dist(X[i], X[j]), j))
    return paths
