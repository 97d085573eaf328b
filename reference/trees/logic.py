"""Trees as logic: rules, normal forms, truth tables, and the shortest consistent tree."""

from collections.abc import Callable
from typing import Any

from .conditions import Conditions, describe
from .learning import check_table, labels_agree
from .leaves import leaf_label
from .structure import (
    Domains,
    Row,
    Table,
    Tree,
    is_leaf,
    matching_rows,
    plurality_value,
    tree_nodes,
)


def tree_to_rules(tree: Tree) -> list[tuple[dict[Any, Any], Any]]:
    """One rule (conditions, label) for each path from the root to a leaf.

    Where a path tests one attribute twice, the rule has one condition that says both.

    >>> tree_to_rules({"Wind": {"Weak": "Yes", "Strong": "No"}})
    [({'Wind': 'Weak'}, 'Yes'), ({'Wind': 'Strong'}, 'No')]
    """
    return [(path, node) for path, node in tree_nodes(tree) if is_leaf(node)]


def tree_to_dnf(tree: Tree, label: str) -> list[dict[Any, Any]]:
    """Disjunctive normal form: label ⇔ Path₁ ∨ Path₂ ∨ …, each path a conjunction of tests.

    >>> tree_to_dnf({"A": {"0": {"B": {"0": "F", "1": "T"}}, "1": "T"}}, "T")
    [{'A': '0', 'B': '1'}, {'A': '1'}]
    """
    return [conditions for conditions, leaf in tree_to_rules(tree) if leaf_label(leaf) == label]


def tree_to_logic_program(tree: Tree, *, default: str | None = None) -> list[str]:
    """A clause `label ← test ∧ test.` for each path.

    Under negation as failure whatever cannot be proved is `default`, which needs no clauses.

    >>> tree_to_logic_program({"Length": {"long": "skips", "short": "reads"}}, default="skips")
    ['reads ← Length=short.']
    """

    def clause(conditions: Conditions, label: str) -> str:
        body = " ∧ ".join(describe(*condition) for condition in conditions.items())
        return f"{label} ← {body}." if body else f"{label}."

    rules = [(path, leaf_label(leaf)) for path, leaf in tree_to_rules(tree)]
    return [clause(path, label) for path, label in rules if label != default]


def tree_from_truth_table(function: Callable[[Row], str], domains: Domains) -> Tree:
    """The tree with one path for each row of the function's truth table.

    It shows that a tree can express any function of the attributes, though seldom compactly.

    >>> tree_from_truth_table(lambda row: str(row["A"] != row["B"]), {"A": "01", "B": "01"})
    {'A': {'0': {'B': {'0': 'False', '1': 'True'}}, '1': {'B': {'0': 'True', '1': 'False'}}}}
    """
    attributes = list(domains)

    def build(row: Row) -> Tree:
        if len(row) == len(attributes):
            return function(row)
        attribute = attributes[len(row)]
        return {attribute: {v: build({**row, attribute: v}) for v in domains[attribute]}}

    return build({})


def shortest_consistent_tree(examples: Table, domains: Domains, target: str) -> Tree:
    """Breadth-first search: try every tree of depth 0, then of depth 1, until one fits all rows.

    The time is exponential in the depth, which is why the usual learner is greedy.

    >>> rows = [{"A": "0", "B": "0", "y": "a"}, {"A": "0", "B": "1", "y": "b"}]
    >>> shortest_consistent_tree(rows, {"A": "01", "B": "01"}, "y")
    {'B': {'0': 'a', '1': 'b'}}
    """
    check_table(examples, domains, target)
    labels: dict[tuple[str, ...], str] = {}
    for row in examples:
        if labels.setdefault(tuple(row[a] for a in domains), row[target]) != row[target]:
            raise ValueError(f"no tree is consistent: {row!r} also occurs with another label")

    def search(rows: Table, attributes: list[str], depth: int) -> Tree | None:
        if labels_agree(rows, target):
            return rows[0][target]
        if depth == 0:
            return None
        for attribute in attributes:
            rest = [other for other in attributes if other != attribute]
            branches = {}
            for value in domains[attribute]:
                part = matching_rows(rows, {attribute: value})
                subtree = search(part, rest, depth - 1) if part else plurality_value(rows, target)
                if subtree is None:
                    break
                branches[value] = subtree
            else:
                return {attribute: branches}
        return None

    trees = (search(examples, list(domains), depth) for depth in range(len(domains) + 1))
    return next(tree for tree in trees if tree is not None)
