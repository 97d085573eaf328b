"""Synthetic: a Series for each fold."""

import pandas as pd


def k_fold_indices(n, k):
    rows = pd.Series(range(n))
    return [group for _, group in rows.groupby(rows % k)]
