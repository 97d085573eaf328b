"""Comparing a student's value with the expected one, whose type sets the form."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from grader.values.display import brief
from grader.values.forms import kind_of, mapping, scalar, sequence, vector
from grader.values.kind import Mismatch
from grader.values.kinds import kind_for

TOLERANCE = 1e-4
Unordered = bool | Collection[int]


class Difference(Mismatch):
    def sentence(self) -> str:
        """Says what is wrong, or nothing when showing the two values says it all."""
        if self.problem and self.where:
            return f"At {self.where}: {self.problem}"
        if not self.where:
            return self.problem[:1].upper() + self.problem[1:]
        got, expected = brief(self.got), brief(self.expected)
        return f"The first difference is at {self.where}: {got}, where {expected} was expected."


def same(
    got: Any, expected: Any, tolerance: float = TOLERANCE, unordered: Unordered = False
) -> bool:
    """Whether `got` is an accepted form of `expected`."""
    return difference(got, expected, tolerance, unordered) is None


def difference(
    got: Any, expected: Any, tolerance: float = TOLERANCE, unordered: Unordered = False
) -> Difference | None:
    """The first way in which `got` is not an accepted form of `expected`."""
    if type(got) is float and type(expected) is float:
        return None if _close(got, expected, tolerance) else Difference("", got, expected)
    depths = ([0] if unordered else []) if isinstance(unordered, bool) else unordered
    found = _Comparer(tolerance, depths).of(got, expected, 0)
    return Difference(*found) if found else None


def _close(got: float, expected: float, tolerance: float) -> bool:
    if got == expected:
        return True
    try:
        return math.isfinite(expected) and abs(got - expected) <= tolerance * max(1, abs(expected))
    except OverflowError:
        return False


def _wrong_form(wanted: str, got: Any, expected: Any) -> Mismatch:
    return Mismatch("", got, expected, f"expected {wanted}, but found {kind_of(got)}.")


def _inside(key: Any, found: Mismatch) -> Mismatch:
    return found._replace(where=f"[{brief(key)}]{found.where}")


@dataclass
class _Comparer:
    """The three shapes that every kind's comparison comes down to."""

    tolerance: float
    unordered: Collection[int]  # The depths at which order is free.

    def of(self, got: Any, expected: Any, depth: int) -> Mismatch | None:
        if type(got) is float and type(expected) is float and got == expected:
            return None
        return kind_for(expected).compare(got, expected, self, depth)

    def scalars(self, got: Any, expected: Any) -> Mismatch | None:
        got = scalar(got)
        if expected is None or isinstance(expected, str):
            if got is None or isinstance(got, str):
                return None if got == expected else Mismatch("", got, expected)
            return _wrong_form(kind_of(expected), got, expected)
        if not isinstance(got, (int, float)) or type(got) is bool and type(expected) is float:
            wanted = "True or False" if isinstance(expected, bool) else "a number"
            return _wrong_form(wanted, got, expected)
        equal = (
            _close(got, expected, self.tolerance) if type(expected) is float else got == expected
        )
        return None if equal else Mismatch("", got, expected)

    def mappings(self, got: Any, expected: dict[Any, Any], depth: int) -> Mismatch | None:
        if (found := mapping(got)) is None:
            return _wrong_form("a dict", got, expected)
        for key in expected:
            if key not in found:
                return Mismatch("", got, expected, f"the key {brief(key)} is missing.")
        for key in found:
            if key not in expected:
                return Mismatch("", got, expected, f"the key {brief(key)} should not be there.")
        for key, value in expected.items():
            if inner := self.of(found[key], value, depth + 1):
                return _inside(key, inner)
        return None

    def sequences(self, got: Any, expected: Any, depth: int) -> Mismatch | None:
        unordered = depth in self.unordered or isinstance(expected, (set, frozenset))
        wanted = sequence(expected, unordered=True)
        if wanted is None:
            return _wrong_form(kind_of(expected), got, expected)
        flat = all(isinstance(item, (str, int, float)) for item in wanted)
        items = vector(got) if flat else None
        items = sequence(got, unordered) if items is None else items
        if items is None:
            return _wrong_form("a collection" if unordered else "a sequence", got, expected)
        if unordered and len(items) <= len(wanted) + 100:
            return self.in_any_order(items, wanted, depth)
        if len(items) != len(wanted):
            problem = f"expected a length of {len(wanted)}, but found {len(items)}."
            return Mismatch("", got, expected, problem)
        for index, (item, value) in enumerate(zip(items, wanted)):
            if inner := self.of(item, value, depth + 1):
                return _inside(index, inner)
        return None

    def in_any_order(self, items: list[Any], wanted: list[Any], depth: int) -> Mismatch | None:
        left = list(items)
        for value in wanted:
            match = next((i for i, x in enumerate(left) if not self.of(x, value, depth + 1)), None)
            if match is None:
                return Mismatch("", items, wanted, f"nothing there matches {brief(value)}.")
            del left[match]
        if left:
            return Mismatch("", items, wanted, f"there is an extra {brief(left[0])}.")
        return None
