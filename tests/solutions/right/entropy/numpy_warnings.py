import numpy as np


def entropy(probabilities):
    assert sum(probabilities) == 1
    return np.array(-np.nansum(probabilities * np.log2(probabilities)))
