"""Known mistakes of `learn_decision_tree`: for each, the code and a judge of what it can make."""

from typing import Any

from grader.authoring import require
from reference.information import gain_ratio
from reference.trees import is_leaf, matching_rows, tree_nodes
from reference.trees.structure import Row, Table

from .growth import TIED, Growth, is_exactly_balanced


class _SeenValuesOnly(Growth):
    def values(self, rows: Table, attribute: str) -> list[str]:
        return list(dict.fromkeys(row[attribute] for row in rows))

    def check_values(self, got: list[Any], rows: Table, attribute: str, where: str) -> None:
        # Some take the values from the node's rows, and some from the whole table.
        seen, domain = set(self.values(rows, attribute)), set(self.domains[attribute])
        require(seen <= set(got) <= domain, "The branches are not the values seen.")


class _SharedAttributes(Growth):
    spent: tuple[str, ...] = ()

    def unused(self, path: Row) -> list[str]:
        return [name for name in self.domains if name not in self.spent]

    def note_test(self, attribute: str) -> None:
        self.spent += (attribute,)


class _AnyFallback(Growth):
    def fallback(self, rows: Table) -> Any:
        return rows[0][self.target]

    def check_fallback(self, got: Any, rows: Table, context: str) -> None:
        require(is_leaf(got), "There is a test in place of a leaf.")


class _StopsAtZeroGain(Growth):
    def may_stop(self, gains: dict[str, float]) -> bool:
        return max(gains.values()) <= TIED

    def check(self, got: Any) -> None:
        # Elsewhere rounding may lift a gain above 0. Here, going on shows another reason to stop.
        if is_exactly_balanced([row[self.target] for row in self.examples]):
            gains = self.gains(self.examples, list(self.domains))
            require(is_leaf(got) or not self.may_stop(gains), "It splits at a gain of 0.")
        super().check(got)


class _LowestGain(Growth):
    def gains(self, rows: Table, attributes: list[str]) -> dict[str, float]:
        return {name: -gain for name, gain in super().gains(rows, attributes).items()}


class _WholeTableGain(Growth):
    def gains(self, rows: Table, attributes: list[str]) -> dict[str, float]:
        return super().gains(self.examples, attributes)


class _GainRatio(Growth):
    def gains(self, rows: Table, attributes: list[str]) -> dict[str, float]:
        return {name: gain_ratio(rows, name, self.target) for name in attributes}


class _FirstBranchOnly(Growth):
    def values(self, rows: Table, attribute: str) -> list[str]:
        return [self.domains[attribute][0]]


def tree_of_seen_values(*case: Any) -> Any:
    return _SeenValuesOnly(*case).grow()


def has_seen_values_only(got: Any, *case: Any) -> None:
    _SeenValuesOnly(*case).check(got)


def tree_sharing_attributes(*case: Any) -> Any:
    return _SharedAttributes(*case).grow()


def shares_attributes(got: Any, *case: Any) -> None:
    _SharedAttributes(*case).check(got)


def tree_with_first_label_fallback(*case: Any) -> Any:
    return _AnyFallback(*case).grow()


def has_any_fallback(got: Any, *case: Any) -> None:
    _AnyFallback(*case).check(got)


def tree_stopping_at_zero_gain(*case: Any) -> Any:
    return _StopsAtZeroGain(*case).grow()


def stops_at_zero_gain(got: Any, *case: Any) -> None:
    _StopsAtZeroGain(*case).check(got)


def tree_by_lowest_gain(*case: Any) -> Any:
    return _LowestGain(*case).grow()


def splits_by_lowest_gain(got: Any, *case: Any) -> None:
    _LowestGain(*case).check(got)


def tree_by_whole_table_gain(*case: Any) -> Any:
    return _WholeTableGain(*case).grow()


def splits_by_whole_table_gain(got: Any, *case: Any) -> None:
    _WholeTableGain(*case).check(got)


def tree_by_gain_ratio(*case: Any) -> Any:
    return _GainRatio(*case).grow()


def splits_by_gain_ratio(got: Any, *case: Any) -> None:
    _GainRatio(*case).check(got)


def tree_of_first_branches(*case: Any) -> Any:
    return _FirstBranchOnly(*case).grow()


def has_first_branches_only(got: Any, *case: Any) -> None:
    _FirstBranchOnly(*case).check(got)


def tree_failing_on_empty_branch(*case: Any) -> Any:
    growth = Growth(*case)
    tree = growth.grow()
    if not all(matching_rows(growth.examples, path) for path, _ in tree_nodes(tree)):
        raise ValueError("a branch has no rows")
    return tree
