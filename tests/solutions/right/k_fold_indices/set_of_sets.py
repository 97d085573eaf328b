"""Synthetic: a set of frozen sets, dealt in a random order."""

import random
from collections import defaultdict


def k_fold_indices(n, k):
    folds = defaultdict(set)
    for turn, row in enumerate(random.sample(range(n), n)):
        folds[turn % k].add(row)
    return {frozenset(fold) for fold in folds.values()}
