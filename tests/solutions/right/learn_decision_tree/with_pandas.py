"""Synthetic: a DataFrame and groupby."""

import numpy as np
import pandas as pd


def spread(labels):
    p = labels.value_counts(normalize=True)
    return -(p * np.log2(p)).sum()


def gain(frame, attribute, target):
    after = sum(len(g) * spread(g) for _, g in frame.groupby(attribute)[target]) / len(frame)
    return spread(frame[target]) - after


def id3(frame, domains, target):
    mode = frame[target].mode().iloc[-1]
    if frame[target].nunique() == 1 or not domains:
        return mode
    best = pd.Series({a: gain(frame, a, target) for a in domains}).idxmax()
    rest = {a: values for a, values in domains.items() if a != best}
    branches = {}
    for value in domains[best]:
        part = frame[frame[best] == value]
        branches[value] = mode if part.empty else id3(part, rest, target)
    return {best: branches}


def learn_decision_tree(examples, domains, target):
    return id3(pd.DataFrame(examples), domains, target)
