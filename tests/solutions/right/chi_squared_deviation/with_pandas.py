"""Synthetic: a DataFrame without its empty rows and columns, giving a numpy scalar."""

import pandas as pd


def chi_squared_deviation(counts):
    seen = pd.DataFrame(counts)
    seen = seen.loc[seen.any(axis=1), seen.any()]
    shares = seen.sum() / seen.sum().sum()
    expected = seen.apply(lambda row: row.sum() * shares, axis=1)
    return ((seen - expected) ** 2 / expected).sum().sum()
