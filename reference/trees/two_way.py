"""Trees that part an attribute's values into two groups, in place of a branch for each.

A test is `{attribute: {values: subtree, other_values: subtree}}`, with tuples as keys.
"""

from collections import Counter

import numpy as np

from reference.information import entropy

from .cuts import split_remainders
from .learning import check_table, labels_agree
from .structure import Domains, Row, Table, Tree, matching_rows, plurality_value, tree_classify

MOST_VALUES_SEARCHED = 16


def best_two_way_split(
    examples: Table, attribute: str, target: str
) -> tuple[tuple[str, ...], float]:
    """The group of values whose test "is the value in the group?" gains most, and that gain.

    With two classes, sort the d values by their share of one class. The best group is always a
    run from one end (Breiman's theorem), so d − 1 tries are enough. With more classes all
    2^(d−1) − 1 partitions are tried. Past 16 values that is too many, and only the runs in each
    class's order are tried, which may miss the best.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "q", "y": "b"}, {"A": "r", "y": "a"}]
    >>> best_two_way_split(rows, "A", "y")[0]
    ('q',)
    """
    cells = Counter((row[attribute], row[target]) for row in examples)
    values = list(dict.fromkeys(value for value, _ in cells))
    labels = list(dict.fromkeys(label for _, label in cells))
    if len(values) < 2:
        raise ValueError(f"{attribute!r} must take at least two values, not {values}")
    counts = np.array([[cells[value, label] for label in labels] for value in values])
    if len(labels) <= 2 or len(values) > MOST_VALUES_SEARCHED:
        groups = _runs(counts)
    else:
        groups = _all_groups(len(values))
    totals = counts.sum(axis=0)
    remainders = split_remainders(groups @ counts, totals)
    best = groups[remainders.argmin()]
    # Of the two sides, name the one that lacks the first value.
    group = tuple(value for value, side in zip(values, best) if side != best[0])
    return group, max(entropy(totals / totals.sum()) - float(remainders.min()), 0.0)


def learn_two_way_tree(examples: Table, domains: Domains, target: str) -> Tree:
    """Learn a tree of highest-gain two-way splits. An attribute may be tested again lower down.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "q", "y": "b"}, {"A": "r", "y": "a"}]
    >>> learn_two_way_tree(rows, {"A": ["p", "q", "r"]}, "y")
    {'A': {('q',): 'b', ('p', 'r'): 'a'}}
    """
    check_table(examples, domains, target)

    def learn(rows: Table, domains: Domains) -> Tree:
        varying = [a for a in domains if not labels_agree(rows, a)]
        if labels_agree(rows, target) or not varying:
            return plurality_value(rows, target)
        splits = {a: best_two_way_split(rows, a, target) for a in varying}
        best = max(varying, key=lambda attribute: splits[attribute][1])
        group, _ = splits[best]
        others = tuple(value for value in domains[best] if value not in group)
        branches = {
            values: learn(matching_rows(rows, {best: values}), {**domains, best: values})
            for values in (group, others)
        }
        return {best: branches}

    return learn(examples, domains)


def two_way_classify(tree: Tree, example: Row) -> str:
    """Follow the branches whose groups hold the example's values, as `tree_classify` does.

    >>> two_way_classify({"A": {("q",): "b", ("p", "r"): "a"}}, {"A": "r"})
    'a'
    """
    return tree_classify(tree, example)


def _runs(counts: np.ndarray) -> np.ndarray:
    """For each class, the 1, 2, … d − 1 values that have the least share of it: a group a row."""
    shares = counts / counts.sum(axis=1, keepdims=True)
    ranks = shares.argsort(axis=0, kind="stable").argsort(axis=0)
    return np.vstack([length > ranks.T for length in range(1, len(counts))])


def _all_groups(count: int) -> np.ndarray:
    """Every non-empty group without the last value: the binary digits of 1, 2, 3 and so on."""
    numbers = np.arange(1, 2 ** (count - 1))
    return numbers[:, np.newaxis] // 2 ** np.arange(count) % 2
