"""Synthetic: mixes up attributes that share a value."""

from collections import Counter


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    sizes = Counter(row[target] for row in examples)
    counts = Counter((row[target], row[name]) for row in examples for name in domains)
    scores = {}
    for label, size in sizes.items():
        scores[label] = size / len(examples)
        for name, value in query.items():
            scores[label] *= (counts[label, value] + pseudo_count) / (
                size + pseudo_count * len(domains[name])
            )
    return {label: score / sum(scores.values()) for label, score in scores.items()}
