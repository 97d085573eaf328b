"""A synthetic submission, written from the statements alone, in exact arithmetic if it can."""

import math
from decimal import Decimal
from itertools import combinations

import numpy as np
from scipy.special import comb


def count_boolean_functions(n):
    return 1 << (1 << n)


def count_conjunctions(n):
    return sum(math.comb(n, used) << used for used in range(n + 1))


def count_k_conjunctions(n, k):
    return sum(comb(2 * n, i, exact=True) for i in range(min(k, 2 * n) + 1))


def true_error(hypothesis, concept, distribution):
    return 1 - math.fsum(p for x, p in distribution.items() if x not in hypothesis ^ concept)


def is_epsilon_exhausted(hypotheses, concept, distribution, sample, epsilon):
    survivors = [h for h in hypotheses if (h ^ concept).isdisjoint(sample)]
    return np.all([true_error(h, concept, distribution) < epsilon for h in survivors])


def pac_failure_bound(hypothesis_count, epsilon, sample_size):
    return hypothesis_count * np.exp(sample_size * np.array([math.log1p(-epsilon), -epsilon]))


def pac_sample_size(hypothesis_count, epsilon, delta):
    return math.ceil((hypothesis_count / Decimal(delta)).ln() / Decimal(epsilon))


def agnostic_sample_size(hypothesis_count, epsilon, delta):
    return pac_sample_size(hypothesis_count, 2 * epsilon * epsilon, delta)


def vc_sample_size(dimension, epsilon, delta):
    bits = 4 - 4 * np.log2(delta) + 8 * dimension * (np.log2(13) - np.log2(epsilon))
    return np.ceil(bits / epsilon).astype(int)


def decision_list_classify(decision_list, example, default):
    for test, label in reversed(decision_list):
        if test.items() <= example.items():
            default = label
    return default


def learn_decision_list(examples, target, k):
    """Longest tests first, and a needless rule at the end."""
    attributes = [name for name in examples[0] if name != target]
    rules = []
    while examples:
        tests = (
            {name: row[name] for name in names}
            for names in combinations(attributes[::-1], min(k, len(attributes)))
            for row in reversed(examples)
        )
        for test in tests:
            labels = {row[target] for row in examples if test.items() <= row.items()}
            if len(labels) == 1:
                break
        else:
            return None
        rules.append([test, labels.pop()])
        examples[:] = [row for row in examples if not test.items() <= row.items()]
    return [*rules, [{}, rules[0][1]]]


def shatters(hypotheses, points):
    return len({frozenset(h.intersection(points)) for h in hypotheses}) == 1 << len(points)


def vc_dimension(hypotheses, instances):
    for size in range(len(instances), -1, -1):
        if any(shatters(hypotheses, points) for points in combinations(instances, size)):
            return np.int32(size)
