"""Values as Python text: exactly for a call that is to be pasted, briefly for a result."""

import math
import sys
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from grader.values.function import Function

_BRIEF_CHARACTERS = 600
_BRIEF_ITEMS = 40
NOISE = 1e-12  # What is left of 0 after rounding errors, such as -2.05e-16.


def call_text(name: str, args: Iterable[Any], kwargs: dict[str, Any] | None = None) -> str:
    named = [f"{key}={exact(value)}" for key, value in (kwargs or {}).items()]
    return f"{name}({', '.join([*map(exact, args), *named])})"


def exact(value: Any) -> str:
    """An expression that makes `value`, given numpy as `np` and pandas as `pd`."""
    if type(value) is float:
        return repr(value) if math.isfinite(value) else f"float('{value}')"
    if isinstance(value, np.ndarray):
        if value.size == 0:
            return f"np.empty({value.shape})"
        return f"np.array({exact(value.tolist())})"
    return _text(value, exact, None)


def brief(value: Any) -> str:
    text = _brief(value)
    return text if len(text) <= _BRIEF_CHARACTERS else text[:_BRIEF_CHARACTERS] + "…"


def _brief(value: Any) -> str:
    if type(value) is float:
        return "0.0" if abs(value) < NOISE else repr(float(f"{value:.6g}"))
    if type(value) is str:
        return repr(value[:_BRIEF_CHARACTERS])
    if isinstance(value, np.ndarray):
        return f"array({_brief(value.tolist())})"
    return _text(value, _brief, _BRIEF_ITEMS)


def _text(value: Any, inner: Callable[[Any], str], most: int | None) -> str:
    def joined(items: Any, each: Callable[[Any], str] = inner) -> str:
        if most is None or len(items) <= most:
            return ", ".join(map(each, items))
        return ", ".join(map(each, list(items)[:most])) + f", … {len(items) - most} more"

    if isinstance(value, np.generic):
        return inner(value.item())
    if isinstance(value, str):
        return repr(value)
    if isinstance(value, int):
        return _integer(value, most is None)
    if isinstance(value, list):
        return f"[{joined(value)}]"
    if isinstance(value, tuple):
        return f"({joined(value)}{',' if len(value) == 1 else ''})"
    if isinstance(value, dict):
        return "{" + joined(value.items(), lambda kv: f"{inner(kv[0])}: {inner(kv[1])}") + "}"
    if isinstance(value, (set, frozenset)):
        return "{" + joined(sorted(map(inner, value)), str) + "}" if value else "set()"
    if pandas := sys.modules.get("pandas"):
        if isinstance(value, pandas.DataFrame):
            columns = {name: value.iloc[:, i].tolist() for i, name in enumerate(value.columns)}
            return f"pd.DataFrame({inner(columns)})"
        if isinstance(value, pandas.Series):
            plain_index = list(value.index) == list(range(len(value)))
            return f"pd.Series({inner(value.tolist() if plain_index else dict(value.items()))})"
    if callable(value) and not isinstance(value, Function) and hasattr(value, "__name__"):
        return str(value.__name__).strip("<>").replace("lambda", "function")
    return "function" if " at 0x" in (text := repr(value)) else text


def _integer(value: int, exactly: bool) -> str:
    if value.bit_length() <= 50:
        return repr(value)
    for base in (2, 3, 10, 5, 7):
        if base ** (power := round(math.log(abs(value), base))) == value:
            return f"{base}**{power}"
    if value.bit_length() <= (10_000 if exactly else 200):
        return repr(value)
    return hex(value) if exactly else f"an integer of {value.bit_length():,} bits"
