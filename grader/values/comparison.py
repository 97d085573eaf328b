"""Comparing a student's value with the expected one, whose type sets the form."""

import math
from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np

from grader.values.display import brief
from grader.values.forms import is_pandas, kind_of, mapping, scalar, sequence, vector

TOLERANCE = 1e-4
Unordered = bool | Collection[int]


class Difference(NamedTuple):
    where: str  # Such as "[2]['a']", or nothing for the value as a whole.
    got: Any
    expected: Any
    problem: str = ""  # Set when the form is wrong, and not just a value.

    def sentence(self) -> str:
        """Nothing when showing the two values says it all."""
        if self.problem:
            return f"At {self.where}: {self.problem}" if self.where else _capital(self.problem)
        if not self.where:
            return ""
        got, expected = brief(self.got), brief(self.expected)
        return f"The first difference is at {self.where}: {got}, where {expected} was expected."


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def same(
    got: Any, expected: Any, tolerance: float = TOLERANCE, unordered: Unordered = False
) -> bool:
    """Whether `got` is an accepted form of `expected`."""
    return difference(got, expected, tolerance, unordered) is None


def difference(
    got: Any, expected: Any, tolerance: float = TOLERANCE, unordered: Unordered = False
) -> Difference | None:
    if type(got) is float and type(expected) is float:
        return None if _close(got, expected, tolerance) else Difference("", got, expected)
    depths = ([0] if unordered else []) if isinstance(unordered, bool) else unordered
    return _Comparison(tolerance, depths).of(got, expected, 0)


def _close(got: float, expected: float, tolerance: float) -> bool:
    if got == expected:
        return True
    try:
        return math.isfinite(expected) and abs(got - expected) <= tolerance * max(1, abs(expected))
    except OverflowError:
        return False


def _wrong_form(wanted: str, got: Any, expected: Any) -> Difference:
    return Difference("", got, expected, f"expected {wanted}, but found {kind_of(got)}.")


def _inside(key: Any, found: Difference) -> Difference:
    return found._replace(where=f"[{brief(key)}]{found.where}")


class _Comparison(NamedTuple):
    tolerance: float
    unordered: Collection[int]

    def of(self, got: Any, expected: Any, depth: int) -> Difference | None:
        if (
            isinstance(expected, np.generic)
            or isinstance(expected, np.ndarray)
            and not expected.ndim
        ):
            expected = expected.item()
        if expected is None or isinstance(expected, (str, int, float)):
            return self.scalars(scalar(got), expected)
        if isinstance(expected, dict):
            return self.mappings(got, expected, depth)
        if is_pandas(expected, "DataFrame") and is_pandas(got, "DataFrame"):
            return self.frames(got, expected, depth)
        if is_pandas(expected, "Series") and _is_labelled(expected):
            return self.mappings(got, mapping(expected) or {}, depth)
        return self.sequences(got, expected, depth)

    def frames(self, got: Any, expected: Any, depth: int) -> Difference | None:
        """Columns go by name. Rows go by label if they have labels, and else by position."""
        if set(got.columns) == set(expected.columns):
            if _is_labelled(expected) and got.index.is_unique:
                got, expected = (dict(zip(f.index.tolist(), _rows(f))) for f in (got, expected))
                return self.mappings(got, expected, depth)
            if depth in self.unordered:
                return self.sequences(_rows(got), _rows(expected), depth)
        return self.mappings(_columns(got), _columns(expected), depth + 1)

    def scalars(self, got: Any, expected: Any) -> Difference | None:
        if expected is None or isinstance(expected, str):
            if got is None or isinstance(got, str):
                return None if got == expected else Difference("", got, expected)
            return _wrong_form(kind_of(expected), got, expected)
        if not isinstance(got, (int, float)) or type(got) is bool and type(expected) is float:
            wanted = "True or False" if isinstance(expected, bool) else "a number"
            return _wrong_form(wanted, got, expected)
        equal = (
            _close(got, expected, self.tolerance) if type(expected) is float else got == expected
        )
        return None if equal else Difference("", got, expected)

    def mappings(self, got: Any, expected: dict[Any, Any], depth: int) -> Difference | None:
        if (found := mapping(got)) is None:
            return _wrong_form("a dict", got, expected)
        for key in expected:
            if key not in found:
                return Difference("", got, expected, f"the key {brief(key)} is missing.")
        for key in found:
            if key not in expected:
                return Difference("", got, expected, f"the key {brief(key)} should not be there.")
        for key, value in expected.items():
            if inner := self.of(found[key], value, depth + 1):
                return _inside(key, inner)
        return None

    def sequences(self, got: Any, expected: Any, depth: int) -> Difference | None:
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
            return Difference("", got, expected, problem)
        for index, (item, value) in enumerate(zip(items, wanted)):
            if inner := self.of(item, value, depth + 1):
                return _inside(index, inner)
        return None

    def in_any_order(self, items: list[Any], wanted: list[Any], depth: int) -> Difference | None:
        left = list(items)
        for value in wanted:
            match = next((i for i, x in enumerate(left) if not self.of(x, value, depth + 1)), None)
            if match is None:
                return Difference("", items, wanted, f"nothing there matches {brief(value)}.")
            del left[match]
        if left:
            return Difference("", items, wanted, f"there is an extra {brief(left[0])}.")
        return None


def _columns(frame: Any) -> dict[Any, Any]:
    return {name: frame.iloc[:, i].tolist() for i, name in enumerate(frame.columns)}


def _rows(frame: Any) -> list[dict[Any, Any]]:
    columns = _columns(frame)
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def _is_labelled(series: Any) -> bool:
    return series.index.is_unique and any(isinstance(label, str) for label in series.index)
