"""A synthetic submission, written from the statements alone. Ties go to the last."""

import hashlib
import math
from collections import Counter, defaultdict
from fractions import Fraction

import numpy as np
import pandas as pd
from scipy import special, stats


def last_best(scores):
    return max(range(len(scores)), key=lambda i: (scores[i], i))


def bayes_posterior(priors, likelihoods):
    joint = [Fraction(p) * Fraction(q) for p, q in zip(priors, likelihoods)]
    return tuple(float(j / sum(joint)) for j in joint)


def map_hypothesis(priors, likelihoods):
    return np.int64(last_best(bayes_posterior(priors, likelihoods)))


def ml_hypothesis(likelihoods):
    with np.errstate(divide="ignore"):
        return last_best(np.log10(likelihoods).sum(axis=1))


def mdl_hypothesis(hypothesis_bits, errors, bits_per_error):
    return last_best([-b - e * bits_per_error for b, e in zip(hypothesis_bits, errors)])


def bayes_optimal_classify(posteriors, predictions):
    return pd.DataFrame(predictions).fillna(0).mul(posteriors, axis=0).sum()[::-1].idxmax()


def gibbs_classify(posteriors, labels, seed):
    u = int(hashlib.sha256(str(seed).encode()).hexdigest()[:12], 16) / 16**12
    live = [(p, label) for p, label in zip(posteriors, labels) if p > 0]
    for p, label in reversed(live):
        u -= p
        if u < 0:
            return label
    return live[0][1]


def m_estimate(count, total, prior, m):
    return (count + Fraction(m) * Fraction(prior)) / (total + Fraction(m))


def naive_bayes_posterior(examples, domains, target, query, pseudo_count):
    scores = {}
    for label, rows in pd.DataFrame(examples).groupby(target):
        scores[label] = len(rows) * math.prod(
            ((rows[a] == query[a]).sum() + pseudo_count) / (len(rows) + pseudo_count * len(values))
            for a, values in domains.items()
        )
    return defaultdict(float, {c: s / sum(scores.values()) for c, s in reversed(scores.items())})


def naive_bayes_text(documents, query, pseudo_count):
    bags = defaultdict(Counter)
    for words, page in documents:
        bags[page].update(words)
    vocabulary = set().union(*bags.values())
    logs = [
        math.log(sum(p == page for _, p in documents))
        + sum(
            math.log((bag[w] + pseudo_count) / (bag.total() + pseudo_count * len(vocabulary)))
            for w in query
            if w in vocabulary
        )
        for page, bag in bags.items()
    ]
    return Counter(dict(zip(bags, special.softmax(logs))))


def em_responsibilities(x, means, sigma):
    densities = np.array([stats.norm(m, sigma).pdf(x) for m in means])
    return (densities / densities.sum(axis=0)).T


def em_step(x, means, sigma):
    return [np.average(x, weights=r) for r in em_responsibilities(x, means, sigma).T]


def em_gaussian_means(x, means, sigma, max_steps, tolerance):
    while max_steps:
        max_steps -= 1
        before = means.copy()
        means[:] = em_step(x, means, sigma)
        if not any(abs(means - before) > tolerance):
            break
    return means
