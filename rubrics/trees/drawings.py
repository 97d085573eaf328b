"""The student's tree, with the first node that no right tree could have marked."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.authoring import Wrong, as_integer, as_number, pictures
from reference.trees.structure import Domains, Row, Table

from .growth import Growth
from .numeric_growth import KEYS, Path, ThresholdGrowth

CAPTION = "Your tree, with its first wrong node marked."


class _TracedGrowth(Growth):
    """Remembers the last node that it checked, which after a failure is the wrong one."""

    way: list[str]

    def _check(self, got: Any, rows: Table, parent: Table, path: Row) -> None:
        self.way = list(path.values())
        super()._check(got, rows, parent, path)


class _TracedThresholdGrowth(ThresholdGrowth):
    way: list[str]

    def check(self, got: Any, X: np.ndarray, y: np.ndarray, path: Path) -> None:
        self.way = ["yes" if sign == "<=" else "no" for _, sign, _ in path]
        super().check(got, X, y, path)


def first_wrong_node(
    got: Any, expected: Any, examples: Table, domains: Domains, target: str
) -> pictures.Tree | None:
    growth = _TracedGrowth(examples, domains, target)
    try:
        growth.check(got)
    except Wrong:
        return marked_tree(tree_node(got), growth.way, CAPTION)
    return None


def first_wrong_threshold(
    got: Any, expected: Any, X: np.ndarray, y: np.ndarray
) -> pictures.Tree | None:
    growth = _TracedThresholdGrowth()
    try:
        growth.check(got, X, y, [])
    except Wrong:
        return marked_tree(_threshold_node(got), growth.way, CAPTION)
    return None


def marked_tree(root: pictures.Node, way: list[str], caption: str) -> pictures.Tree | None:
    """The tree with a mark at the end of those branches. A lone node is not worth drawing."""
    node = root
    for value in way:
        node = dict(node.branches).get(value, node)
    node.marked = True
    return pictures.Tree(root, caption) if root.branches else None


def tree_node(tree: Any) -> pictures.Node:
    if isinstance(tree, Mapping) and len(tree) == 1:
        [(attribute, branches)] = tree.items()
        if isinstance(branches, Mapping):
            children = [(value, tree_node(subtree)) for value, subtree in branches.items()]
            return pictures.Node(attribute, children)
    return pictures.Node(tree)


def _threshold_node(tree: Any) -> pictures.Node:
    if not isinstance(tree, Mapping) or set(tree) != set(KEYS):
        return pictures.Node(tree)
    test = f"x[{as_integer(tree['feature'])}] ≤ {as_number(tree['threshold']):g}"
    sides = [("yes", _threshold_node(tree["left"])), ("no", _threshold_node(tree["right"]))]
    return pictures.Node(test, sides)
