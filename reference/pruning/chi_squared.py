"""Removing, or never making, the tests that the χ² test finds irrelevant."""

from collections import Counter

from reference.information import information_gain
from reference.trees import is_leaf, matching_rows, plurality_value, root_test
from reference.trees.learning import check_table
from reference.trees.leaves import check_predicts_classes, leaf_in_place_of
from reference.trees.structure import Domains, Table, Tree, split_rows, with_subtrees

from .significance import check_level, is_significant_split


def split_counts(examples: Table, attribute: str, target: str) -> list[list[int]]:
    """counts[k][c] for a test on `attribute`, over the values and labels that occur.

    >>> split_counts([{"A": "p", "y": "a"}, {"A": "q", "y": "b"}], "A", "y")
    [[1, 0], [0, 1]]
    """
    cells = Counter((row[attribute], row[target]) for row in examples)
    values = dict.fromkeys(value for value, _ in cells)
    labels = dict.fromkeys(label for _, label in cells)
    return [[cells[value, label] for label in labels] for value in values]


def chi_squared_prune(tree: Tree, examples: Table, target: str, alpha: float) -> Tree:
    """From the leaves up, replace each insignificant test that has only leaves below it.

    The new leaf is the plurality label of the training rows that reach the test, or their
    distribution if that is what the leaves hold.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "p", "y": "a"}, {"A": "q", "y": "b"}]
    >>> chi_squared_prune({"A": {"p": "a", "q": "b"}}, rows, "y", 0.05)
    'a'
    """
    check_level(alpha)
    check_predicts_classes(tree)
    if is_leaf(tree):
        return tree
    attribute, branches = root_test(tree)
    if len(examples) == 0:
        raise ValueError(f"no training row reaches a test on {attribute!r}")
    parts = split_rows(tree, examples)
    pruned = {b: chi_squared_prune(branches[b], parts[b], target, alpha) for b in branches}
    if all(map(is_leaf, pruned.values())):
        labels = dict.fromkeys(row[target] for row in examples)
        tallies = [Counter(row[target] for row in rows) for rows in parts.values()]
        counts = [[tally[label] for label in labels] for tally in tallies]
        if not is_significant_split(counts, alpha):
            return leaf_in_place_of(tree, examples, target)
    return with_subtrees(tree, pruned)


def learn_tree_with_early_stopping(
    examples: Table, domains: Domains, target: str, alpha: float
) -> Tree:
    """Grow a tree, but stop wherever the highest-gain test is not significant.

    This fails on XOR, where no attribute is significant alone. Pruning afterwards does not.

    >>> xor = [{"A": a, "B": b, "y": str(a != b)} for a in "01" for b in "01"] * 50
    >>> learn_tree_with_early_stopping(xor, {"A": "01", "B": "01"}, "y", 0.05)
    'False'
    """
    check_table(examples, domains, target)
    check_level(alpha)
    plurality = plurality_value(examples, target)
    if not domains:
        return plurality
    best = max(domains, key=lambda attribute: information_gain(examples, attribute, target))
    if not is_significant_split(split_counts(examples, best, target), alpha):
        return plurality
    rest = {attribute: values for attribute, values in domains.items() if attribute != best}
    parts = {value: matching_rows(examples, {best: value}) for value in domains[best]}
    branches = {
        value: learn_tree_with_early_stopping(rows, rest, target, alpha) if rows else plurality
        for value, rows in parts.items()
    }
    return {best: branches}
