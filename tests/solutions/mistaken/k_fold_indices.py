"""Synthetic solutions that each make one listed mistake, named `<mistake>__<n>`."""

import random

import numpy as np


def drops_leftovers__1(n, k):
    size = n // k
    return [list(range(i * size, (i + 1) * size)) for i in range(k)]


def drops_leftovers__2(n, k):
    pool, folds = list(range(n)), []
    for _ in range(k):
        fold = []
        while len(fold) < int(n / k):
            fold.append(pool.pop(random.randrange(len(pool))))
        folds.append(fold)
    return folds


def drops_leftovers__3(n, k):
    return np.random.permutation(n)[: n - n % k].reshape(k, -1)


def leftovers_in_last_fold__1(n, k):
    size = n // k
    return [range(i * size, n if i == k - 1 else (i + 1) * size) for i in range(k)]


def leftovers_in_last_fold__2(n, k):
    order = random.sample(range(n), n)
    folds = [{order.pop() for _ in range(n // k)} for _ in range(k)]
    folds[-1].update(order)
    return folds


def leftovers_in_last_fold__3(n, k):
    return np.split(np.random.permutation(n), np.arange(1, k) * (n // k))
