"""A master notebook's structure: its settings, and the blocks of each question."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import msgspec
import yaml
from msgspec import Struct

from grader.instructor.importing.notebook import Cell, Json, Notebook

Role = Literal["question", "prompt", "solution", "tests"]

_BOUNDARY = re.compile(r"#\s+(begin|end)\s+(question|prompt|solution|tests)", re.IGNORECASE)
_CONFIG = re.compile(r"#\s+assignment\s+config", re.IGNORECASE)
_IGNORED = re.compile(r"##\s*ignore\s*##|#[^\S\n]*ignore", re.IGNORECASE)
_FENCED = re.compile(r"^[ \t]*```otter[ \t]*\n(.*?)\n[ \t]*```[ \t]*$", re.MULTILINE | re.DOTALL)


class QuestionSettings(Struct):
    name: str | int | float
    manual: bool = False
    points: float | list[float | None] | dict[str, float] | None = None
    check_cell: bool = True
    export: bool = False
    all_or_nothing: bool = False


@dataclass
class Question:
    settings: QuestionSettings
    number: int  # Of the cell that begins it.
    cells: list[tuple[Role, Cell]] = field(default_factory=list)

    @property
    def name(self) -> str:
        return str(self.settings.name)

    def block(self, *roles: Role) -> list[Cell]:
        return [cell for role, cell in self.cells if role in roles]


def is_master(notebook: Notebook) -> bool:
    """Whether any cell begins a block, or holds the assignment's settings."""
    raw = (cell.text for cell in _cells(notebook) if cell.kind == "raw")
    return any(_BOUNDARY.match(text) or _CONFIG.match(text) for text in raw)


def settings_cells(notebook: Notebook) -> list[Cell]:
    return [cell for cell in _cells(notebook) if cell.kind == "raw" and _CONFIG.match(cell.text)]


def parts(notebook: Notebook) -> Iterator[Cell | Question]:
    """The questions, and the cells between them."""
    opened: list[tuple[Role, int]] = []
    question = None
    for cell in _cells(notebook):
        if cell.kind == "raw" and _CONFIG.match(cell.text):
            continue
        boundary = _BOUNDARY.match(cell.text)
        if boundary and cell.kind == "markdown" and boundary[0].isupper():
            raise notebook.error(cell.number, f'"{boundary[0]}" must be in a raw cell.')
        if not boundary or cell.kind != "raw":
            if question:
                question.cells.append((opened[-1][0], cell))
            else:
                yield cell
            continue
        role: Any = boundary[2].lower()
        if problem := _misplaced(boundary[1].upper(), role, [name for name, _ in opened]):
            raise notebook.error(cell.number, problem)
        if boundary[1].upper() == "BEGIN":
            opened.append((role, cell.number))
            question = question or Question(
                read_yaml(notebook, cell.number, cell.text, QuestionSettings), cell.number
            )
        elif opened.pop()[0] == "question" and question:
            yield question
            question = None
    if opened:
        role, number = opened[-1]
        raise notebook.error(number, f'this block has no "# END {role.upper()}" cell.')


def _misplaced(word: str, role: str, opened: list[str]) -> str:
    """What is wrong with a boundary at this point, if anything."""
    marker = f'"# {word} {role.upper()}"'
    depth = 0 if role == "question" else 1
    if word == "END" and role not in opened:
        return f'{marker} has no "# BEGIN {role.upper()}" cell before it.'
    if word == "BEGIN" and len(opened) < depth:
        return f"{marker} is outside any question."
    if len(opened) > depth + (word == "END"):
        return f'{marker} comes before "# END {opened[-1].upper()}".'
    return ""


def read_yaml(notebook: Notebook, number: int, text: str, form: Any = Json) -> Any:
    """Settings that a cell holds, checked against `form`."""
    try:
        return msgspec.convert(yaml.safe_load(text) or {}, form)
    except yaml.YAMLError as error:
        problem = getattr(error, "problem", None) or "it cannot be read"
        raise notebook.error(number, f"these settings are not valid YAML: {problem}.") from None
    except (msgspec.ValidationError, ValueError, RecursionError) as error:
        raise notebook.error(number, f"these settings are wrong: {error}.") from None


def _cells(notebook: Notebook) -> Iterator[Cell]:
    """The cells that Otter reads. A ```otter fence in markdown stands for a raw cell."""
    for cell in notebook.cells:
        pieces = _FENCED.split(cell.text)
        if any(re.search(r"(?m)^[ \t]*```otter[ \t]*$", piece) for piece in pieces):
            raise notebook.error(cell.number, "a ```otter block is not closed.")
        cells = [cell]
        if len(pieces) > 1:
            cells = [
                Cell("raw" if at % 2 else "markdown", piece.strip("\n"), cell.number)
                for at, piece in enumerate(pieces)
                if piece.strip()
            ]
        yield from (cell for cell in cells if not _IGNORED.match(cell.text))
