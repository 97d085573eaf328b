import numpy as np


def entropy(probabilities):
    p = np.clip(probabilities, 1e-3, 1)
    return -np.sum(p * np.log2(p))
