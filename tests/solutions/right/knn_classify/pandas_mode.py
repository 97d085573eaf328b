"""Synthetic: pandas, with rounded distances and the last of any tie."""

import pandas as pd


def knn_classify(X, y, query, k, p):
    distances = (pd.DataFrame(X) - query).abs().pow(p).sum(axis=1).pow(1 / p).round(5)
    nearest = distances.nsmallest(k, keep="last").index
    return pd.Series(y)[nearest].mode().iloc[-1]
