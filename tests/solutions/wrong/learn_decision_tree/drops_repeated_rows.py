"""Synthetic: removes repeated rows before learning."""

import math
from collections import Counter


def impurity(rows, target):
    shares = [n / len(rows) for n in Counter(row[target] for row in rows).values()]
    return -sum(p * math.log2(p) for p in shares)


def left_over(rows, attribute, target):
    parts = [[r for r in rows if r[attribute] == v] for v in {r[attribute] for r in rows}]
    return sum(len(part) * impurity(part, target) for part in parts)


def learn_decision_tree(examples, domains, target):
    examples = [row for i, row in enumerate(examples) if row not in examples[:i]]

    def grow(rows, names, parent):
        votes = Counter(row[target] for row in rows or parent)
        if not rows or len(votes) == 1 or not names:
            return votes.most_common(1)[0][0]
        best = min(names, key=lambda name: left_over(rows, name, target))
        rest = [name for name in names if name != best]
        parts = {value: [row for row in rows if row[best] == value] for value in domains[best]}
        return {best: {value: grow(part, rest, rows) for value, part in parts.items()}}

    return grow(examples, list(domains), [])
