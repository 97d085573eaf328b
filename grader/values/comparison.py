"""Comparing a student's value with the expected one, whose type sets the form."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from grader.values.display import brief
from grader.values.forms import array_of, kind_of, mapping, scalar, sequence, vector
from grader.values.kind import Mismatch
from grader.values.kinds import kind_for
from grader.values.kinds.arrays import is_numeric
from grader.values.kinds.times import is_gap
from grader.values.pairing import unpaired

TOLERANCE = 1e-4
_BLOCK = 1 << 20  # Items of two arrays that are compared at a time.
_FEW = 64  # Items, up to which plain Python is as quick as numpy.
Unordered = bool | Collection[int]


class Difference(Mismatch):
    def sentence(self, conceal: bool = False) -> str:
        """Says what is wrong, or nothing when showing the two values says it all."""
        if self.problem and self.where:
            return f"At {self.where}: {self.problem}"
        if not self.where:
            return self.problem[:1].upper() + self.problem[1:]
        got, expected = brief(self.got), brief(self.expected)
        if conceal:
            return f"The first difference is at {self.where}, which should not be {got}."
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


def _inside(key: Any, found: Mismatch) -> Mismatch:
    return found._replace(where=f"[{brief(key)}]{found.where}")


@dataclass
class _Comparer:
    """The few shapes that every kind's comparison comes down to."""

    tolerance: float
    unordered: Collection[int]  # The depths at which order is free.
    gaps: bool = False  # A missing value may be expected, as it may in a table.

    def with_gaps(self) -> "_Comparer":
        return replace(self, gaps=True)

    def with_free_order(self) -> "_Comparer":
        return replace(self, unordered=[0])

    def scalar(self, got: Any) -> Any:
        return scalar(got)

    def wrong_form(self, wanted: str, got: Any, expected: Any) -> Mismatch:
        return Mismatch("", got, expected, f"expected {wanted}, but found {kind_of(got)}.")

    def of(self, got: Any, expected: Any, depth: int) -> Mismatch | None:
        if type(got) is float and type(expected) is float and got == expected:
            return None
        return kind_for(expected).compare(got, expected, self, depth)

    def scalars(self, got: Any, expected: Any) -> Mismatch | None:
        got = scalar(got)
        if self.gaps and (is_gap(expected) or is_gap(got)):
            return None if is_gap(expected) and is_gap(got) else Mismatch("", got, expected)
        if expected is None or isinstance(expected, str):
            if got is None or isinstance(got, str):
                return None if got == expected else Mismatch("", got, expected)
            return self.wrong_form(kind_of(expected), got, expected)
        if not isinstance(got, (int, float)) or type(got) is bool and type(expected) is float:
            wanted = "True or False" if isinstance(expected, bool) else "a number"
            return self.wrong_form(wanted, got, expected)
        equal = (
            _close(got, expected, self.tolerance) if type(expected) is float else got == expected
        )
        return None if equal else Mismatch("", got, expected)

    def arrays(self, got: Any, expected: np.ndarray, depth: int) -> Mismatch | None:
        """Gives the verdict that `sequences` would, without a step of Python for each item."""
        is_ordered = not any(depth <= free < depth + expected.ndim for free in self.unordered)
        if expected.size <= _FEW or not is_ordered or (array := array_of(got)) is None:
            return self.sequences(got, expected, depth)
        if array.ndim == expected.ndim + 1 and array.shape[-1] == 1 and expected.ndim > 1:
            array = array[..., 0]
        elif expected.ndim == 1 and array.ndim == 2 and 1 in array.shape:
            array = array.ravel()
        if array.shape != expected.shape:
            return self.wrong_form(f"an array of shape {expected.shape}", got, expected)
        ours, theirs = array.ravel(), expected.ravel()
        for start in range(0, len(theirs), _BLOCK):
            block = slice(start, start + _BLOCK)
            for index in start + np.flatnonzero(~self._surely_equal(ours[block], theirs[block])):
                if inner := self.of(ours.item(index), theirs.item(index), depth + expected.ndim):
                    where = "".join(f"[{i}]" for i in np.unravel_index(index, expected.shape))
                    return inner._replace(where=where + inner.where)
        return None

    def _surely_equal(self, got: np.ndarray, expected: np.ndarray) -> np.ndarray:
        """For each pair of items, True if they agree and False if they need a closer look."""
        if not (is_numeric(got) and is_numeric(expected)):
            pairs = zip(got.tolist(), expected.tolist())
            return np.array([type(a) is type(b) is str and a == b for a, b in pairs])
        if expected.dtype.kind != "f":
            # Past 2**53, numpy would round an integer in order to compare it with a float.
            exact = got.dtype.kind == expected.dtype.kind or np.abs(got.astype(float)) < 2**53
            return np.asarray((got == expected) & exact)
        if got.dtype == bool:
            return np.zeros(len(got), bool)
        with np.errstate(all="ignore"):
            got, expected = got.astype(float, copy=False), expected.astype(float, copy=False)
            near = np.abs(got - expected) <= self.tolerance * np.maximum(1, np.abs(expected))
        agree = (got == expected) | near & np.isfinite(expected)
        return np.asarray(agree | np.isnan(got) & np.isnan(expected) & self.gaps)

    def mappings(self, got: Any, expected: dict[Any, Any], depth: int) -> Mismatch | None:
        if (found := mapping(got)) is None:
            return self.wrong_form("a dict", got, expected)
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
            return self.wrong_form(kind_of(expected), got, expected)
        flat = all(isinstance(item, (str, int, float)) for item in wanted)
        items = vector(got) if flat else None
        items = sequence(got, unordered) if items is None else items
        if items is None:
            return self.wrong_form("a collection" if unordered else "a sequence", got, expected)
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
        if len(wanted) > _FEW:  # In like order, most items pair at the first try.
            items, wanted = sorted(items, key=_rough), sorted(wanted, key=_rough)
        missing, extra = unpaired(items, wanted, lambda a, b: not self.of(a, b, depth + 1))
        if missing is not None:
            return Mismatch("", items, wanted, f"nothing there matches {brief(wanted[missing])}.")
        if extra is not None:
            return Mismatch("", items, wanted, f"there is an extra {brief(items[extra])}.")
        return None


def _rough(value: Any) -> tuple[Any, ...]:
    """A key by which any values can be sorted, so that those that agree come out close."""
    value = scalar(value)
    if isinstance(value, (int, float)) and value == value:
        return 0, value
    if isinstance(value, dict):
        return 1, [_rough(value[key]) for key in sorted(value, key=brief)]
    if (items := sequence(value, unordered=True)) is not None:
        return 1, [_rough(item) for item in items[:_FEW]]
    return 2, "" if is_gap(value) else brief(value)
