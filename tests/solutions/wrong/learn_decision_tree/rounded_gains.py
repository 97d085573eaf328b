"""Synthetic: compares gains to three places, which makes ties of gains that differ."""

import math
from collections import Counter


def bits(rows, target):
    return -sum(
        n / len(rows) * math.log2(n / len(rows))
        for n in Counter(row[target] for row in rows).values()
    )


def split(rows, name, values):
    return {value: [row for row in rows if row[name] == value] for value in values}


def learn_decision_tree(examples, domains, target, default=None):
    labels = Counter(row[target] for row in examples)
    default = max(labels, key=labels.get, default=default)
    if len(labels) < 2 or not domains:
        return default

    def gain(name):
        parts = split(examples, name, domains[name]).values()
        left = sum(len(part) * bits(part, target) for part in parts) / len(examples)
        return round(bits(examples, target) - left, 3)

    best = max(domains, key=gain)
    rest = {name: values for name, values in domains.items() if name != best}
    parts = split(examples, best, domains[best])
    return {best: {v: learn_decision_tree(parts[v], rest, target, default) for v in parts}}
