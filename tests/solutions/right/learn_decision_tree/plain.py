"""Synthetic: the book's pseudocode, with random tie-breaks and an epsilon in the logarithm."""

import math
import random
from collections import Counter


def impurity(rows, target):
    shares = [n / len(rows) for n in Counter(row[target] for row in rows).values()]
    return -sum(p * math.log2(p + 1e-6) for p in shares)


def importance(rows, attribute, target):
    parts = [[r for r in rows if r[attribute] == v] for v in {r[attribute] for r in rows}]
    after = sum(len(part) / len(rows) * impurity(part, target) for part in parts)
    return round(impurity(rows, target) - after, 5)


def pick(scores):
    return random.choice([key for key in scores if scores[key] == max(scores.values())])


def learn_decision_tree(examples, domains, target, parent=None):
    votes = Counter(row[target] for row in examples or parent)
    if not examples or len(votes) == 1 or not domains:
        return pick(votes)
    best = pick({a: importance(examples, a, target) for a in domains})
    print("splitting on", best)
    rest = {a: values for a, values in domains.items() if a != best}
    tree = {best: {}}
    for value in domains[best]:
        rows = [row for row in examples if row[best] == value]
        tree[best][value] = learn_decision_tree(rows, rest, target, examples)
    return tree
