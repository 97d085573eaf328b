"""Cases and expected values as JSON that gives them back with their exact types.

`None`, booleans, ordinary numbers, text and lists stand for themselves. Everything else is an
object with one key, which names one of its kind's `makers`.
"""

from functools import partial
from typing import Any

from grader.values.kind import Json, NotPlain
from grader.values.kinds import KINDS, kind_for

__all__ = ["NotPlain", "decode", "encode"]

_MOST_DEPTH = 150  # Of lists. Showing a much deeper value would overflow the stack.


class Opaque:
    """Stands for an object or function that a solution returned."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def __repr__(self) -> str:
        return self.kind


_MAKERS = {tag: make for kind in KINDS for tag, make in kind.makers.items()} | {"opaque": Opaque}


def encode(value: Any, opaque: bool = False) -> Json:
    """Writes `value` for a handout. With `opaque`, what is not plain data becomes an `Opaque`."""
    try:
        return kind_for(value).store(value, partial(encode, opaque=opaque))
    except NotPlain:
        if not opaque:
            raise
        return {"opaque": ["function" if callable(value) else "an object"]}


def decode(data: Json, depth: int = 0) -> Any:
    """Reads what `encode` wrote. Raises ValueError, TypeError or LookupError on other data."""
    if depth > _MOST_DEPTH:
        raise ValueError("its values are nested too deeply")
    if isinstance(data, list):
        return [decode(item, depth + 1) for item in data]
    if not isinstance(data, dict):
        return data
    ((tag, body),) = data.items()
    return _MAKERS[tag](*decode(body, depth + isinstance(body, dict)))
