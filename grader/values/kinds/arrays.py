"""numpy's arrays and scalars, and other libraries' values that can be read as arrays."""

import base64
import math
import zlib
from typing import Any

import numpy as np

from grader.values.kind import (
    MAX_BYTES,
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

_WIDEST = {"b": bool, "i": np.int64, "u": np.int64, "f": float}
_NUMERIC_TYPES = ["|b1", "|i1", "|u1"]
_NUMERIC_TYPES += [order + kind + size for order in "<>" for kind in "iuf" for size in "248"]
_USUAL = ("float64", "int64", "bool")  # What np.array makes of a list, unasked.
_LONGEST_LIST = 256  # A longer array is sent and stored as bytes.
_MOST_READ = 10_000  # In order to show an array briefly.
_MOST_LISTED = 4 * MAX_ITEMS  # A larger array is never taken apart into Python's numbers.


def is_numeric(array: np.ndarray | None) -> bool:
    """Whether this is an array of booleans, integers or floats."""
    return array is not None and array.dtype.kind in _WIDEST


def send_array(array: np.ndarray, sender: Sender) -> Json:
    """Writes an array as its type, its shape and its items."""
    count = math.prod(length or 1 for length in array.shape)
    if array.dtype.kind == "c" and not array.imag.any():
        array = array.real
    if not is_numeric(array):
        sender.spend(count)
        return [array.dtype.kind, list(array.shape), sender.each(array.ravel())]
    if array.itemsize > 8:  # A long double.
        array = array.astype(float)
    if array.size <= _LONGEST_LIST:
        sender.spend(count)
        return [array.dtype.str, list(array.shape), array.ravel().tolist()]
    sender.spend_bytes(count * max(2, array.itemsize))
    return [array.dtype.str, list(array.shape), np.ascontiguousarray(array).ravel().view(np.uint8)]


def receive_array(body: Json, receiver: Receiver) -> np.ndarray:
    """Reads what `send_array` wrote."""
    kind, shape, items = body
    if not all(type(n) is int and n >= 0 for n in shape) or len(shape) > 32:
        raise ValueError("impossible shape")
    as_bytes = isinstance(items, np.ndarray) and items.size > 0
    if math.prod(length or 1 for length in shape) > (MAX_BYTES // 2 if as_bytes else MAX_ITEMS):
        raise ValueError("too large")
    if kind in _NUMERIC_TYPES:
        if as_bytes:
            numbers = receiver.own(items).view(kind).reshape(shape)
            return numbers.view(np.uint8) != 0 if numbers.dtype == bool else numbers
        if type(items) is not list or not set(map(type, items)) <= {bool, int, float}:
            raise TypeError("expected numbers")
        with np.errstate(all="ignore"):
            return np.fromiter(items, kind).reshape(shape)
    items = receiver.each(items)
    if kind == "U" and all(type(item) is str and len(item) <= 64 for item in items):
        return np.array(items, str).reshape(shape)
    return np.fromiter(items, object).reshape(shape)


def widened(array: np.ndarray) -> np.ndarray:
    """The array in 64 bits, so that a rubric's sums do not overflow. A large one stays as it is."""
    if not is_numeric(array) or array.size > MAX_ITEMS:
        return array
    if array.dtype.kind == "u" and array.size and int(array.max()) >= 2**63:
        return array
    with np.errstate(all="ignore"):
        return array.astype(_WIDEST[array.dtype.kind], copy=False)


def _stored_array(dtype: str, shape: list[int], items: list[Any]) -> np.ndarray:
    if np.dtype(dtype).kind == "O":
        return np.fromiter(items, object).reshape(shape)
    return np.array(items, dtype).reshape(shape)


def _packed_array(dtype: str, shape: list[int], text: str) -> np.ndarray:
    try:
        return np.frombuffer(zlib.decompress(base64.b64decode(text)), dtype).reshape(shape).copy()
    except zlib.error as error:
        raise ValueError(str(error)) from None


def _first_items(array: np.ndarray, printer: Printer) -> str:
    """An array as nested lists, of which only the start is read."""
    if array.size <= _MOST_READ:
        return printer.show(array.tolist())
    if array.ndim == 1:
        return f"[{printer.joined(array)}]"
    more = f", … {len(array) - 1} more" if len(array) > 1 else ""
    return f"[{_first_items(array[0], printer)}{more}]"


class Arrays(Kind):
    types: tuple[type | str, ...] = (np.ndarray,)
    tag = "array"
    makers = {
        "array": _stored_array,
        "number": lambda *parts: _stored_array(*parts)[()],
        "packed": _packed_array,
    }

    def send(self, value: Any, sender: Sender) -> Json:
        if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
            value = np.ma.filled(value.astype(float if is_numeric(value) else object), np.nan)
        return {"array": send_array(np.asarray(value), sender)}

    def receive(self, body: Json, receiver: Receiver) -> np.ndarray:
        return widened(receive_array(body, receiver))

    def store(self, value: Any, store: Store) -> Json:
        is_array = isinstance(value, np.ndarray)
        if value.dtype.kind == "V" or is_array and type(value) is not np.ndarray:
            return super().store(value, store)
        if is_numeric(value) and (value.size > _LONGEST_LIST or value.itemsize > 8):
            text = base64.b64encode(zlib.compress(value.tobytes(), 1)).decode()
            return {"packed": [value.dtype.str, list(value.shape), text]}
        flat = np.ravel(value)
        items = store((flat.astype(np.int64) if flat.dtype.kind in "mM" else flat).tolist())
        return {"array" if is_array else "number": [value.dtype.str, list(value.shape), items]}

    def show(self, value: Any, printer: Printer) -> str:
        if not printer.exactly:
            return f"array({_first_items(value, printer)})"
        if value.size > MAX_ITEMS:
            return f"<{self.noun(value)}>"
        dtype = ""
        if value.dtype.kind != "U" and (value.dtype.name not in _USUAL or not value.size):
            dtype = f", dtype={value.dtype.name!r}".replace(", dtype='float64'", "")
        if not value.size:
            return f"np.empty({value.shape}{dtype})"
        items = value.astype(str) if value.dtype.kind == "M" else value
        if value.dtype.kind == "m":
            items = value.astype(np.int64)
        return f"np.array({printer.show(items.tolist())}{dtype})"

    def noun(self, value: Any) -> str:
        return f"an array of shape {value.shape}"

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        if expected.ndim:
            return comparer.arrays(got, expected, depth)
        return comparer.of(got, expected.item(), depth)

    def as_scalar(self, value: Any) -> Any:
        return value.item() if value.size == 1 else value

    def as_list(self, value: Any) -> list[Any] | None:
        if not value.ndim or len(value) > _MOST_LISTED:
            return None
        return value.tolist() if value.ndim == 1 else list(value)

    def as_array(self, value: Any) -> np.ndarray | None:
        return np.asarray(value)

    def size(self, value: Any) -> int:
        return int(value.size)

    def state(self, value: Any) -> object:
        return value.shape, hash(value.tobytes())

    def overwrite(self, value: Any, new: Any) -> None:
        if value.shape != new.shape:
            value.resize(new.shape, refcheck=False)
        value[...] = new


class NumpyScalars(Arrays):
    """Each stands for the Python value inside it."""

    types = (np.generic,)
    tag = ""

    def send(self, value: Any, sender: Sender) -> Json:
        if value.dtype.kind in "bifucUmM":
            return sender.send(self.as_scalar(value))
        return sender.hold(value)

    def as_scalar(self, value: Any) -> Any:
        if value.dtype.kind in "mM":  # In nanoseconds, `item` would give an int.
            return value.astype(f"{value.dtype.kind}8[us]").item()
        convert = {"f": float, "c": complex}.get(value.dtype.kind)  # `item` keeps a long double.
        return convert(value) if convert else value.item()

    def show(self, value: Any, printer: Printer) -> str:
        return printer.show(self.as_scalar(value))

    def noun(self, value: Any) -> str:
        return {"f": "a single number", "U": "text"}.get(value.dtype.kind, "")

    def state(self, value: Any) -> object:
        return None


class ArrayLikes(Kind):
    """Whatever offers numpy an array of itself, as JAX, TensorFlow, xarray and Pillow do."""

    types: tuple[type | str, ...] = ("__array__", "__array_interface__", "__dlpack__")

    def array(self, value: Any) -> np.ndarray:
        if hasattr(value, "__array__") or hasattr(value, "__array_interface__"):
            array = np.asarray(value)
        else:
            array = np.from_dlpack(value)
        return array.astype(np.float32) if array.dtype.name == "bfloat16" else array

    def send(self, value: Any, sender: Sender) -> Json:
        return sender.send(self.array(value))

    def compare(self, got: Any, expected: Any, comparer: Comparer, depth: int) -> Mismatch | None:
        return comparer.of(got, self.array(expected), depth)

    def as_scalar(self, value: Any) -> Any:
        return array.item() if (array := self.array(value)).size == 1 else value

    def as_list(self, value: Any) -> list[Any] | None:
        return Arrays().as_list(self.array(value))

    def as_array(self, value: Any) -> np.ndarray | None:
        return self.array(value)

    def size(self, value: Any) -> int:
        return self.array(value).size
