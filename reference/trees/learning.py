"""Greedy top-down learning of a tree on attributes with a few values each."""

from collections import Counter, deque
from collections.abc import Callable
from typing import Any

from reference.information import information_gain

from .leaves import leaf_in_place_of
from .structure import (
    Domains,
    Path,
    Table,
    Tree,
    is_leaf,
    matching_rows,
    plurality_value,
    root_test,
    split_rows,
    with_subtrees,
)


def learn_decision_tree(
    examples: Table,
    domains: Domains,
    target: str,
    *,
    importance: Callable[[Table, str, str], float] = information_gain,
    leaf: Callable[[Table, str], Any] = plurality_value,
    max_depth: int | None = None,
    min_rows: int = 2,
) -> Tree:
    """DECISION-TREE-LEARNING: test the most important attribute, then learn each branch.

    A = argmax over the unused attributes of importance(rows, A, target). It is tested even at
    importance 0, since two attributes may say together what neither says alone (XOR).

    `importance` may also be `gain_ratio`, `error_reduction` or a measure that weighs in costs.
    With `leaf=label_distribution` the leaves hold distributions. No path has more than
    `max_depth` tests, and a node with fewer than `min_rows` rows is not split.

    >>> rows = [{"Wind": "Weak", "Play": "Yes"}, {"Wind": "Strong", "Play": "No"}]
    >>> learn_decision_tree(rows, {"Wind": ["Weak", "Strong"]}, "Play")
    {'Wind': {'Weak': 'Yes', 'Strong': 'No'}}
    """
    check_table(examples, domains, target)
    if max_depth is not None and max_depth < 0:
        raise ValueError(f"max_depth must be at least 0, not {max_depth}")

    def learn(rows: Table, attributes: list[str], parent_rows: Table, depth: int) -> Tree:
        if not rows:
            return leaf(parent_rows, target)
        if labels_agree(rows, target) or not attributes:
            return leaf(rows, target)
        if depth == max_depth or len(rows) < min_rows:
            return leaf(rows, target)
        best = max(attributes, key=lambda attribute: importance(rows, attribute, target))
        rest = [attribute for attribute in attributes if attribute != best]
        branches = {
            value: learn(matching_rows(rows, {best: value}), rest, rows, depth + 1)
            for value in domains[best]
        }
        return {best: branches}

    return learn(list(examples), list(domains), [], 0)


def error_reduction(examples: Table, attribute: str, target: str) -> float:
    """The myopic measure: how far one test on `attribute` lowers the training error rate.

    (Σ_v plurality count among the rows with value v − plurality count among all rows) / rows

    >>> error_reduction([{"A": "0", "y": "a"}, {"A": "1", "y": "b"}], "A", "y")
    0.5
    """

    def correct(rows: Table) -> int:
        return Counter(row[target] for row in rows)[plurality_value(rows, target)]

    values = {row[attribute] for row in examples}
    after = sum(correct(matching_rows(examples, {attribute: value})) for value in values)
    return (after - correct(examples)) / len(examples)


def truncate_tree(tree: Tree, examples: Table, target: str, max_tests: int) -> Tree:
    """The tree as it stood after `max_tests` tests, had it been grown level by level.

    Each later test gives way to a leaf for the training rows that reach it: their plurality label,
    or their distribution or linear model if that is what the leaves hold.

    >>> rows = [{"A": "0", "y": "a"}, {"A": "1", "y": "b"}, {"A": "1", "y": "b"}]
    >>> truncate_tree({"A": {"0": "a", "1": "b"}}, rows, "y", 0)
    'b'
    """
    if max_tests < 0:
        raise ValueError(f"max_tests must be at least 0, not {max_tests}")
    kept: set[Path] = set()
    waiting: deque[tuple[Path, Tree]] = deque([((), tree)])
    while waiting and len(kept) < max_tests:
        path, node = waiting.popleft()
        if not is_leaf(node):
            kept.add(path)
            waiting += [((*path, branch), sub) for branch, sub in root_test(node)[1].items()]

    def copy(node: Tree, path: Path, rows: Table) -> Tree:
        if is_leaf(node):
            return node
        if path not in kept:
            return leaf_in_place_of(node, rows, target)
        _, branches = root_test(node)
        parts = split_rows(node, rows)
        return with_subtrees(node, {b: copy(branches[b], (*path, b), parts[b]) for b in branches})

    return copy(tree, (), examples)


def labels_agree(rows: Table, target: str) -> bool:
    """Whether all the rows have one label."""
    return len({row[target] for row in rows}) == 1


def check_table(examples: Table, domains: Domains, target: str) -> None:
    """Raise ValueError unless there are rows, each with a label and values from the domains."""
    if len(examples) == 0:
        raise ValueError("examples must hold at least one row")
    if target in domains:
        raise ValueError(f"domains must hold only input attributes, not the target {target!r}")
    for row in examples:
        if target not in row:
            raise ValueError(f"the row {row!r} has no label under {target!r}")
        for attribute, values in domains.items():
            if row.get(attribute) not in values:
                raise ValueError(f"{row.get(attribute)!r} is not in the domain of {attribute!r}")
