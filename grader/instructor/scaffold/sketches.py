"""What a docstring or a watched call shows of an argument, as sources for `generate:`."""

from dataclasses import dataclass, field
from typing import Any

Dimension = int | str  # A fixed length, or the name of one that varies, as in "N" or "D + 1".
Ranges = tuple[
    list[int], ...
]  # For a dimension: the cautious range, then wider ones, widest first.

_REALS = [{"number": [-2, 2]}, {"number": [0.05, 0.95]}, {"number": [0.5, 3]}]


@dataclass
class Sketch:
    """The arguments of one function."""

    dimensions: dict[str, Ranges] = field(default_factory=dict)
    sources: dict[str, list[Any]] = field(default_factory=dict)  # Each one's, likeliest first.
    hints: dict[str, Any] = field(default_factory=dict)  # For those of which only a type is known.
    seen: dict[str, list[Any]] = field(default_factory=dict)  # The values of those, where watched.


def arrays(shapes: list[list[Dimension]], items: list[Any] | None = None) -> list[Any]:
    """A source for each shape with each kind of item, which is real unless given."""
    return [{"array": shape, "of": item} for item in items or _REALS for shape in shapes]


def indices_below(dimensions: list[str]) -> list[Any]:
    """Items such as class labels, which index one of these dimensions."""
    return [{"integer": [0, f"{name} - 1"]} for name in dimensions]


def in_step(options: list[list[Any]]) -> list[list[Any]]:
    """The first option of every part, then the second of each that has one, and so on."""
    longest = max(map(len, options), default=1)
    return [[part[min(i, len(part) - 1)] for part in options] for i in range(longest)]
