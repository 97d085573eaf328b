"""Synthetic: exact fractions, returned in a Counter."""

from collections import Counter
from fractions import Fraction


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    k, total = Fraction(pseudo_count), len(examples)
    sizes, counts = Counter(), Counter()
    for row in examples:
        label = row.pop(target)
        sizes[label] += 1
        counts.update((label, name, value) for name, value in row.items())
    scores = Counter()
    for label, size in sizes.items():
        scores[label] = Fraction(size, total)
        for name, values in domains.items():
            scores[label] *= (counts[label, name, query[name]] + k) / (size + k * len(values))
    evidence = sum(scores.values())
    for label in scores:
        scores[label] /= evidence
    return scores
