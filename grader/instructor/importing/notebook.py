"""An instructor's notebook: its cells, errors that name them, and copies written from them."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from grader.base.encodings import decode
from grader.base.errors import GraderError

Json = dict[str, Any]

# Any other metadata might hold an output, a test or a solution.
_KEPT_METADATA = ("tags", "nbgrader", "otter", "editable", "deletable")
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
_MOST_PICTURE = 150_000  # Characters of one picture in a model answer.


class Cell(Struct):
    """One cell. `replace` from msgspec makes a changed copy."""

    kind: str
    text: str
    number: int = 0  # In its source, from 1 and counting cells of every type.
    metadata: Json = {}
    outputs: list[Json] = []
    attachments: Json = {}

    def tagged(self, tag: str) -> "Cell":
        tags = [*self.tags, tag]
        return msgspec.structs.replace(self, metadata=self.metadata | {"tags": tags})

    def saying(self, text: str) -> "Cell":
        return msgspec.structs.replace(self, text=text)

    @property
    def tags(self) -> list[str]:
        tags = self.metadata.get("tags")
        return tags if isinstance(tags, list) else []


class _StoredCell(Struct):
    cell_type: str
    source: str | list[str] = ""
    metadata: Json = {}
    outputs: list[Json] = []
    attachments: Json | None = None


class Notebook:
    """Raises GraderError unless `path` is a whole Python notebook."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            stored = json.loads(decode(path.read_bytes()), strict=False)
        except json.JSONDecodeError as error:
            problem = f"this notebook is damaged ({error.msg})"
            raise GraderError(f"{path}:{error.lineno}: {problem}. Save it again.") from None
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict) or not isinstance(stored.get("cells"), list):
            raise GraderError(f"{path} is no notebook of format 4. Save it again from Jupyter.")
        self.cells = [self._cell(cell, at) for at, cell in enumerate(stored["cells"], 1)]
        if (language := _language(stored.get("metadata"))) != "python":
            raise GraderError(f"{path} is a notebook in {language}, and only Python is graded.")

    def _cell(self, stored: object, number: int) -> Cell:
        try:
            cell = msgspec.convert(stored, _StoredCell)
        except (msgspec.ValidationError, UnicodeError) as error:
            raise self.error(number, f"this cell is damaged: {error}.") from None
        text = "".join(cell.source).replace("\r\n", "\n").encode(errors="replace").decode()
        return Cell(
            cell.cell_type, text, number, cell.metadata, cell.outputs, cell.attachments or {}
        )

    def about(self, number: int, message: str) -> str:
        return f"{self.path}, cell {number}: {message}"

    def error(self, number: int, message: str) -> GraderError:
        return GraderError(self.about(number, message))


def _language(metadata: Any) -> str:
    match metadata:
        case {"kernelspec": {"language": str(name)}} | {"language_info": {"name": str(name)}}:
            return "python" if "python" in name.lower() or not name else name
    return "python"


def written(cells: Iterable[Cell]) -> str:
    """A notebook of these cells, with no outputs."""
    stored = []
    for number, cell in enumerate(cells):
        metadata = {key: cell.metadata[key] for key in _KEPT_METADATA if key in cell.metadata}
        entry: Json = {"cell_type": cell.kind, "id": f"imported-{number}", "metadata": metadata}
        if cell.kind == "code":
            entry |= {"execution_count": None, "outputs": []}
        elif shown := {n: v for n, v in cell.attachments.items() if f"attachment:{n}" in cell.text}:
            entry["attachments"] = shown
        stored.append(entry | {"source": cell.text.splitlines(keepends=True)})
    metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    notebook = {"cells": stored, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def heading(cells: Iterable[Cell]) -> str:
    """The first heading in these cells."""
    prose = "\n".join(cell.text for cell in cells if cell.kind == "markdown")
    found = re.search(r"^#{1,6} +(.*\w.*)", re.sub(r"(?s)```.*?```", "", prose), re.MULTILINE)
    return re.sub(r"<[^>]*>|[*`]", "", found[1]).strip(" #:")[:80] if found else ""


def model_answer(cells: Iterable[Cell]) -> str:
    """Solution cells as markdown for the marker, with the first plot that was saved."""
    parts: list[str] = []
    pictures: list[str] = []
    for cell in cells:
        text = re.sub(r"(?m)^.*(?:BEGIN|END) SOLUTION.*\n?| *# ?SOLUTION.*$", "", cell.text).strip()
        parts.append(f"````python\n{text}\n````" if cell.kind == "code" and text else text)
        pictures += _pictures(cell)
    small = [picture for picture in pictures if len(picture) <= _MOST_PICTURE]
    parts += [f"![the solution's plot](data:image/png;base64,{data})" for data in small[:1]]
    return "\n\n".join(filter(None, parts))


def _pictures(cell: Cell) -> Iterator[str]:
    for output in cell.outputs:
        match output:
            case {"data": {"image/png": picture}}:
                yield "".join(saved_text(picture).split())


def saved_text(value: object) -> str:
    """Text as a notebook stores it: whole, or as a list of lines."""
    if isinstance(value, list):
        return "".join(line for line in value if isinstance(line, str))
    return value if isinstance(value, str) else ""
