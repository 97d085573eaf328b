"""Judges that say where a pruned tree first differs from the right one, in the terms of trees."""

from collections.abc import Mapping
from typing import Any

from grader.authoring import Wrong, as_dict, require, same
from reference.pruning import chi_squared_prune, reduced_error_prune
from reference.trees import is_leaf, root_test
from rubrics.trees.growth import place


def is_pruned_by_chi_squared(got: Any, *case: Any) -> None:
    _require_tree(got, chi_squared_prune(*case), [])


def is_pruned_by_error(got: Any, *case: Any) -> None:
    _require_tree(got, reduced_error_prune(*case), [])


def _require_tree(got: Any, right: Any, path: list[str]) -> None:
    if same(got, right):
        return
    where = place(path)
    if is_leaf(right):
        found = "a test" if isinstance(got, Mapping) else repr(got)
        raise Wrong(f"{where} the tree should have the leaf {right!r}, not {found}.")
    attribute, branches = root_test(right)
    require(not isinstance(got, str), f"{where} the test on {attribute} should not be pruned.")
    require(
        isinstance(got, Mapping) and list(got) == [attribute],
        f"{where} the tree should still have its test on {attribute}.",
    )
    below = as_dict(got[attribute], what=f"{where}, the branches of {attribute}")
    require(
        below.keys() == branches.keys(),
        f"{where}, the test on {attribute} should keep its branches {list(branches)}.",
    )
    for value, subtree in branches.items():
        _require_tree(below[value], subtree, [*path, f"{attribute} = {value!r}"])
