"""Reading a student's value in any of the forms that are different but right."""

import math
import sys
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from grader.values.display import brief
from grader.values.kind import MAX_ITEMS
from grader.values.kinds import kind_for
from grader.values.kinds.arrays import is_numeric
from grader.values.kinds.columns import is_pandas as is_pandas


class Wrong(AssertionError):
    """Fails the case. The message is a sentence for the student."""


def require(condition: object, message: str) -> None:
    """Fails the case with `message`, unless the condition holds."""
    if not condition:
        raise Wrong(message)


def scalar(value: Any) -> Any:
    """The Python value inside a numpy scalar or a one-element array. Anything else as it is."""
    return kind_for(value).as_scalar(value)


def sequence(value: Any, unordered: bool = False) -> list[Any] | None:
    """The items of anything that stands for a sequence, which a set does if `unordered`."""
    if unordered and isinstance(value, (set, frozenset)):
        return sorted(value, key=brief)
    return kind_for(value).as_list(value)


def vector(value: Any) -> list[Any] | None:
    """A sequence of scalars, also from a single column or row."""
    if isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
        return sequence(value.ravel())
    items = sequence(value)
    if items and all(type(item) is list and len(item) == 1 for item in items):
        return [item[0] for item in items]
    return items


def mapping(value: Any) -> dict[Any, Any] | None:
    """The entries of anything that stands for a dict."""
    return kind_for(value).as_dict(value)


def array_of(value: Any) -> np.ndarray | None:
    """The array inside a tensor, a column or anything else that is made of one."""
    return kind_for(value).as_array(value)


def walk(value: Any) -> Iterator[Any]:
    """A value and all that is inside it, each container once."""
    seen, pending = set(), [value]
    while pending:
        yield (part := pending.pop())
        if type(part) is not float and (inner := kind_for(part).parts(part)):
            if id(part) not in seen:
                pending.extend(inner)
            seen.add(id(part))


def size(value: Any) -> int:
    """How many items a value has in all."""
    return sum(kind_for(part).size(part) for part in walk(value))


def is_large(value: Any) -> bool:
    """Whether a value has too many items to be gone through one by one."""
    return size(value) > MAX_ITEMS


def kind_of(value: Any) -> str:
    """What `value` is, for a message."""
    return kind_for(value).noun(value) or brief(value)[:80]


def _not(wanted: str, value: Any, what: str = "") -> Wrong:
    """`what` names the value in the exercise's own terms, such as "Each fold"."""
    if what:
        return Wrong(f"{what} should be {wanted}, not {kind_of(value)}.")
    return Wrong(f"Expected {wanted}, but found {kind_of(value)}.")


def as_number(got: Any, *, what: str = "") -> float:
    """A finite number."""
    value = scalar(got)
    if isinstance(value, bool) or not isinstance(value, (int, float)):
        raise _not("a number", value, what)
    require(abs(value) <= sys.float_info.max, f"Expected a finite number, not {brief(value)}.")
    return float(value)


def as_integer(got: Any, *, what: str = "") -> int:
    """A whole number."""
    value = scalar(got)
    if isinstance(value, int):
        return int(value)
    subject = f"{what} should be" if what else "Expected"
    is_whole = as_number(value, what=what).is_integer()
    require(is_whole, f"{subject} a whole number, not {brief(value)}.")
    return int(value)


def as_label(got: Any, *, what: str = "") -> Any:
    """Text, a boolean or a number. A whole number comes back as an int."""
    value = scalar(got)
    if isinstance(value, (str, int)):
        return value
    if not isinstance(value, float):
        raise _not("a label", value, what)
    return int(value) if as_number(value).is_integer() else value


def as_list(got: Any, unordered: bool = False, *, what: str = "") -> list[Any]:
    """The items of a sequence, or with `unordered` of a set too."""
    if (items := sequence(got, unordered)) is None:
        raise _not("a collection" if unordered else "a sequence", got, what)
    return items


def as_dict(got: Any, *, what: str = "") -> dict[Any, Any]:
    """The entries of a mapping or a Series."""
    if (items := mapping(got)) is None:
        raise _not("a dict", got, what)
    return items


def as_array(
    got: Any, shape: int | Sequence[int | None] | None = None, *, what: str = ""
) -> np.ndarray:
    """A float array of finite numbers. `None` in `shape` stands for any length."""
    wanted = (shape,) if isinstance(shape, int) else shape
    whole = array_of(got)
    if whole is not None and is_numeric(whole) and whole.size > 256 and whole.dtype != bool:
        return _checked(whole, wanted, what)
    items = vector(got) if wanted is not None and len(wanted) == 1 else sequence(got)
    if items is None:
        raise _not("an array", got, what)
    numbers = _numbers(items, math.inf if wanted is None else len(wanted))
    try:
        array = np.array(numbers, float)
    except ValueError:
        raise Wrong("Expected an array, but its rows differ in length.") from None
    if not items and wanted and len(wanted) > 1 and not wanted[0]:
        return array.reshape([length or 0 for length in wanted])
    return _checked(array, wanted, what)


def _checked(array: np.ndarray, wanted: Sequence[int | None] | None, what: str) -> np.ndarray:
    """A float copy of an array, which must be finite and have this shape."""
    if wanted is not None:
        if len(wanted) == 1 and array.ndim == 2 and 1 in array.shape:
            array = array.ravel()
        fits = array.ndim == len(wanted) and all(
            n in (m, None) for m, n in zip(array.shape, wanted)
        )
        described = str(tuple(wanted)).replace("None", "any")
        if what:
            require(fits, f"{what} should have shape {described}, not {array.shape}.")
        require(fits, f"Expected an array of shape {described}, but found shape {array.shape}.")
    if not (finite := np.isfinite(array)).all():
        as_number(array.flat[finite.argmin()])
    return array.astype(float)


def _numbers(value: Any, depth: float) -> Any:
    items = sequence(value) if depth > 0 else None
    return as_number(value) if items is None else [_numbers(item, depth - 1) for item in items]


def has_nan(value: Any, in_tables: bool = True) -> bool:
    """Whether any number in `value` is NaN. Unless `in_tables`, a gap among data does not count."""
    if isinstance(value, float):
        return value != value
    if isinstance(value, (str, int)):
        return False
    if is_pandas(value, "Series") or is_pandas(value, "DataFrame"):
        gaps = np.asarray(value.isna())
        return bool(gaps.any() and (in_tables or gaps.all()))
    if (array := array_of(value)) is not None and array.dtype.kind != "O":
        return array.dtype.kind == "f" and bool(np.isnan(array).any())
    items = value.values() if isinstance(value, dict) else sequence(value) or ()
    return any(has_nan(item, in_tables) for item in items)
