"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math
from collections import Counter, defaultdict

import numpy as np
import pandas as pd


def by_label(examples, target):
    groups = defaultdict(list)
    for row in examples:
        groups[row[target]].append(row)
    return groups


def scaled(scores):
    return {label: score / sum(scores.values()) for label, score in scores.items()}


def likelihood(rows, domains, query, k):
    return math.prod(
        (sum(row[a] == v for row in rows) + k) / (len(rows) + k * len(domains[a]))
        for a, v in query.items()
    )


def values_counted_per_class__1(examples, domains, target, query, pseudo_count):
    scores = {}
    for label, rows in by_label(examples, target).items():
        scores[label] = len(rows) / len(examples)
        for name, value in query.items():
            counts = Counter(row[name] for row in rows)
            scores[label] *= (counts[value] + pseudo_count) / (
                len(rows) + pseudo_count * len(counts)
            )
    return scaled(scores)


def values_counted_per_class__2(examples, domains, target, query, pseudo_count):
    groups = pd.DataFrame(examples).groupby(target)
    scores = groups.size() / len(examples)
    for name in domains:
        hits = groups[name].apply(list).map(lambda values, name=name: values.count(query[name]))
        scores *= (hits + pseudo_count) / (groups.size() + pseudo_count * groups[name].nunique())
    return (scores / scores.sum()).to_dict()


def values_counted_per_class__3(examples, domains, target, query, pseudo_count):
    scores = {}
    for label, rows in by_label(examples, target).items():
        seen = {name: {row[name] for row in rows} for name in domains}
        scores[label] = len(rows) * likelihood(rows, seen, query, pseudo_count)
    return {label: round(p, 5) for label, p in scaled(scores).items()}


def uniform_prior__1(examples, domains, target, query, pseudo_count):
    groups = by_label(examples, target)
    return scaled({c: likelihood(rows, domains, query, pseudo_count) for c, rows in groups.items()})


def uniform_prior__2(examples, domains, target, query, pseudo_count):
    y = np.array([row[target] for row in examples])
    labels = np.unique(y)
    logs = np.full(len(labels), -np.log(len(labels)))
    for name in domains:
        hit = np.array([row[name] == query[name] for row in examples])
        logs += np.log(
            [
                (hit[y == c].sum() + pseudo_count)
                / ((y == c).sum() + pseudo_count * len(domains[name]))
                for c in labels
            ]
        )
    return dict(zip(labels, np.exp(logs) / np.exp(logs).sum()))


def uniform_prior__3(examples, domains, target, query, pseudo_count):
    scores = Counter()
    for label, part in pd.DataFrame(examples).groupby(target):
        scores[label] = 0.5 * likelihood(part.to_dict("records"), domains, query, pseudo_count)
    return scaled(scores)


def not_normalized__1(examples, domains, target, query, pseudo_count):
    groups = by_label(examples, target)
    return {
        c: len(rows) / len(examples) * likelihood(rows, domains, query, pseudo_count)
        for c, rows in groups.items()
    }


def not_normalized__2(examples, domains, target, query, pseudo_count):
    frame = pd.DataFrame(examples)
    scores = frame[target].value_counts(normalize=True)
    for label, part in frame.groupby(target):
        for name, value in query.items():
            scores[label] *= ((part[name] == value).sum() + pseudo_count) / (
                len(part) + pseudo_count * len(domains[name])
            )
    return dict(scores.round(5))


def not_normalized__3(examples, domains, target, query, pseudo_count):
    scores = Counter(row[target] for row in examples)
    for label, rows in by_label(examples, target).items():
        scores[label] *= likelihood(rows, domains, query, pseudo_count)
    return scores
