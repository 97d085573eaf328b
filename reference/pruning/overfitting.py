"""What overfitting is, and choosing a tree by description length to avoid it."""

from collections.abc import Callable, Iterable, Sequence
from math import comb, log2
from typing import TypeVar

from reference.trees import Interval, is_leaf, root_test, tree_nodes
from reference.trees.conditions import Conditions
from reference.trees.leaves import leaf_label
from reference.trees.structure import Domains, Table, Tree

from .validation import tree_errors

Hypothesis = TypeVar("Hypothesis")


def overfits(
    hypothesis: Hypothesis,
    hypotheses: Iterable[Hypothesis],
    training_error: Callable[[Hypothesis], float],
    true_error: Callable[[Hypothesis], float],
) -> bool:
    """Whether some h′ is worse than h on the training set, yet better on all instances.

    >>> training, true = {"big": 0.0, "small": 0.1}, {"big": 0.3, "small": 0.2}
    >>> overfits("big", ["big", "small"], training.get, true.get)
    True
    """
    on_training, on_all = training_error(hypothesis), true_error(hypothesis)
    return any(on_training < training_error(h) and on_all > true_error(h) for h in hypotheses)


def tree_description_length(tree: Tree, examples: Table, domains: Domains, target: str) -> float:
    """length(tree) + length(misclassifications), in bits, under one simple code.

    A node takes 1 bit to say whether it is a leaf. A leaf then names one of the c classes, and a
    test one of the attributes not yet used. With e errors in n rows, the exceptions take
    log₂(n + 1) + log₂ C(n, e) + e log₂(c − 1): how many, which, and their true labels.

    A two-way test also names its threshold or its group, among those that the attribute's values
    allow. So `domains` lists the values of numeric attributes too, as `observed_domains` does.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "p", "y": "a"}, {"A": "q", "y": "b"}]
    >>> tree_description_length({"A": {"p": "a", "q": "b"}}, rows, {"A": "pq"}, "y")
    7.0
    """
    if len(examples) == 0:
        raise ValueError("examples must hold at least one row")
    nodes = list(tree_nodes(tree))
    leaves = {leaf_label(node) for _, node in nodes if is_leaf(node)}
    classes = len(leaves | {row[target] for row in examples})
    tree_bits = sum(
        1 + log2(classes if is_leaf(node) else _test_count(node, path, domains))
        for path, node in nodes
    )
    rows, errors = len(examples), tree_errors(tree, examples, target)
    label_bits = errors * log2(classes - 1) if errors else 0.0
    return tree_bits + log2(rows + 1) + log2(comb(rows, errors)) + label_bits


def mdl_tree(trees: Sequence[Tree], examples: Table, domains: Domains, target: str) -> Tree:
    """The tree with the least description length.

    >>> rows = [{"A": "p", "y": "a"}, {"A": "p", "y": "a"}, {"A": "q", "y": "b"}]
    >>> mdl_tree([{"A": {"p": "a", "q": "b"}}, "a"], rows, {"A": "pq"}, "y")
    'a'
    """
    if len(trees) == 0:
        raise ValueError("trees must hold at least one tree")
    return min(trees, key=lambda tree: tree_description_length(tree, examples, domains, target))


def _test_count(test: Tree, path: Conditions, domains: Domains) -> int:
    """How many tests of this kind could have stood at the end of the path."""
    attribute, branches = root_test(test)
    if attribute not in domains:
        raise ValueError(f"domains must list the values of {attribute!r}, which the tree tests")
    used_up = sum(not isinstance(constraint, (tuple, Interval)) for constraint in path.values())
    attributes, values = len(domains) - used_up, len(domains[attribute])
    branch = next(iter(branches))
    if isinstance(branch, Interval):
        return attributes * (values - 1)
    if isinstance(branch, tuple):
        return attributes * (2 ** (values - 1) - 1)
    return attributes
