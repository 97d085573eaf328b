"""A way of growing a tree, which can both grow one and tell whether it could have grown one.

Ties leave many right trees, and as many for each known mistake, so trees are judged node by node.
`Growth()` is the right way, and each mistake overrides one of its decisions.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from grader.authoring import Wrong, as_dict, as_label, require
from reference.information import information_gain
from reference.trees import matching_rows
from reference.trees.structure import Domains, Row, Table

TIED = 1e-4 + 1e-9


def commonest(values: list[Any]) -> list[Any]:
    counts = Counter(values)
    most = max(counts.values())
    return [value for value, count in counts.items() if count == most]


def near_best(scores: Mapping[Any, float]) -> list[Any]:
    """The keys whose scores tie for the highest."""
    best = max(scores.values())
    return [key for key, score in scores.items() if score >= best - TIED]


def is_exactly_balanced(labels: list[Any]) -> bool:
    """Two equal classes and a power of two of rows, so that a gain of 0 suffers no rounding."""
    return list(Counter(labels).values()) == [len(labels) / 2] * 2 and len(labels).bit_count() == 1


def place(steps: list[str]) -> str:
    return "Under " + ", ".join(steps) if steps else "At the root"


def either(options: list[Any]) -> str:
    return " or ".join(map(repr, options))


class Growth:
    def __init__(self, examples: Table, domains: Domains, target: str) -> None:
        self.examples, self.domains, self.target = examples, domains, target

    def gains(self, rows: Table, attributes: list[str]) -> dict[str, float]:
        return {name: information_gain(rows, name, self.target) for name in attributes}

    def unused(self, path: Row) -> list[str]:
        return [name for name in self.domains if name not in path]

    def note_test(self, attribute: str) -> None:
        """Called for each test in turn, parents first."""

    def may_stop(self, gains: dict[str, float]) -> bool:
        return False

    def values(self, rows: Table, attribute: str) -> list[str]:
        return list(self.domains[attribute])

    def fallback(self, rows: Table) -> Any:
        return commonest([row[self.target] for row in rows])[0]

    def grow(self) -> Any:
        return self._grow(self.examples, [], {})

    def check(self, got: Any) -> None:
        self._check(got, self.examples, [], {})

    def check_fallback(self, got: Any, rows: Table, context: str) -> None:
        self._check_leaf(got, rows, context)

    def check_values(self, got: list[Any], rows: Table, attribute: str, where: str) -> None:
        wanted = self.values(rows, attribute)
        for value in wanted:
            require(value in got, f"{where}, the test on {attribute} has no branch for {value!r}.")
        for value in got:
            require(value in wanted, f"{where}, {value!r} is not a value of {attribute}.")

    def _grow(self, rows: Table, parent: Table, path: Row) -> Any:
        if len({row[self.target] for row in rows}) == 1:
            return rows[0][self.target]
        if not rows or not self.unused(path):
            return self.fallback(rows or parent)
        gains = self.gains(rows, self.unused(path))
        if self.may_stop(gains):
            return self.fallback(rows)
        best = near_best(gains)[0]
        self.note_test(best)
        branches = {
            value: self._grow(matching_rows(rows, {best: value}), rows, {**path, best: value})
            for value in self.values(rows, best)
        }
        return {best: branches}

    def _check(self, got: Any, rows: Table, parent: Table, path: Row) -> None:
        where = place([f"{name} = {value!r}" for name, value in path.items()])
        if not rows:
            self.check_fallback(got, parent, f"{where} there are no rows, so the parent's decide")
        elif len({row[self.target] for row in rows}) == 1:
            self._check_leaf(got, rows, f"{where} the rows agree")
        elif not self.unused(path):
            self.check_fallback(got, rows, f"{where} no attribute is left")
        else:
            gains = self.gains(rows, self.unused(path))
            if isinstance(got, Mapping):
                self._check_test(got, rows, gains, path, where)
            else:
                as_label(got, what=f"{where}, a tree that is not a dict")
                require(
                    self.may_stop(gains),
                    f"{where} the labels differ and attributes are left, so a test is needed.",
                )
                self._check_leaf(got, rows, f"{where} growth stops")

    def _check_leaf(self, got: Any, rows: Table, context: str) -> None:
        labels = commonest([row[self.target] for row in rows])
        if (
            isinstance(got, Mapping)
            or got is None
            or as_label(got, what=f"{context}: the leaf") not in labels
        ):
            found = "a dict" if isinstance(got, Mapping) else repr(got)
            raise Wrong(f"{context}: the leaf should be {either(labels)}, not {found}.")

    def _check_test(
        self, got: Any, rows: Table, gains: dict[str, float], path: Row, where: str
    ) -> None:
        require(len(got) == 1, f"{where}, a test should be a dict with one key, its attribute.")
        [(attribute, below)] = got.items()
        require(attribute in gains, f"{where}, {attribute!r} is not an attribute left to test.")
        best = max(gains, key=gains.__getitem__)
        require(
            attribute in near_best(gains),
            f"{where} it tests {attribute}, whose gain is {gains[attribute]:.4f}, "
            f"but {best} gains {gains[best]:.4f}.",
        )
        self.note_test(attribute)
        branches = as_dict(below, what=f"{where}, the branches of {attribute}")
        self.check_values(list(branches), rows, attribute, where)
        for value, subtree in branches.items():
            condition = {attribute: value}
            self._check(subtree, matching_rows(rows, condition), rows, {**path, **condition})
