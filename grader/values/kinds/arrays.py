"""numpy's arrays and scalars, and other libraries' values that can be read as arrays."""

import math
from typing import Any

import numpy as np

from grader.values.kind import (
    MAX_ITEMS,
    Comparer,
    Json,
    Kind,
    Mismatch,
    Printer,
    Receiver,
    Sender,
    Store,
)

_DTYPES = {"b": bool, "i": np.int64, "u": np.int64, "f": float}


def _stored_array(dtype: str, shape: list[int], items: list[Any]) -> np.ndarray:
    if np.dtype(dtype).kind == "O":
        return np.fromiter(items, object).reshape(shape)
    return np.array(items, dtype).reshape(shape)


class Arrays(Kind):
    types: tuple[type | str, ...] = (np.ndarray,)
    tag = "array"
    makers = {"array": _stored_array, "number": lambda *parts: _stored_array(*parts)[()]}

    def send(self, value: Any, sender: Sender) -> Json:
        sender.spend(math.prod(length or 1 for length in value.shape))
        flat = np.asarray(value).ravel()
        if flat.dtype.kind == "c" and not flat.imag.any():
            flat = flat.real
        kind = flat.dtype.kind
        items = flat.astype(_DTYPES[kind]).tolist() if kind in _DTYPES else sender.each(flat)
        return {"array": [kind, list(value.shape), items]}

    def receive(self, body: Json, receiver: Receiver) -> np.ndarray:
        kind, shape, items = body
        if not all(type(n) is int and 0 <= n <= MAX_ITEMS for n in shape) or len(shape) > 32:
            raise ValueError("impossible shape")
        if math.prod(length or 1 for length in shape) > MAX_ITEMS:
            raise ValueError("too large")
        if kind in _DTYPES:
            if type(items) is not list or not set(map(type, items)) <= {bool, int, float}:
                raise TypeError("expected numbers")
            return np.fromiter(items, _DTYPES[kind]).reshape(shape)
        items = receiver.each(items)
        if kind == "U" and all(type(item) is str and len(item) <= 64 for item in items):
            return np.array(items, str).reshape(shape)
        return np.fromiter(items, object).reshape(shape)

    def store(self, value: Any, store: Store) -> Json:
        is_array = isinstance(value, np.ndarray)
        if value.dtype.kind == "V" or is_array and type(value) is not np.ndarray:
            return super().store(value, store)
        flat = np.ravel(value)
        items = store((flat.astype(np.int64) if flat.dtype.kind in "mM" else flat).tolist())
        return {"array" if is_array else "number": [value.dtype.str, list(value.shape), items]}

    def show(self, value: Any, printer: Printer) -> str:
        if not printer.exactly:
            return f"array({printer.show(value.tolist())})"
        return (
            f"np.array({printer.show(value.tolist())})"
            if value.size
            else f"np.empty({value.shape})"
        )

    def noun(self, value: Any) -> str:
        return f"an array of shape {value.shape}"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        if expected.ndim:
            return comparer.sequences(got, expected, depth)
        return comparer.of(got, expected.item(), depth)

    def as_scalar(self, value: Any) -> Any:
        return value.item() if value.size == 1 else value

    def as_list(self, value: Any) -> list[Any] | None:
        if not value.ndim:
            return None
        return value.tolist() if value.ndim == 1 else list(value)


class NumpyScalars(Arrays):
    """Each stands for the Python value inside it."""

    types = (np.generic,)
    tag = ""

    def send(self, value: Any, sender: Sender) -> Json:
        return (
            sender.send(self.as_scalar(value))
            if value.dtype.kind in "bifucU"
            else sender.hold(value)
        )

    def as_scalar(self, value: Any) -> Any:
        convert = {"f": float, "c": complex}.get(value.dtype.kind)  # `item` keeps a long double.
        return convert(value) if convert else value.item()

    def show(self, value: Any, printer: Printer) -> str:
        return printer.show(self.as_scalar(value))

    def noun(self, value: Any) -> str:
        return {"f": "a single number", "U": "text"}.get(value.dtype.kind, "")


class ArrayLikes(Kind):
    types = ("__array__",)

    def send(self, value: Any, sender: Sender) -> Json:
        return sender.send(np.asarray(value))
