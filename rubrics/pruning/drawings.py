"""The student's pruned tree, with the first node that differs from the right one marked."""

from typing import Any

from grader.authoring import pictures
from rubrics.trees.drawings import marked_tree, tree_node


def first_wrongly_pruned_node(got: Any, expected: Any, *case: Any) -> pictures.Tree | None:
    root = tree_node(got)
    difference = _first_difference(root, tree_node(expected), [])
    if difference is None:
        return None
    way, right = difference
    wanted = f"a test on {right.label}" if right.branches else f"the leaf {right.label}"
    return marked_tree(root, way, f"Your tree. The marked node should be {wanted}.")


def _first_difference(
    got: pictures.Node, expected: pictures.Node, way: list[str]
) -> tuple[list[str], pictures.Node] | None:
    children = dict(got.branches)
    if got.label != expected.label or children.keys() != dict(expected.branches).keys():
        return way, expected
    below = (
        _first_difference(children[value], child, [*way, value])
        for value, child in expected.branches
    )
    return next(filter(None, below), None)
