"""Synthetic: column arrays and masks, numpy strings for leaves, and the last of tied attributes."""

import numpy as np


def spread(labels):
    p = np.unique(labels, return_counts=True)[1] / labels.size
    return -(p * np.log2(p)).sum()


def learn_decision_tree(examples, domains, target):
    columns = {name: np.array([row[name] for row in examples]) for name in examples[0]}
    y = columns[target]

    def left_over(mask, name):
        parts = [mask & (columns[name] == value) for value in np.unique(columns[name][mask])]
        return sum(part.sum() * spread(y[part]) for part in parts)

    def grow(mask, names, default):
        if not mask.any():
            return default
        labels, counts = np.unique(y[mask], return_counts=True)
        commonest = labels[counts.argmax()]
        if len(labels) == 1 or not names:
            return commonest
        best = min(reversed(names), key=lambda name: left_over(mask, name))
        rest = [name for name in names if name != best]
        values = np.unique(domains[best])
        return {best: {v: grow(mask & (columns[best] == v), rest, commonest) for v in values}}

    return grow(np.ones(len(y), bool), list(domains), None)
