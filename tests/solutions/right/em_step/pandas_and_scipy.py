"""Synthetic: scipy densities in a DataFrame, returned as a Series."""

import pandas as pd
from scipy.stats import norm


def em_step(x, means, sigma):
    densities = pd.DataFrame({m: norm.pdf(x, mean, sigma) for m, mean in enumerate(means)})
    shares = densities.div(densities.sum(axis=1), axis=0)
    return shares.mul(x, axis=0).sum() / shares.sum()
