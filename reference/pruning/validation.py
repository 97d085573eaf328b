"""Pruning a tree, or its rules, against a validation set."""

from collections.abc import Iterable

from reference.trees import (
    is_leaf,
    matching_rows,
    plurality_value,
    root_test,
    tree_classify,
    tree_nodes,
    tree_size,
)
from reference.trees.structure import Row, Table, Tree


def tree_errors(tree: Tree, examples: Table, target: str) -> int:
    """The number of rows that the tree gets wrong.

    >>> tree_errors("a", [{"y": "a"}, {"y": "b"}], "y")
    1
    """
    return sum(tree_classify(tree, row) != row[target] for row in examples)


def single_prunings(tree: Tree, examples: Table, target: str) -> list[Tree]:
    """Each tree made by replacing one test with the plurality label of its training rows.

    >>> single_prunings({"A": {"p": "a", "q": "b"}}, [{"A": "p", "y": "a"}], "y")
    ['a']
    """
    return [
        _replace(tree, path, plurality_value(matching_rows(examples, path), target))
        for path, node in tree_nodes(tree)
        if not is_leaf(node)
    ]


def reduced_error_prune(tree: Tree, examples: Table, validation: Table, target: str) -> Tree:
    """Keep making the one pruning that helps most on `validation`, until every one would harm.

    Of equally accurate prunings, the one that leaves the smallest tree is made.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "p", "y": "a"}, {"A": "q", "y": "b"}]
    >>> reduced_error_prune({"A": {"p": "a", "q": "b"}}, rows, [{"A": "q", "y": "a"}], "y")
    'a'
    """
    _check_validation(validation)

    def cost(candidate: Tree) -> tuple[int, int]:
        return tree_errors(candidate, validation, target), tree_size(candidate)

    while not is_leaf(tree):
        best = min(single_prunings(tree, examples, target), key=cost)
        if tree_errors(best, validation, target) > tree_errors(tree, validation, target):
            break
        tree = best
    return tree


def rule_accuracy(conditions: Row, label: str, examples: Table, target: str) -> float:
    """The share of the rows that meet the conditions which have the label; 0 if none meets them.

    >>> rule_accuracy({"A": "p"}, "a", [{"A": "p", "y": "a"}, {"A": "p", "y": "b"}], "y")
    0.5
    """
    covered = matching_rows(examples, conditions)
    return sum(row[target] == label for row in covered) / len(covered) if covered else 0.0


def rule_post_prune(
    rules: Iterable[tuple[Row, str]], validation: Table, target: str
) -> list[tuple[dict[str, str], str]]:
    """Prune each rule by itself, then put the most accurate rules first.

    A rule keeps losing the condition whose removal raises its accuracy most, while one does.

    >>> rows = [{"A": "p", "y": "b"}, {"A": "q", "y": "a"}]
    >>> rule_post_prune([({"A": "p"}, "a")], rows, "y")
    [({}, 'a')]
    """
    _check_validation(validation)

    def accuracy(rule: tuple[Row, str]) -> float:
        return rule_accuracy(*rule, validation, target)

    def prune(conditions: Row, label: str) -> tuple[dict[str, str], str]:
        shorter = [
            ({a: value for a, value in conditions.items() if a != dropped}, label)
            for dropped in conditions
        ]
        # max keeps the first of equals, so a removal must be a strict improvement.
        best = max([(dict(conditions), label), *shorter], key=accuracy)
        return prune(*best) if best in shorter else best

    return sorted((prune(*rule) for rule in rules), key=accuracy, reverse=True)


def classify_with_rules(rules: Iterable[tuple[Row, str]], example: Row, default: str) -> str:
    """The label of the first rule that fits. Pruned rules may overlap, or leave gaps.

    >>> classify_with_rules([({"A": "p"}, "a"), ({}, "b")], {"A": "p"}, "c")
    'a'
    """
    fitting = (label for conditions, label in rules if conditions.items() <= example.items())
    return next(fitting, default)


def _replace(tree: Tree, path: Row, leaf: str) -> Tree:
    """A copy of the tree with `leaf` at the end of the path."""
    if not path:
        return leaf
    attribute, branches = root_test(tree)
    rest = {a: value for a, value in path.items() if a != attribute}
    value = path[attribute]
    return {attribute: {**branches, value: _replace(branches[value], rest, leaf)}}


def _check_validation(validation: Table) -> None:
    if len(validation) == 0:
        raise ValueError("validation must hold at least one row")
