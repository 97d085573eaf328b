"""Synthetic: pandas grouping, with gaps filled from the old centres."""

import pandas as pd


def k_means(X, centers, steps):
    points, current = pd.DataFrame(X), pd.DataFrame(centers)
    for _ in range(steps):
        distances = pd.DataFrame(
            {j: ((points - row) ** 2).sum(axis=1) for j, row in current.iterrows()}
        )
        current = points.groupby(distances.idxmin(axis=1)).mean().combine_first(current)
    return current.sort_index().to_numpy()
