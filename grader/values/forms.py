"""Reading a student's value in any of the forms that are different but right."""

import math
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from grader.values.display import brief


class Wrong(AssertionError):
    """Fails the case. The message is a sentence for the student."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Wrong(message)


def is_pandas(value: Any, kind: str) -> bool:
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def scalar(value: Any) -> Any:
    """The Python value inside a numpy scalar or a one-element array. Anything else as it is."""
    if isinstance(value, (np.ndarray, np.generic)):
        return value.item() if value.size == 1 else value
    if is_pandas(value, "Series") and len(value) == 1:
        return value.tolist()[0]
    return value


def sequence(value: Any, unordered: bool = False) -> list[Any] | None:
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, np.ndarray) and value.ndim:
        return value.tolist() if value.ndim == 1 else list(value)
    if unordered and isinstance(value, (set, frozenset)):
        return sorted(value, key=brief)
    if is_pandas(value, "Series"):
        return list(value.tolist())
    if is_pandas(value, "DataFrame"):
        return [value.iloc[row] for row in range(len(value))]
    return None


def vector(value: Any) -> list[Any] | None:
    """A sequence of scalars, also from a single column or row."""
    if isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
        return list(value.ravel().tolist())
    items = sequence(value)
    if items and all(type(item) is list and len(item) == 1 for item in items):
        return [item[0] for item in items]
    return items


def mapping(value: Any) -> dict[Any, Any] | None:
    if isinstance(value, dict):
        return value
    if is_pandas(value, "Series") and value.index.is_unique:
        return dict(zip(value.index.tolist(), value.tolist()))
    return None


def kind_of(value: Any) -> str:
    """What `value` is, for a message."""
    if value is None or isinstance(value, bool):
        return repr(value)
    if isinstance(value, (int, float)):
        return "a single number"
    if isinstance(value, str):
        return "text"
    if isinstance(value, np.ndarray):
        return f"an array of shape {value.shape}"
    if isinstance(value, (list, tuple, dict, set, frozenset)):
        return f"a {type(value).__name__.removeprefix('frozen')}"
    return brief(value)[:80]


def _not(wanted: str, value: Any) -> Wrong:
    return Wrong(f"Expected {wanted}, but found {kind_of(value)}.")


def as_number(got: Any) -> float:
    """A finite number."""
    value = scalar(got)
    if isinstance(value, bool) or not isinstance(value, (int, float)):
        raise _not("a number", value)
    require(abs(value) <= sys.float_info.max, f"Expected a finite number, not {brief(value)}.")
    return float(value)


def as_integer(got: Any) -> int:
    value = scalar(got)
    if isinstance(value, int):
        return int(value)
    require(as_number(value).is_integer(), f"Expected a whole number, not {brief(value)}.")
    return int(value)


def as_label(got: Any) -> Any:
    """Text, a boolean or a number. A whole number comes back as an int."""
    value = scalar(got)
    if isinstance(value, (str, int)):
        return value
    if not isinstance(value, float):
        raise _not("a label", value)
    return int(value) if as_number(value).is_integer() else value


def as_list(got: Any, unordered: bool = False) -> list[Any]:
    if (items := sequence(got, unordered)) is None:
        raise _not("a collection" if unordered else "a sequence", got)
    return items


def as_dict(got: Any) -> dict[Any, Any]:
    if (items := mapping(got)) is None:
        raise _not("a dict", got)
    return items


def as_array(got: Any, shape: int | Sequence[int | None] | None = None) -> np.ndarray:
    """A float array of finite numbers. `None` in `shape` stands for any length."""
    wanted = (shape,) if isinstance(shape, int) else shape
    items = vector(got) if wanted is not None and len(wanted) == 1 else sequence(got)
    if items is None:
        raise _not("an array", got)
    numbers = _numbers(items, math.inf if wanted is None else len(wanted))
    try:
        array = np.array(numbers, float)
    except ValueError:
        raise Wrong("Expected an array, but its rows differ in length.") from None
    if wanted is None:
        return array
    if not items and len(wanted) > 1 and not wanted[0]:
        return array.reshape([length or 0 for length in wanted])
    fits = array.ndim == len(wanted) and all(n in (m, None) for m, n in zip(array.shape, wanted))
    described = str(tuple(wanted)).replace("None", "any")
    require(fits, f"Expected an array of shape {described}, but found shape {array.shape}.")
    return array


def _numbers(value: Any, depth: float) -> Any:
    items = sequence(value) if depth > 0 else None
    return as_number(value) if items is None else [_numbers(item, depth - 1) for item in items]


def has_nan(value: Any) -> bool:
    if isinstance(value, float):
        return value != value
    if isinstance(value, np.ndarray) and value.dtype.kind != "O":
        return value.dtype.kind == "f" and bool(np.isnan(value).any())
    if isinstance(value, (str, int)):
        return False
    return any(map(has_nan, value.values() if isinstance(value, dict) else sequence(value) or ()))
