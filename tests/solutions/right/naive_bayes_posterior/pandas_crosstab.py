"""Synthetic: pandas cross-tabulation, returned as a Series."""

import pandas as pd


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    frame = pd.DataFrame(examples)
    scores = frame[target].value_counts(normalize=True)
    for name, value in query.items():
        table = pd.crosstab(frame[target], frame[name])
        table = table.reindex(columns=domains[name], fill_value=0) + pseudo_count
        scores = scores * table[value] / table.sum(axis=1)
    return scores / scores.sum()
