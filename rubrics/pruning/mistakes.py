"""Known mistakes in the χ² test and in pruning with it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from grader.authoring import as_number, same
from reference.pruning import (
    chi_squared_critical_value,
    chi_squared_degrees_of_freedom,
    chi_squared_deviation,
    chi_squared_prune,
    expected_counts,
    is_significant_split,
    split_counts,
)
from reference.trees import is_leaf, matching_rows, plurality_value, root_test
from reference.trees.structure import Table

Counts = list[list[int]]
Test = Callable[[Counts, float], bool]


def expected_even_classes(counts: Counts) -> list[list[float]]:
    return [[sum(row) / len(row)] * len(row) for row in counts]


def expected_even_branches(counts: Counts) -> list[list[float]]:
    return [[sum(column) / len(counts) for column in zip(*counts)] for _ in counts]


def expected_rounded_down(counts: Counts) -> list[list[float]]:
    return np.floor(expected_counts(counts)).tolist()


def expected_rounded(counts: Counts) -> list[list[float]]:
    return np.round(expected_counts(counts)).tolist()


def expected_transposed(counts: Counts) -> list[list[float]]:
    return np.transpose(expected_counts(counts)).tolist()


def _cells(counts: Counts, expected: list[list[float]] | None = None) -> list[tuple[int, float]]:
    rows = zip(counts, expected or expected_counts(counts))
    return [cell for row, expected_row in rows for cell in zip(row, expected_row)]


def _deviation(cells: list[tuple[int, float]]) -> float:
    return float(sum((o - e) ** 2 / e for o, e in cells if e))


def deviation_over_observed(counts: Counts) -> float:
    return float(sum((o - e) ** 2 / o for o, e in _cells(counts) if o))


def deviation_over_observed_unguarded(counts: Counts) -> float:
    return float(sum((o - e) ** 2 / o for o, e in _cells(counts) if e))


def deviation_over_observed_without_any_guard(counts: Counts) -> float:
    return float(sum((o - e) ** 2 / o for o, e in _cells(counts)))


def fits_division_by_observed(got: Any, counts: Counts) -> bool:
    """An empty cell may be skipped, or guarded by any epsilon, so it can add anything."""
    skipping = deviation_over_observed(counts)
    has_empty_cell = any(0 in row for row in counts)
    return same(got, skipping) or has_empty_cell and as_number(got) > skipping


def deviation_of_first_class(counts: Counts) -> float:
    return _deviation(_cells(counts)[:: len(counts[0])])


def deviation_of_two_classes(counts: Counts) -> float:
    return _deviation(_cells([row[:2] for row in counts]))


def deviation_of_two_columns(counts: Counts) -> float:
    return _deviation(_cells([row[:2] for row in counts], expected_counts(counts)))


def deviation_unpacking_pairs(counts: Counts) -> float:
    return chi_squared_deviation([[positive, negative] for positive, negative in counts])


def deviation_from_even_classes(counts: Counts) -> float:
    return _deviation(_cells(counts, expected_even_classes(counts)))


def deviation_from_half_of_each_branch(counts: Counts) -> float:
    return _deviation(_cells(counts, [[sum(row) / 2] * len(row) for row in counts]))


def deviation_unguarded(counts: Counts) -> float:
    return float(sum((o - e) ** 2 / e for o, e in _cells(counts)))


def deviation_skipping_empty_cells(counts: Counts) -> float:
    return _deviation([(o, e) for o, e in _cells(counts) if o])


def deviation_not_divided(counts: Counts) -> float:
    return float(sum((o - e) ** 2 for o, e in _cells(counts)))


def _occupied(counts: Counts) -> tuple[int, int]:
    return sum(map(any, counts)), sum(map(any, zip(*counts)))


def _exceeds(counts: Counts, degrees: int, alpha: float) -> bool:
    if degrees == 0:
        return False
    return chi_squared_deviation(counts) >= chi_squared_critical_value(degrees, alpha)


def significant_with_extra_branch(counts: Counts, alpha: float) -> bool:
    branches, classes = _occupied(counts)
    return _exceeds(counts, branches * (classes - 1), alpha)


def significant_with_extra_degree(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, chi_squared_degrees_of_freedom(counts) + 1, alpha)


def significant_by_classes(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, _occupied(counts)[1] - 1, alpha)


def significant_by_all_classes(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, len(counts[0]) - 1, alpha)


def significant_by_branches(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, _occupied(counts)[0] - 1, alpha)


def significant_by_all_branches(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, len(counts) - 1, alpha)


def significant_counting_empties(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, (len(counts) - 1) * (len(counts[0]) - 1), alpha)


def significant_counting_empty_branches(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, (len(counts) - 1) * (_occupied(counts)[1] - 1), alpha)


def significant_counting_empty_classes(counts: Counts, alpha: float) -> bool:
    return _exceeds(counts, (_occupied(counts)[0] - 1) * (len(counts[0]) - 1), alpha)


def significant_in_lower_tail(counts: Counts, alpha: float) -> bool:
    return is_significant_split(counts, 1 - alpha)


def significant_at_five_percent(counts: Counts, alpha: float) -> bool:
    return is_significant_split(counts, 0.05)


def insignificant(counts: Counts, alpha: float) -> bool:
    return not is_significant_split(counts, alpha)


def insignificant_with_degrees(counts: Counts, alpha: float) -> bool:
    return chi_squared_degrees_of_freedom(counts) > 0 and insignificant(counts, alpha)


def _map_branches(prune: Callable[..., Any], tree: Any, rows: Table, *rest: Any) -> Any:
    if is_leaf(tree):
        return tree
    attribute, branches = root_test(tree)
    parts = {value: matching_rows(rows, {attribute: value}) for value in branches}
    return {attribute: {v: prune(branches[v], parts[v], *rest) for v in branches}}


def _keeps(tree: Any, rows: Table, target: str, alpha: float, test: Test) -> bool:
    return is_leaf(tree) or test(split_counts(rows, root_test(tree)[0], target), alpha)


def _has_test_below(tree: Any) -> bool:
    return not is_leaf(tree) and not all(map(is_leaf, root_test(tree)[1].values()))


def _prune_by(tree: Any, rows: Table, target: str, alpha: float, test: Test) -> Any:
    tree = _map_branches(_prune_by, tree, rows, target, alpha, test)
    kept = _has_test_below(tree) or _keeps(tree, rows, target, alpha, test)
    return tree if kept else plurality_value(rows, target)


def prune_top_down(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    if not _keeps(tree, examples, target, alpha, is_significant_split):
        return plurality_value(examples, target)
    return _map_branches(prune_top_down, tree, examples, target, alpha)


def prune_below_root(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    return _map_branches(chi_squared_prune, tree, examples, target, alpha)


def prune_one_layer(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    if _has_test_below(tree):
        return _map_branches(prune_one_layer, tree, examples, target, alpha)
    return chi_squared_prune(tree, examples, target, alpha)


def prune_with_extra_branch(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    return _prune_by(tree, examples, target, alpha, significant_with_extra_branch)


def prune_with_extra_degree(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    return _prune_by(tree, examples, target, alpha, significant_with_extra_degree)


def prune_significant_tests(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    return _prune_by(tree, examples, target, alpha, insignificant)


def prune_by_whole_table(tree: Any, examples: Table, target: str, alpha: float) -> Any:
    tree = _map_branches(
        lambda subtree, _: prune_by_whole_table(subtree, examples, target, alpha), tree, examples
    )
    kept = _has_test_below(tree) or _keeps(tree, examples, target, alpha, is_significant_split)
    return tree if kept else plurality_value(examples, target)
