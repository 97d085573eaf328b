import numpy as np


def find_s(examples):
    X = np.array([x for x, _ in examples])
    positives = X[np.array([label for _, label in examples])]
    if len(positives) == 0:
        return np.full(X.shape[1], None)
    return np.where((positives == positives[0]).all(axis=0), positives[0], "?")
