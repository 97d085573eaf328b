"""Values as JSON: the only form in which anything leaves the sandbox.

`None`, booleans, numbers, text and lists stand for themselves. Everything else is an object with
one key, which is its tag.
"""

import math
import numbers
import sys
from collections import UserString
from collections.abc import Callable, Iterator, Mapping, MappingView, Sequence, Set
from decimal import Decimal
from typing import Any

import numpy as np

MAX_ITEMS = 250_000
MAX_DEPTH = 100
MAX_INTEGER_BITS = 200_000

_SEQUENCES = (Sequence, MappingView, Iterator)
_TEXTS = (bytes, bytearray, UserString)
_DTYPES = {"b": bool, "i": np.int64, "u": np.int64, "f": float}


class Unsendable(Exception):
    """The value is past a limit. The text completes "returned ..."."""


class Malformed(Exception):
    """The data is not something that `encode` writes."""


def encode(value: Any, handle: Callable[[Any], Any]) -> Any:
    """`value` as JSON-ready data. `handle` gives the JSON that stands for any other object."""
    return _Encoder(handle).encode(value, 0)


class _Encoder:
    def __init__(self, handle: Callable[[Any], Any]) -> None:
        self.handle = handle
        self.room = MAX_ITEMS

    def spend(self, items: int) -> None:
        self.room -= items
        if self.room < 0:
            raise Unsendable(f"a value that is too large (over {MAX_ITEMS:,} items)")

    def each(self, values: Any, depth: int) -> list[Any]:
        return [self.encode(value, depth + 1) for value in values]

    def encode(self, value: Any, depth: int) -> Any:
        self.spend(1)
        kind = type(value)
        if kind is float or kind is bool or value is None:
            return value
        if kind is str:
            self.spend(len(value) // 4)
            return value
        if kind is int:
            return self.integer(value)
        if depth > MAX_DEPTH:
            raise Unsendable(f"a value that contains itself, or is nested over {MAX_DEPTH} deep")
        if kind is list:  # The concrete types come first, since abstract ones are slow to test.
            return self.each(value, depth)
        if isinstance(value, tuple):
            return {"tuple": self.each(value, depth)}
        if isinstance(value, np.ndarray):
            return self.array(value, depth)
        if isinstance(value, (np.generic, float, str, numbers.Number)):
            return self.scalar(value, depth)
        if isinstance(value, (dict, Mapping)):
            return {"dict": [self.each(value.keys(), depth), self.each(value.values(), depth)]}
        if isinstance(value, _SEQUENCES) and not isinstance(value, _TEXTS):
            return self.each(value, depth)
        if isinstance(value, Set):
            return {"set": self.each(value, depth)}
        return self.library_value(value, depth)

    def integer(self, value: int) -> Any:
        bits = value.bit_length()
        if bits > MAX_INTEGER_BITS:
            raise Unsendable(f"an integer that is too large (over {MAX_INTEGER_BITS:,} bits)")
        self.spend(bits // 16)
        return value if bits < 64 else {"int": hex(value)}

    def scalar(self, value: Any, depth: int) -> Any:
        if isinstance(value, float):
            return float(value)
        if isinstance(value, str):
            return self.encode(str.__str__(value), depth + 1)
        if isinstance(value, np.bool_):
            return bool(value)
        if isinstance(value, numbers.Rational) and value.denominator == 1:
            return self.integer(int(value.numerator))
        if isinstance(value, (numbers.Real, Decimal)):
            return float(value)
        if isinstance(value, numbers.Complex) and value.imag == 0:
            return float(value.real)
        return {"object": self.handle(value)}

    def array(self, value: Any, depth: int) -> Any:
        self.spend(math.prod(length or 1 for length in value.shape))
        flat = np.asarray(value).ravel()
        if flat.dtype.kind == "c" and not flat.imag.any():
            flat = flat.real
        kind = flat.dtype.kind
        items = flat.astype(_DTYPES[kind]).tolist() if kind in _DTYPES else self.each(flat, depth)
        return {"array": [kind, list(value.shape), items]}

    def library_value(self, value: Any, depth: int) -> Any:
        pandas = sys.modules.get("pandas")
        if pandas and isinstance(value, pandas.Series):
            return {"series": [self.each(value.index, depth), self.each(value, depth)]}
        if pandas and isinstance(value, pandas.DataFrame):
            rows = map(list, value.itertuples(index=False, name=None))
            return {"frame": [self.each(p, depth) for p in (value.index, value.columns, rows)]}
        if hasattr(type(value), "__array__"):
            return self.array(np.asarray(value), depth)
        return {"object": self.handle(value)}


def decode(data: Any, resolve: Callable[[Any], Any]) -> Any:
    """The value that untrusted `data` stands for. `resolve` is the inverse of `handle`."""
    try:
        return _decode(data, resolve, 0)
    except (TypeError, ValueError, LookupError, OverflowError) as error:
        raise Malformed(str(error)) from None


def _decode(data: Any, resolve: Callable[[Any], Any], depth: int) -> Any:
    if not isinstance(data, (list, dict)):
        return data
    if depth > MAX_DEPTH + 2:
        raise ValueError("nested too deeply")

    def each(items: Any) -> list[Any]:
        if not isinstance(items, list):
            raise TypeError("expected a list")
        return [_decode(item, resolve, depth + 1) for item in items]

    if isinstance(data, list):
        return each(data)
    ((tag, body),) = data.items()
    if tag == "tuple":
        return tuple(each(body))
    if tag == "dict":
        return dict(zip(_keys(each(body[0])), each(body[1]), strict=True))
    if tag == "set":
        return frozenset(_keys(each(body)))
    if tag == "array":
        return _array(body[0], body[1], body[2] if body[0] in _DTYPES else each(body[2]))
    if tag == "int" and len(body) <= MAX_INTEGER_BITS // 4 + 4:
        return int(body, 16)
    if tag == "object":
        return resolve(body)
    if tag in ("series", "frame"):
        return _pandas_value(*map(each, body))
    raise ValueError("unknown tag")


def _keys(keys: list[Any]) -> list[Any]:
    """Refuses keys that were chosen to collide, which would take quadratic time to insert."""
    if len(keys) > 256 and len(set(map(hash, keys))) < len(keys) - 256:
        raise ValueError("colliding keys")
    return keys


def _array(kind: str, shape: list[int], items: list[Any]) -> np.ndarray:
    if not all(type(n) is int and 0 <= n <= MAX_ITEMS for n in shape) or len(shape) > 32:
        raise ValueError("impossible shape")
    if math.prod(length or 1 for length in shape) > MAX_ITEMS:
        raise ValueError("too large")
    if kind in _DTYPES:
        if type(items) is not list or not set(map(type, items)) <= {bool, int, float}:
            raise TypeError("expected numbers")
        return np.fromiter(items, _DTYPES[kind]).reshape(shape)
    if kind == "U" and all(type(item) is str and len(item) <= 64 for item in items):
        return np.array(items, str).reshape(shape)
    return np.fromiter(items, object).reshape(shape)


def _pandas_value(index: list[Any], items: list[Any], rows: list[Any] | None = None) -> Any:
    import pandas as pd

    def labels(names: list[Any]) -> Any:
        hash(tuple(_keys(names)))
        return pd.Index(names, tupleize_cols=False)

    if rows is None:
        return pd.Series(items, index=labels(index), dtype=None if items else float)
    if len(rows) != len(index) or any(type(r) is not list or len(r) != len(items) for r in rows):
        raise ValueError("ragged frame")
    return pd.DataFrame(rows, index=labels(index), columns=labels(items))


def plain(value: Any) -> Any:
    """A trusted value in the form that it would have after crossing the wire."""
    return decode(encode(value, lambda other: other), lambda other: other)


def clean(text: str) -> str:
    """Text without lone surrogates, which no file can hold."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode()
