from itertools import product

import numpy as np


def candidate_elimination(examples, domains):
    X = np.array([x for x, _ in examples])
    y = np.array([label for _, label in examples])
    first = X[y][0]
    agreed = (X[y] == first).all(axis=0)
    masks = np.array(list(product([False, True], repeat=len(domains))))
    differs = X[~y] != first
    fits = [m for m in masks if (m <= agreed).all() and (differs & m).any(axis=1).all()]
    if not fits:
        return (), ()
    minimal = [m for m in fits if sum((other <= m).all() for other in fits) == 1]
    return np.where([agreed], first, "?"), np.where(minimal, first, "?")
