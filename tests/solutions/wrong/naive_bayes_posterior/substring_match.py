"""Synthetic: counts a row whenever its value contains the query's."""

import math


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    scores = {}
    for label in {row[target] for row in examples}:
        rows = [row for row in examples if row[target] == label]
        scores[label] = len(rows) * math.prod(
            (sum(value in row[name] for row in rows) + pseudo_count)
            / (len(rows) + pseudo_count * len(domains[name]))
            for name, value in query.items()
        )
    return {label: score / sum(scores.values()) for label, score in scores.items()}
