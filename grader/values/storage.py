"""Cases and expected values as JSON that gives them back with their exact types.

`None`, booleans, ordinary numbers, text and lists stand for themselves. Everything else is an
object with one key, which is its tag.
"""

import math
from collections import Counter, OrderedDict, deque
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from grader.values import wire
from grader.values.forms import is_pandas
from grader.values.function import Function

_SEQUENCES = {"tuple": tuple, "deque": deque, "set": set, "frozenset": frozenset}
_MAPPINGS = {"dict": dict, "Counter": Counter, "OrderedDict": OrderedDict}


class NotPlain(Exception):
    """The text names a type that only the course's own code can make."""


class Opaque:
    """Stands for an object or function that a solution returned."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def __repr__(self) -> str:
        return self.kind


def encode(value: Any, opaque: bool = False) -> Any:
    """With `opaque`, a value that is not plain data is kept as an `Opaque`."""
    kind = type(value)

    def each(items: Any) -> list[Any]:
        return [encode(item, opaque) for item in items]

    if value is None or kind in (bool, int, float, str):
        return _scalar(value)
    if kind is list:
        return each(value)
    if kind in _SEQUENCES.values():
        items = each(value)
        return {kind.__name__: sorted(items, key=ascii) if kind in (set, frozenset) else items}
    if kind in _MAPPINGS.values():
        return {kind.__name__: [each(value), each(value.values())]}
    if kind in _PARTS:
        return {kind.__name__: each(_PARTS[kind](value))}
    if (kind is np.ndarray or isinstance(value, np.generic)) and value.dtype.kind != "V":
        flat = np.ravel(value)
        items = each((flat.astype(np.int64) if flat.dtype.kind in "mM" else flat).tolist())
        tag = "array" if kind is np.ndarray else "number"
        return {tag: [value.dtype.str, list(value.shape), items]}
    if is_pandas(value, "Series"):
        return {"Series": [_index(value.index), _column(value), encode(value.name)]}
    if is_pandas(value, "DataFrame"):
        columns = [_column(column) for _, column in value.items()]
        return {"DataFrame": [_index(value.index), _index(value.columns), columns]}
    if opaque:
        return {"opaque": ["function" if callable(value) else "an object"]}
    raise NotPlain(kind.__name__)


_PARTS: dict[type, Callable[[Any], list[Any]]] = {
    bytes: lambda value: [value.hex()],
    complex: lambda value: [value.real, value.imag],
    range: lambda value: [value.start, value.stop, value.step],
    Decimal: lambda value: [str(value)],
    Fraction: lambda value: [value.numerator, value.denominator],
    Function: lambda value: [value.source],
}


def _scalar(value: Any) -> Any:
    if type(value) is int and value.bit_length() > 53:
        return {"int": [hex(value)]}
    if type(value) is float and not math.isfinite(value):
        return {"float": [repr(value)]}
    if type(value) is str and wire.clean(value) != value:
        return {"str": list(map(ord, value))}
    return value


def _column(column: Any) -> Any:
    if isinstance(column.dtype, np.dtype):
        return {"column": [encode(column.to_numpy()), None]}
    if column.dtype.name == "category":
        parts = [encode(column.array.codes), _index(column.dtype.categories)]
        return {"categories": [*parts, bool(column.dtype.ordered)]}
    items = [None if gap else item for item, gap in zip(column.tolist(), column.isna())]
    return {"column": [encode(items), column.dtype.name]}


def _index(index: Any) -> Any:
    if is_pandas(index, "RangeIndex"):
        return {"RangeIndex": [index.start, index.stop, index.step, encode(index.name)]}
    if is_pandas(index, "MultiIndex"):
        return {"MultiIndex": [_index(index.get_level_values(n)) for n in range(index.nlevels)]}
    return {"Index": [_column(index), encode(index.name)]}


def decode(data: Any) -> Any:
    """Raises ValueError, TypeError or LookupError on data that `encode` did not write."""
    if isinstance(data, list):
        return [decode(item) for item in data]
    if not isinstance(data, dict):
        return data
    ((tag, body),) = data.items()
    parts = decode(body)
    if tag in _SEQUENCES:
        return _SEQUENCES[tag](parts)
    if tag in _MAPPINGS:
        return _MAPPINGS[tag](dict(zip(*parts, strict=True)))
    return _MAKERS[tag](*parts) if tag in _MAKERS else _pandas_makers()[tag](*parts)


def _array(dtype: str, shape: list[int], items: list[Any]) -> np.ndarray:
    if np.dtype(dtype).kind == "O":
        return np.fromiter(items, object).reshape(shape)
    return np.array(items, dtype).reshape(shape)


_MAKERS: dict[str, Callable[..., Any]] = {
    **{kind.__name__: kind for kind in (complex, range, Decimal, Fraction, Function)},
    "int": lambda digits: int(digits, 16),
    "float": float,
    "str": lambda *codes: "".join(map(chr, codes)),
    "bytes": bytes.fromhex,
    "array": _array,
    "number": lambda *parts: _array(*parts)[()],
    "opaque": Opaque,
}


def _pandas_makers() -> dict[str, Any]:
    import pandas as pd

    def frame(index: Any, names: Any, columns: list[Any]) -> Any:
        table = pd.DataFrame(dict(enumerate(columns)), index=range(len(index)))
        return table.set_axis(index).set_axis(names, axis=1)

    return {
        "column": lambda items, dtype: pd.Series(items, dtype=dtype or items.dtype),
        "categories": lambda *parts: pd.Series(pd.Categorical.from_codes(*parts)),
        "RangeIndex": lambda start, stop, step, name: pd.RangeIndex(start, stop, step, name=name),
        "MultiIndex": lambda *levels: pd.MultiIndex.from_arrays(levels),
        "Index": lambda column, name: pd.Index(column, dtype=column.dtype, name=name),
        "Series": lambda index, column, name: column.set_axis(index).rename(name),
        "DataFrame": frame,
    }
