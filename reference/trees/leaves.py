"""What each kind of leaf predicts, what its errors cost, and how to make another like it.

Each function is written for a leaf that is a label. The versions registered below it serve a
distribution, which is a dict, and a linear model, which is a list of weights.
"""

from functools import singledispatch
from typing import Any

import numpy as np

from .structure import Row, Table, Tree, is_leaf, label_distribution, plurality_value, root_test

_NO_CLASSES = "this needs a tree that predicts classes, but a model tree predicts numbers"


@singledispatch
def leaf_distribution(leaf: Any) -> dict[Any, float]:
    """P(label) at the leaf."""
    return {leaf: 1.0}


@leaf_distribution.register(dict)
def _distribution_itself(leaf: dict[Any, float]) -> dict[Any, float]:
    return leaf


@leaf_distribution.register(list)
def _no_distribution(leaf: list[float]) -> dict[Any, float]:
    raise ValueError(_NO_CLASSES)


def leaf_label(leaf: Any) -> Any:
    """The most probable label at the leaf."""
    distribution = leaf_distribution(leaf)
    return max(distribution, key=distribution.__getitem__)


@singledispatch
def leaf_loss(leaf: Any, row: Row, target: str) -> float:
    """1 if the leaf gets the row's label wrong, else 0. For a linear model, the squared error."""
    return int(leaf != row[target])


@leaf_loss.register(dict)
def _likeliest_label_loss(leaf: dict[Any, float], row: Row, target: str) -> float:
    return leaf_loss(leaf_label(leaf), row, target)


@leaf_loss.register(list)
def _squared_error(leaf: list[float], row: Row, target: str) -> float:
    return float((row[target] - np.dot(leaf, _inputs(row, len(leaf)))) ** 2)


@singledispatch
def leaf_like(leaf: Any, examples: Table, target: str) -> Any:
    """The leaf of the same kind that fits these rows best: for a label, their plurality."""
    return plurality_value(examples, target)


@leaf_like.register(dict)
def _their_distribution(leaf: dict[Any, float], examples: Table, target: str) -> Any:
    return label_distribution(examples, target)


@leaf_like.register(list)
def _their_least_squares(leaf: list[float], examples: Table, target: str) -> Any:
    inputs = [_inputs(row, len(leaf)) for row in examples]
    return np.linalg.lstsq(inputs, [row[target] for row in examples], rcond=None)[0].tolist()


def some_leaf(tree: Tree) -> Any:
    """One of the tree's leaves, which shows what kind they are."""
    while not is_leaf(tree):
        _, branches = root_test(tree)
        tree = next(iter(branches.values()))
    return tree


def leaf_in_place_of(tree: Tree, examples: Table, target: str) -> Any:
    """The leaf that a pruned tree gives way to, made from the training rows that reach it."""
    return leaf_like(some_leaf(tree), examples, target)


def check_predicts_classes(tree: Tree) -> None:
    """Raise ValueError if the tree is a model tree."""
    if isinstance(some_leaf(tree), list):
        raise ValueError(_NO_CLASSES)


def _inputs(row: Row, count: int) -> list[float]:
    """The dummy input 1, then the row's columns 0, 1, 2 and so on: `count` numbers in all."""
    return [1.0, *(row[column] for column in range(count - 1))]
