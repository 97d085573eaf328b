import numpy as np
import pandas as pd


def entropy(probabilities):
    p = pd.Series(probabilities).sort_values()
    p = p[p > 0]
    return np.float32(p.dot(np.log(1 / p)) / np.log(2))
