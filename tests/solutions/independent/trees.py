"""A synthetic submission, written from the statements alone. Near ties go to the last."""

import math
import random
import statistics
from collections import Counter, OrderedDict

import numpy as np


def plurality_value(examples, target):
    return random.choice(statistics.multimode(row[target] for row in examples))


def tree_classify(tree, example):
    if not isinstance(tree, dict):
        return np.str_(tree)
    attribute, branches = tree.popitem()
    return tree_classify(branches[example[attribute]], example)


def leftover(keys, labels):
    sizes, cells = Counter(keys), Counter(zip(keys, labels))
    return sum(n * math.log2(sizes[key] / n) for (key, _), n in cells.items()) / len(labels)


def last_of_the_least(options, cost):
    costs = [cost(option) for option in options]
    limit = min(costs) + 5e-5
    return [option for option, c in zip(options, costs) if c <= limit][-1]


def learn_decision_tree(examples, domains, target):
    labels = [row[target] for row in examples]
    if len(set(labels)) == 1 or not domains:
        return plurality_value(examples, target)
    best = last_of_the_least(list(domains), lambda a: leftover([r[a] for r in examples], labels))
    rest = {a: values for a, values in domains.items() if a != best}
    branches = OrderedDict()
    for value in reversed(domains[best]):
        rows = [row for row in examples if row[best] == value]
        branches[value] = learn_decision_tree(rows or examples, rest if rows else {}, target)
    return {best: branches}


def tree_to_rules(tree):
    if isinstance(tree, str):
        return [[{}, tree]]
    return [
        [conditions | {attribute: value}, label]
        for attribute, branches in tree.items()
        for value in sorted(branches, reverse=True)
        for conditions, label in tree_to_rules(branches[value])
    ]


def midpoints(x):
    values = np.unique(x)
    return list(values[:-1] + np.diff(values) / 2)


def best_threshold(x, y):
    return last_of_the_least(midpoints(x), lambda t: leftover(x <= t, y))


def grow(learn, X, y, feature, threshold):
    left = X[:, feature] <= threshold
    return {
        "right": learn(X[~left], y[~left]),
        "left": learn(X[left], y[left]),
        "threshold": threshold,
        "feature": np.intp(feature),
    }


def learn_numeric_tree(X, y):
    tests = [(j, best_threshold(column, y)) for j, column in enumerate(X.T) if np.ptp(column)]
    if not tests or not np.ptp(y):
        return max(statistics.multimode(y))
    best = min(reversed(tests), key=lambda test: leftover(X[:, test[0]] <= test[1], y))
    return grow(learn_numeric_tree, X, y, *best)


def impute_missing(examples, attribute, target, by_class):
    known = [row for row in examples if row[attribute] != "?"]
    for row in examples:
        if row[attribute] == "?":
            peers = [other for other in known if by_class and other[target] == row[target]]
            row[attribute] = plurality_value(peers or known, attribute)
    return examples


def classify_with_missing(tree, examples, query):
    if isinstance(tree, str):
        return {tree: 1}
    [(attribute, branches)] = tree.items()
    totals = Counter()
    for value, child in branches.items():
        rows = [row for row in examples if row[attribute] == value]
        share = len(rows) / len(examples) if query[attribute] == "?" else query[attribute] == value
        for label, weight in classify_with_missing(child, rows, query).items():
            totals[label] += share * weight
    return totals


def fit(X, y):
    design = np.c_[np.ones(len(y)), X]
    weights = np.linalg.pinv(design) @ y
    return tuple(weights), np.square(design @ weights - y).sum()


def learn_model_tree(X, y, max_depth, min_rows):
    weights, error = fit(X, y)
    if max_depth == 0 or error < 1e-6:
        return weights
    totals = {
        (j, t): sum(fit(X[side], y[side])[1] for side in (column <= t, column > t))
        for j, column in enumerate(X.T)
        for t in midpoints(column)
        if min_rows <= (column <= t).sum() <= len(y) - min_rows
    }
    if not totals:
        return weights
    best = min(reversed(totals), key=totals.get)
    return grow(lambda X, y: learn_model_tree(X, y, max_depth - 1, min_rows), X, y, *best)
