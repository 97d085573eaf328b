"""Values as Python text: exactly for a call that is to be pasted, briefly for a result."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from grader.values.kinds import kind_for
from grader.values.kinds.scalars import BRIEF_CHARACTERS, NOISE

__all__ = ["NOISE", "brief", "call_text", "exact"]

_BRIEF_ITEMS = 40


@dataclass
class _Printer:
    exactly: bool

    def show(self, value: Any) -> str:
        return kind_for(value).show(value, self)

    def joined(self, items: Collection[Any], show: Callable[[Any], str] | None = None) -> str:
        if self.exactly or len(items) <= _BRIEF_ITEMS:
            return ", ".join(map(show or self.show, items))
        first = list(islice(items, _BRIEF_ITEMS))
        return f"{self.joined(first, show)}, … {len(items) - _BRIEF_ITEMS} more"


def exact(value: Any) -> str:
    """An expression that makes `value`, given numpy as `np` and pandas as `pd`."""
    return _Printer(exactly=True).show(value)


def brief(value: Any) -> str:
    """`value` with six digits to a number, cut short if it is long."""
    text = _Printer(exactly=False).show(value)
    return text if len(text) <= BRIEF_CHARACTERS else text[:BRIEF_CHARACTERS] + "…"


def call_text(name: str, args: Iterable[Any], kwargs: dict[str, Any] | None = None) -> str:
    """A call that can be pasted."""
    named = [f"{key}={exact(value)}" for key, value in (kwargs or {}).items()]
    return f"{name}({', '.join([*map(exact, args), *named])})"
