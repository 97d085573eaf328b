"""Judges for the exercises that have more than one right answer."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import Wrong, as_dict, as_label, as_list, as_number, require, same
from reference.trees import classify_with_missing, matching_rows, threshold_remainders
from reference.trees.missing import MISSING
from reference.trees.structure import Domains, Row, Table

from .growth import Growth, commonest, either, near_best
from .numeric_growth import ModelGrowth, ThresholdGrowth


def is_a_plurality(got: Any, examples: Table, target: str) -> None:
    labels = [row[target] for row in examples]
    best = commonest(labels)
    require(
        as_label(got) in best,
        f"The commonest label is {either(best)}, on {labels.count(best[0])} of {len(labels)} rows.",
    )


def is_a_greedy_tree(got: Any, examples: Table, domains: Domains, target: str) -> None:
    Growth(examples, domains, target).check(got)


def require_lowest(got: Any, remainders: dict[float, float]) -> None:
    number = as_number(got, what="The threshold")
    threshold = next((t for t in remainders if same(number, t)), None)
    if threshold is None:
        raise Wrong("That is not a midpoint between two neighbouring distinct values.")
    best = min(remainders, key=remainders.__getitem__)
    require(
        threshold in near_best({t: -cost for t, cost in remainders.items()}),
        f"Its remainder is {remainders[threshold]:.4f}, but {best:g} has {remainders[best]:.4f}.",
    )


def is_a_best_threshold(got: Any, x: np.ndarray, y: np.ndarray) -> None:
    require_lowest(got, threshold_remainders(x, y))


def is_a_greedy_numeric_tree(got: Any, X: np.ndarray, y: np.ndarray) -> None:
    ThresholdGrowth().check(got, X, y, [])


def is_a_model_tree(got: Any, X: np.ndarray, y: np.ndarray, max_depth: int, min_rows: int) -> None:
    ModelGrowth(max_depth, min_rows).check(got, X, y, [])


def is_filled_in(got: Any, examples: Table, attribute: str, target: str, by_class: bool) -> None:
    rows = [as_dict(row, what="Each row") for row in as_list(got, what="The table")]
    require(len(rows) == len(examples), f"The table should still have {len(examples)} rows.")
    known = [row for row in examples if row[attribute] != MISSING]
    for index, (row, original) in enumerate(zip(rows, examples)):
        require(row.keys() == original.keys(), f"Row {index} should keep the same keys.")
        for name, value in original.items():
            allowed = [value]
            if name == attribute and value == MISSING:
                peers = matching_rows(known, {target: original[target]}) if by_class else known
                allowed = commonest([peer[attribute] for peer in peers or known])
            require(
                as_label(row[name]) in allowed,
                f"In row {index}, {name} should be {either(allowed)}, not {row[name]!r}.",
            )


def fills_in_despite_ties(f: Callable[..., Any], *case: Any) -> None:
    """A property, so that a student's tie-break does not get in the way of a diagnosis."""
    is_filled_in(f(*case), *case)


def require_weights(got: Any, expected: dict[str, float]) -> None:
    by_label = as_dict(got, what="The weights of the labels")
    weights = {label: as_number(w, what="Each weight") for label, w in by_label.items()}
    for label in {**expected, **weights}:
        weight, wanted = weights.get(label, 0.0), expected.get(label, 0.0)
        require(
            same(weight, wanted), f"The weight of {label!r} should be {wanted:.4f}, not {weight:g}."
        )


def has_descent_weights(got: Any, tree: Any, examples: Table, query: Row) -> None:
    require_weights(got, classify_with_missing(tree, examples, query))
