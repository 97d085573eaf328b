"""A synthetic submission, written from the statements alone. It prunes trees in place."""

import statistics
from fractions import Fraction

import numpy as np
from scipy import stats


def expected_counts(counts):
    total = sum(map(sum, counts))
    return [[Fraction(sum(row) * sum(column), total) for column in zip(*counts)] for row in counts]


def chi_squared_deviation(counts):
    cells = zip(np.ravel(counts).tolist(), np.ravel(expected_counts(counts)))
    return float(sum(seen**2 / expected for seen, expected in cells if expected)) - np.sum(counts)


def is_significant_split(counts, alpha):
    table = np.array(counts)
    table = table[table.any(axis=1)][:, table.any(axis=0)]
    return min(table.shape) > 1 and stats.chi2_contingency(table, correction=False)[1] <= alpha


def chi_squared_prune(tree, examples, target, alpha):
    if isinstance(tree, str):
        return tree
    [(attribute, branches)] = tree.items()
    labels = [row[target] for row in examples]
    counts = []
    for value in branches:
        rows = [row for row in examples if row[attribute] == value]
        branches[value] = chi_squared_prune(branches[value], rows, target, alpha)
        counts.append([sum(row[target] == label for row in rows) for label in sorted(set(labels))])
    if dict in map(type, branches.values()) or is_significant_split(counts, alpha):
        return {attribute: dict(reversed(branches.items()))}
    return statistics.mode(labels)


def label_of(tree, row):
    while isinstance(tree, dict):
        [(attribute, branches)] = tree.items()
        tree = branches[row[attribute]]
    return tree


def node_count(tree):
    return 1 if isinstance(tree, str) else 1 + sum(map(node_count, [*tree.values()][0].values()))


def prunings(tree, rows, target):
    if isinstance(tree, dict):
        [(attribute, branches)] = tree.items()
        for value, child in reversed(branches.items()):
            for smaller in prunings(child, [r for r in rows if r[attribute] == value], target):
                yield {attribute: branches | {value: smaller}}
        yield statistics.mode(row[target] for row in rows)


def reduced_error_prune(tree, examples, validation, target):
    def merit(candidate):
        right = sum(label_of(candidate, row) == row[target] for row in validation)
        return right, -node_count(candidate)

    while (best := max([tree, *prunings(tree, examples, target)], key=merit)) is not tree:
        tree = best
    return tree


def rule_post_prune(rules, validation, target):
    def accuracy(conditions, label):
        hits = [row[target] == label for row in validation if conditions.items() <= row.items()]
        return Fraction(sum(hits), len(hits) or 1)

    for conditions, label in rules:
        while conditions:
            without = {
                a: accuracy({k: v for k, v in conditions.items() if k != a}, label)
                for a in conditions
            }
            if max(without.values()) <= accuracy(conditions, label):
                break
            del conditions[max(without, key=without.get)]
    rules.sort(key=lambda rule: accuracy(*rule), reverse=True)
    return [[dict(reversed(conditions.items())), label] for conditions, label in rules]
