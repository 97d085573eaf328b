"""What Otter and nbgrader have written in the metadata of a notebook's cells."""

import json
from functools import lru_cache
from typing import Any

import msgspec
from msgspec import Struct

from grader.base.encodings import decode


class CellMarks(Struct):
    is_code: bool
    grade_id: str = ""  # nbgrader's.
    skipped: bool = False  # Jupyter's tag skip-execution.
    otter_ignores: bool = False
    otter_checks: list[str] = []  # Questions that Otter checks after this cell.
    text: str = ""  # Of an nbgrader cell that is not code, since it may have been code once.


class _Cell(Struct):
    cell_type: Any = None
    metadata: Any = None
    source: Any = None


class _Notebook(Struct):
    cells: list[_Cell | None]


@lru_cache(maxsize=2)  # Intake, the choice of file and the run each ask.
def cell_marks(data: bytes) -> list[CellMarks]:
    """The marks of every cell in order, or nothing if no cell has any."""
    try:
        try:
            notebook = msgspec.json.decode(data, type=_Notebook)
        except (ValueError, msgspec.DecodeError):  # Another encoding, or NaN in an output.
            notebook = msgspec.convert(json.loads(decode(data), strict=False), _Notebook)
    except (ValueError, msgspec.ValidationError, RecursionError):
        return []
    marks = [_marks(cell) for cell in notebook.cells if cell]
    return marks if any(mark != CellMarks(mark.is_code) for mark in marks) else []


def _marks(cell: _Cell) -> CellMarks:
    tags, otter = _member(cell.metadata, "tags", list), _member(cell.metadata, "otter", dict)
    is_code = cell.cell_type == "code"
    grade_id = _member(_member(cell.metadata, "nbgrader", dict), "grade_id", str)
    lines = cell.source if isinstance(cell.source, list) else [cell.source]
    return CellMarks(
        is_code,
        grade_id,
        "skip-execution" in tags,
        "otter_ignore" in tags or bool(otter.get("ignore")),
        [name for name in _member(otter, "tests", list) if isinstance(name, str)],
        "".join(map(str, lines)) if grade_id and not is_code else "",
    )


def _member(mapping: Any, key: str, kind: type) -> Any:
    """A mapping's value if it is of this kind, or else an empty one."""
    value = mapping.get(key) if isinstance(mapping, dict) else None
    return value if isinstance(value, kind) else kind()
