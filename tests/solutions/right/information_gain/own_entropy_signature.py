"""Synthetic: its own `entropy` takes rows, and it empties its argument."""

import math
from collections import Counter, defaultdict


def entropy(rows, target):
    shares = [n / len(rows) for n in Counter(row[target] for row in rows).values()]
    return round(-sum(p * math.log2(p + 1e-6) for p in shares), 5)


def information_gain(examples, attribute, target):
    before, size, parts = entropy(examples, target), len(examples), defaultdict(list)
    while examples:
        row = examples.pop()
        parts[row[attribute]].append(row)
    return before - sum(len(part) * entropy(part, target) for part in parts.values()) / size
