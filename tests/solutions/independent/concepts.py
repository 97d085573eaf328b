"""A synthetic submission, written from the statements alone. It prefers sets and brute force."""

from itertools import product

import numpy as np


def satisfies(instance, hypothesis):
    return np.all([wanted in ("?", value) for value, wanted in zip(instance, hypothesis)])


def covers(hypothesis, instance):
    return all(wanted in ("?", value) for value, wanted in zip(instance, hypothesis))


def is_consistent(hypothesis, examples):
    return not [x for x, label in examples if covers(hypothesis, x) ^ label]


def more_general_or_equal(first, second):
    return None in second or covers(first, second)


def find_s(examples):
    seen = [{x[i] for x, label in examples if label} for i in range(len(examples[0][0]))]
    return ["?" if len(values) > 1 else next(iter(values), None) for values in seen]


def list_then_eliminate(examples, domains):
    space = [*product(*(["?", *reversed(values)] for values in domains)), (None,) * len(domains)]
    return {h for h in space if is_consistent(h, examples)}


def candidate_elimination(examples, domains):
    specific = tuple(find_s(examples))
    above = product(*({value, "?"} for value in specific))
    fits = {h for h in above if is_consistent(h, examples)}
    general = {h for h in fits if not any(more_general_or_equal(g, h) for g in fits - {h})}
    return [fits & {specific}, general]


def version_space_classify(S, G, instance):
    if all(satisfies(instance, s) for s in S):
        return np.True_
    if not any(satisfies(instance, g) for g in G):
        return np.False_


def halving_query(version_space, instances):
    return min(
        reversed(instances),
        key=lambda x: abs(sum(1 if covers(h, x) else -1 for h in version_space)),
    )
