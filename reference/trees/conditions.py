"""What a branch of a tree asks of a row.

A constraint is one value, a tuple of values, or an `Interval` of numbers. The conditions on a
path give a constraint for each attribute tested, as in `{"Sky": "Sun", "Price": Interval(9, 30)}`.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

MISSING = "?"

Constraint = Any
Conditions = Mapping[Any, Constraint]


@dataclass(frozen=True)
class Interval:
    """The numbers x with low < x ≤ high. Text is read as a number, and a gap lies in no interval.

    >>> [price in Interval(9, 30) for price in (9, 30, "12", "?")]
    [False, True, True, False]
    """

    low: float = -math.inf
    high: float = math.inf

    def __contains__(self, value: Any) -> bool:
        return not is_missing(value) and self.low < float(value) <= self.high


def is_missing(value: Any) -> bool:
    """Whether the value was not recorded: it is "?", None or NaN."""
    return value is None or value == MISSING or value != value  # Only NaN differs from itself.


def meets(value: Any, constraint: Constraint) -> bool:
    """Whether the value is the one that the constraint names, or among those that it holds."""
    if isinstance(constraint, (tuple, Interval)):
        return value in constraint
    return value == constraint


def narrowed(conditions: Conditions, attribute: Any, constraint: Constraint) -> dict[Any, Any]:
    """The conditions after one more test. Two constraints on one attribute become one."""
    if attribute in conditions:
        constraint = _both(attribute, conditions[attribute], constraint)
    return {**conditions, attribute: constraint}


def describe(attribute: Any, constraint: Constraint) -> str:
    """One condition as text, such as `Sky=Sun`, `Sky∈{Sun, Fog}` or `9<Price≤30`."""
    name = attribute if isinstance(attribute, str) else f"x[{attribute}]"
    if isinstance(constraint, tuple):
        return f"{name}∈{{{', '.join(map(str, constraint))}}}"
    if not isinstance(constraint, Interval):
        return f"{name}={constraint}"
    if constraint.low == -math.inf:
        return f"{name}≤{constraint.high:.12g}"
    if constraint.high == math.inf:
        return f"{name}>{constraint.low:.12g}"
    return f"{constraint.low:.12g}<{name}≤{constraint.high:.12g}"


def _both(attribute: Any, first: Constraint, second: Constraint) -> Constraint:
    if isinstance(first, Interval) and isinstance(second, Interval):
        return Interval(max(first.low, second.low), min(first.high, second.high))
    if isinstance(first, tuple) and isinstance(second, tuple):
        return tuple(value for value in first if value in second)
    raise ValueError(f"{attribute!r} is tested twice on one path")
