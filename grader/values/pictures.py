"""Drawings that a rubric's `picture` function returns. They are plain data, of bounded size."""

import math
import numbers
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any, Literal

from msgspec import Struct

__all__ = [
    "Curve",
    "Grid",
    "Line",
    "Node",
    "Picture",
    "Plot",
    "Points",
    "Sets",
    "Tree",
    "array_difference",
]

MAX_POINTS = 200
MAX_LAYERS = 12
MAX_MEMBERS = 200
MAX_LABEL = 120
WINDOW = 6  # Rows and columns of an array that are shown.
_LARGEST = 1e100  # A coordinate beyond this is dropped, like NaN.

Role = Literal["data", "got", "expected"]


class _Tagged(Struct, tag_field="type", tag=str.lower):
    pass


class Node(Struct):
    """A node, with a label on the branch to each child."""

    label: str
    branches: "list[tuple[str, Node]]" = []  # Python 3.10 resolves no quoted name inside.
    marked: bool = False

    def __post_init__(self) -> None:
        self.label = _label(self.label)
        self.branches = [(_label(label), child) for label, child in self.branches]


class Tree(_Tagged):
    """A tree. The caption says what is wrong with its marked node."""

    root: Node
    caption: str = ""


class Points(_Tagged):
    """A group of points, given as pairs or as an array of shape (n, 2)."""

    label: str
    points: Any
    role: Role = "data"

    def __post_init__(self) -> None:
        self.points = _drawable(self.points)


class Curve(Points):
    """Points joined in order."""


class Line(_Tagged):
    """The endless line a + bx + cy = 0. If `sided`, an arrow shows where the sum is positive."""

    label: str
    a: float
    b: float
    c: float
    role: Role = "data"
    sided: bool = False

    def __post_init__(self) -> None:
        terms = [_real(term) for term in (self.a, self.b, self.c)]
        finite = all(map(math.isfinite, terms))
        self.a, self.b, self.c = terms if finite else (0.0, 0.0, 0.0)


class Plot(_Tagged):
    """Layers on one pair of axes. Each role has its own dash and marker."""

    layers: list[Points | Curve | Line]
    x_label: str = ""
    y_label: str = ""
    caption: str = ""

    def __post_init__(self) -> None:
        self.layers = list(self.layers)[:MAX_LAYERS]


class Sets(_Tagged):
    """Named sets of text, the student's beside the expected ones."""

    got: dict[str, list[str]]
    expected: dict[str, list[str]]
    caption: str = ""

    def __post_init__(self) -> None:
        self.got, self.expected = _members(self.got), _members(self.expected)


class Grid(_Tagged):
    """Two tables of text. Cells that differ are (row, column), counted within the tables."""

    got: list[list[str]]
    expected: list[list[str]]
    differing: list[tuple[int, int]]
    rows: list[str] = []
    columns: list[str] = []
    caption: str = ""


Picture = Tree | Plot | Sets | Grid


def array_difference(got: Any, expected: Any, tolerance: float = 1e-4) -> Picture | None:
    """The cells around the first difference, or None unless both are vectors or both matrices."""
    is_vector = _is_vector(_plain(expected))
    ours, theirs = _table(expected, is_vector), _table(got, is_vector)
    if not ours or not theirs or sum(map(len, ours)) < 2:
        return None
    height = max(len(ours), len(theirs))
    width = max(map(len, ours + theirs))

    def differs(row: int, column: int) -> bool:
        return not _agree(_at(theirs, row, column), _at(ours, row, column), tolerance)

    cells = ((row, column) for row in range(height) for column in range(width))
    first = next((cell for cell in cells if differs(*cell)), None)
    if first is None:
        return None
    rows, columns = _window(first[0], height), _window(first[1], width)
    index = f"[{first[1]}]" if is_vector else f"[{first[0]}][{first[1]}]"
    partial = len(rows) < height or len(columns) < width
    return Grid(
        got=[[_cell(_at(theirs, row, column)) for column in columns] for row in rows],
        expected=[[_cell(_at(ours, row, column)) for column in columns] for row in rows],
        differing=[
            (i, j)
            for i, row in enumerate(rows)
            for j, col in enumerate(columns)
            if differs(row, col)
        ],
        rows=[] if is_vector else [str(row) for row in rows],
        columns=[str(column) for column in columns],
        caption=f"The first difference is at {index}."
        + (" Only the cells around it are shown." if partial else ""),
    )


_ABSENT = object()


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


def _is_vector(value: Any) -> bool:
    return isinstance(value, list | tuple) and all(
        isinstance(item, numbers.Real | str) or getattr(item, "ndim", None) == 0 for item in value
    )


def _table(value: Any, is_vector: bool) -> list[list[Any]] | None:
    value = _plain(value)
    if not isinstance(value, list | tuple):
        return None
    rows = [_plain(row) for row in value]
    if is_vector:
        rows = [
            [row[0] if isinstance(row, list | tuple) and len(row) == 1 else row for row in rows]
        ]
    return [list(map(_plain, row)) for row in rows] if all(map(_is_vector, rows)) else None


def _at(table: list[list[Any]], row: int, column: int) -> Any:
    return table[row][column] if row < len(table) and column < len(table[row]) else _ABSENT


def _agree(got: Any, expected: Any, tolerance: float) -> bool:
    if isinstance(expected, float) and isinstance(got, numbers.Real):
        return math.isclose(_real(got), expected, rel_tol=tolerance, abs_tol=tolerance)
    return bool(got == expected)


def _window(centre: int, length: int) -> range:
    start = max(0, min(centre - WINDOW // 3, length - WINDOW))
    return range(start, min(length, start + WINDOW))


def _cell(value: Any) -> str:
    if value is _ABSENT:
        return ""
    if isinstance(value, str):
        return _label(repr(value))
    if isinstance(value, int) and abs(value) < 10**12:
        return str(value)
    return f"{_real(value):.6g}"


def _real(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _drawable(points: Any) -> list[tuple[float, float]]:
    pairs = ((_real(x), _real(y)) for x, y in _plain(points))
    kept = [(x, y) for x, y in pairs if abs(x) <= _LARGEST and abs(y) <= _LARGEST]
    if len(kept) <= MAX_POINTS:
        return kept
    return [kept[i * (len(kept) - 1) // (MAX_POINTS - 1)] for i in range(MAX_POINTS)]


def _label(value: Any) -> str:
    text = str(value)[: MAX_LABEL + 1].encode("utf-8", "replace").decode()
    return text if len(text) <= MAX_LABEL else text[: MAX_LABEL - 1] + "…"


def _members(sets: Mapping[str, Iterable[Any]]) -> dict[str, list[str]]:
    return {
        _label(name): sorted(set(map(_label, members)))[:MAX_MEMBERS]
        for name, members in islice(sets.items(), MAX_LAYERS)
    }
