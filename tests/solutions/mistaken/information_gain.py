"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import math
from collections import Counter, defaultdict

import numpy as np
import pandas as pd


def impurity(labels, log=math.log2):
    return -sum(n / len(labels) * log(n / len(labels)) for n in Counter(labels).values())


def branches(examples, attribute, target):
    groups = defaultdict(list)
    for row in examples:
        groups[row[attribute]].append(row[target])
    return list(groups.values())


def series_bits(column, log=np.log2):
    p = column.value_counts(normalize=True)
    return -(p * log(p)).sum()


def array_bits(labels, log=np.log2):
    p = np.unique(labels, return_counts=True)[1] / len(labels)
    return -p @ log(p + 1e-9)


def columns(examples, *names):
    return [np.array([row[name] for row in examples]) for name in names]


def unweighted_remainder__1(examples, attribute, target):
    parts = branches(examples, attribute, target)
    return impurity([row[target] for row in examples]) - sum(map(impurity, parts)) / len(parts)


def unweighted_remainder__2(examples, attribute, target):
    frame = pd.DataFrame(examples)
    return series_bits(frame[target]) - frame.groupby(attribute)[target].apply(series_bits).mean()


def unweighted_remainder__3(examples, attribute, target):
    x, y = columns(examples, attribute, target)
    return round(array_bits(y) - np.mean([array_bits(y[x == v]) for v in set(x)]), 5)


def returns_remainder__1(examples, attribute, target):
    total = 0
    for part in branches(examples, attribute, target):
        total += len(part) / len(examples) * impurity(part)
    return total


def returns_remainder__2(examples, attribute, target):
    groups = pd.DataFrame(examples).groupby(attribute)[target]
    return np.average(groups.apply(series_bits), weights=groups.size())


def returns_remainder__3(examples, attribute, target):
    x, y = columns(examples, attribute, target)
    return sum((x == v).mean() * array_bits(y[x == v]) for v in np.unique(x))


def parent_entropy_one__1(examples, attribute, target):
    return 1 - returns_remainder__1(examples, attribute, target)


def parent_entropy_one__2(examples, attribute, target):
    return impurity(["yes", "no"]) - returns_remainder__2(examples, attribute, target)


def parent_entropy_one__3(examples, attribute, target):
    x, y = columns(examples, attribute, target)
    gain = 1.0
    for v in set(x):
        gain -= np.mean(x == v) * array_bits(y[x == v])
    return round(gain, 5)


def natural_log__1(examples, attribute, target):
    gain = impurity([row[target] for row in examples], math.log)
    for part in branches(examples, attribute, target):
        gain -= len(part) / len(examples) * impurity(part, math.log)
    return gain


def natural_log__2(examples, attribute, target):
    frame = pd.DataFrame(examples)
    after = sum(len(g) * series_bits(g, np.log) for _, g in frame.groupby(attribute)[target])
    return series_bits(frame[target], np.log) - after / len(frame)


def natural_log__3(examples, attribute, target):
    x, y = columns(examples, attribute, target)
    pairs = [f"{a}|{b}" for a, b in zip(x, y)]
    return array_bits(x, np.log) + array_bits(y, np.log) - array_bits(pairs, np.log)
