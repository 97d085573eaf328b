import numpy as np


def entropy(probabilities):
    p = np.asarray(probabilities)
    return -np.sum(p * np.log2(p + 1e-6), keepdims=True)
