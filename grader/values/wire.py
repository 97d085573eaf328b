"""Values as JSON: the only form in which anything leaves the sandbox.

`None`, booleans, numbers, text and lists stand for themselves. Everything else is an object with
one key, which is the tag of its kind. A long array's items are left as an array of bytes, which
the link sends after the text.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from grader.values.kind import MAX_BYTES, MAX_ITEMS, Json, Unsendable
from grader.values.kinds import KINDS, kind_for
from grader.values.kinds.scalars import clean

__all__ = ["Malformed", "Unsendable", "clean", "decode", "encode", "plain"]

MAX_DEPTH = 100
_BY_TAG = {kind.tag: kind for kind in KINDS if kind.tag}


class Malformed(Exception):
    """The data is not something that `encode` writes."""


def encode(value: Any, handle: Callable[[Any], Json], final: bool = True) -> Json:
    """Writes `value` as JSON-ready data. `handle` gives the JSON for an object of no known kind."""
    return _Sender(handle, final).send(value)


def decode(data: Json, resolve: Callable[[Json], Any], final: bool = True) -> Any:
    """Reads the value that untrusted `data` stands for. `resolve` is the inverse of `handle`.

    A value is `final` if it is to be judged, and not to be used by a rubric's own code.
    """
    return _Receiver(resolve, final, copies=False).read(data)


def plain(value: Any, final: bool = True) -> Any:
    """A copy of a trusted value, in the form that it would have after crossing the wire."""
    data = encode(value, lambda other: other, final)
    return _Receiver(lambda other: other, final, copies=True).read(data)


class _Sender:
    def __init__(self, handle: Callable[[Any], Json], final: bool) -> None:
        self.handle, self.is_final = handle, final
        self.room, self.bytes, self.depth = MAX_ITEMS, MAX_BYTES, 0

    def spend(self, items: int) -> None:
        self.room -= items
        if self.room < 0:
            raise Unsendable(f"a value that is too large (over {MAX_ITEMS:,} items)")

    def spend_bytes(self, count: int) -> None:
        self.bytes -= count
        if self.bytes < 0:
            raise Unsendable(f"a value that is too large (over {MAX_BYTES >> 20} MB)")

    def hold(self, value: Any) -> Json:
        return {"object": self.handle(value)}

    def send(self, value: Any) -> Json:
        self.spend(1)
        if type(value) is float or type(value) is int and -256 < value < 256:  # For speed.
            return value
        return self.each(value) if type(value) is list else kind_for(value).send(value, self)

    def each(self, values: Iterable[Any]) -> list[Json]:
        if self.depth > MAX_DEPTH:
            raise Unsendable(f"a value that contains itself, or is nested over {MAX_DEPTH} deep")
        self.depth += 1
        items = [self.send(value) for value in values]
        self.depth -= 1
        return items


class _Receiver:
    def __init__(self, resolve: Callable[[Json], Any], final: bool, copies: bool) -> None:
        self.resolve, self.is_final, self.copies = resolve, final, copies
        self.depth = 0

    def read(self, data: Json) -> Any:
        try:
            return self.receive(data)
        except (TypeError, ValueError, LookupError, OverflowError, AttributeError) as error:
            raise Malformed(str(error)) from None

    def own(self, data: np.ndarray) -> np.ndarray:
        """The bytes, which no other value shares."""
        return data.copy() if self.copies else data

    def receive(self, data: Json) -> Any:
        if type(data) is list:
            return self.each(data)
        if type(data) is not dict:
            return data
        ((tag, body),) = data.items()
        return self.resolve(body) if tag == "object" else _BY_TAG[tag].receive(body, self)

    def each(self, items: Json) -> list[Any]:
        if type(items) is not list or self.depth > MAX_DEPTH + 2:
            raise TypeError("expected a list, and not so deep")
        self.depth += 1
        values = [self.receive(item) for item in items]
        self.depth -= 1
        return values

    def keys(self, items: Json) -> list[Any]:
        """Refuses keys that were chosen to collide, which would take quadratic time to insert."""
        keys = self.each(items)
        if len(keys) > 256 and len(set(map(hash, keys))) < len(keys) - 256:
            raise ValueError("colliding keys")
        return keys
