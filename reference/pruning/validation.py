"""Pruning a tree, or its rules, against a validation set."""

from collections.abc import Iterable
from typing import Any

from reference.trees import is_leaf, matching_rows, root_test, tree_classify
from reference.trees.leaves import leaf_in_place_of, leaf_label, leaf_loss
from reference.trees.structure import Path, Row, Table, Tree, as_row, split_rows, with_subtrees


def tree_errors(tree: Tree, examples: Table, target: str) -> Any:
    """The number of rows that the tree gets wrong. For a model tree, its summed squared error.

    >>> tree_errors("a", [{"y": "a"}, {"y": "b"}], "y")
    1
    """
    return sum(leaf_loss(tree_classify(tree, row), row, target) for row in examples)


def single_prunings(tree: Tree, examples: Table, target: str) -> list[Tree]:
    """Each tree made by replacing one test with a leaf for its training rows, from the root down.

    >>> single_prunings({"A": {"p": "a", "q": "b"}}, [{"A": "p", "y": "a"}], "y")
    ['a']
    """
    leaves, _ = _survey(tree, examples, [], target)
    return [_replace(tree, path, leaf) for path, leaf in leaves.items()]


def reduced_error_prune(tree: Tree, examples: Table, validation: Table, target: str) -> Tree:
    """Keep making the one pruning that helps most on `validation`, until every one would harm.

    Of equally accurate prunings, the one that leaves the smallest tree is made. The rows go down
    the tree only once: a pruning changes the score of no test but those above it.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "p", "y": "a"}, {"A": "q", "y": "b"}]
    >>> reduced_error_prune({"A": {"p": "a", "q": "b"}}, rows, [{"A": "q", "y": "a"}], "y")
    'a'
    """
    _check_validation(validation)
    leaves, errors_saved = _survey(tree, examples, validation, target)
    while leaves:
        # A test comes before those below it, so it wins a tie with them.
        best = max(leaves, key=errors_saved.__getitem__)
        if errors_saved[best] < 0:
            break
        tree = _replace(tree, best, leaves[best])
        leaves = {path: leaf for path, leaf in leaves.items() if path[: len(best)] != best}
        for depth in range(len(best)):
            errors_saved[best[:depth]] -= errors_saved[best]
    return tree


def rule_accuracy(conditions: Row, label: str, examples: Table, target: str) -> float:
    """The share of the rows that meet the conditions which have the label; 0 if none meets them.

    >>> rule_accuracy({"A": "p"}, "a", [{"A": "p", "y": "a"}, {"A": "p", "y": "b"}], "y")
    0.5
    """
    covered, label = matching_rows(examples, conditions), leaf_label(label)
    return sum(row[target] == label for row in covered) / len(covered) if covered else 0.0


def rule_post_prune(
    rules: Iterable[tuple[Row, str]], validation: Table, target: str
) -> list[tuple[dict[str, str], str]]:
    """Prune each rule by itself, then put the most accurate rules first.

    A rule keeps losing the condition whose removal raises its accuracy most, while one does.
    An interval counts as one condition.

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


def classify_with_rules(rules: Iterable[tuple[Row, str]], example: Any, default: str) -> str:
    """The label of the first rule that fits. Pruned rules may overlap, or leave gaps.

    >>> classify_with_rules([({"A": "p"}, "a"), ({}, "b")], {"A": "p"}, "c")
    'a'
    """
    row = as_row(example)
    fitting = (label for conditions, label in rules if matching_rows([row], conditions))
    return next(fitting, default)


def _survey(
    tree: Tree, examples: Table, validation: Table, target: str
) -> tuple[dict[Path, Any], dict[Path, float]]:
    """For each test from the root down, the leaf that would replace it, and the errors saved."""
    leaves, errors_saved = {}, {}

    def visit(node: Tree, path: Path, training: Table, held_out: Table) -> float:
        """Note the subtree's prunings, and return its errors on the validation rows."""
        if is_leaf(node):
            return tree_errors(node, held_out, target)
        leaves[path] = leaf_in_place_of(node, training, target)
        attribute, branches = root_test(node)
        trains, helds = split_rows(node, training), split_rows(node, held_out)
        if sum(map(len, helds.values())) < len(held_out):
            raise ValueError(f"the tree has no branch for a validation row's {attribute}")
        errors = sum(visit(branches[b], (*path, b), trains[b], helds[b]) for b in branches)
        errors_saved[path] = errors - tree_errors(leaves[path], held_out, target)
        return errors

    visit(tree, (), examples, validation)
    return leaves, errors_saved


def _replace(tree: Tree, path: Path, leaf: Any) -> Tree:
    """A copy of the tree with `leaf` at the end of the path."""
    if not path:
        return leaf
    _, branches = root_test(tree)
    return with_subtrees(tree, {path[0]: _replace(branches[path[0]], path[1:], leaf)})


def _check_validation(validation: Table) -> None:
    if len(validation) == 0:
        raise ValueError("validation must hold at least one row")
