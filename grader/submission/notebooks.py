"""The code cells of a Jupyter notebook of any age."""

import json

import msgspec
from msgspec import Struct

from grader.base.encodings import encoding_of, plain
from grader.results import Source


class _Cell(Struct):
    """Outputs are left out, so the decoder skips them."""

    cell_type: str | None = None
    source: str | list[str] | None = None
    input: str | list[str] | None = None  # Before format 4.


class _Worksheet(Struct):
    cells: list[_Cell | None] = []


class _Notebook(Struct):
    cells: list[_Cell | None] | None = None
    worksheets: list[_Worksheet] | None = None  # Before format 4.


def read_notebook(name: str, data: bytes) -> Source | None:
    """The code cells one after another, or None if `data` is not a notebook."""
    notebook = _parse(data)
    if notebook is None or (notebook.cells is None and notebook.worksheets is None):
        return None
    texts = [_code(cell) for cell in _cells(notebook) if cell.cell_type == "code"]
    starts, line = [], 1
    for text in texts:
        starts.append(line)
        line += text.count("\n")
    return Source(name, "".join(texts), starts)


def text_cells(data: bytes) -> list[str]:
    """What the markdown and raw cells hold."""
    return [_code(cell) for cell in _cells(_parse(data) or _Notebook()) if cell.cell_type != "code"]


def _cells(notebook: _Notebook) -> list[_Cell]:
    cells = notebook.cells or [cell for sheet in notebook.worksheets or [] for cell in sheet.cells]
    return [cell for cell in cells if cell]


def _parse(data: bytes) -> _Notebook | None:
    try:
        return msgspec.json.decode(data, type=_Notebook)
    except (ValueError, msgspec.DecodeError, RecursionError):
        pass
    try:  # Another encoding, NaN in an output, half a surrogate pair, or a raw tab.
        text = data.decode(encoding_of(data), "replace").lstrip("\ufeff").rstrip("\0\x1a")
        loose = json.loads(text, strict=False, object_hook=_without_outputs)
        return msgspec.convert(loose, _Notebook)
    except (ValueError, msgspec.ValidationError, RecursionError):
        return None


def _without_outputs(item: dict[str, object]) -> dict[str, object]:
    return {
        key: item[key]
        for key in _Cell.__struct_fields__ + _Notebook.__struct_fields__
        if key in item
    }


def _code(cell: _Cell) -> str:
    code = cell.source or cell.input or ""
    if isinstance(code, list):  # Format 2, and some scripts, leave the line ends out.
        code = ("" if any("\n" in line or "\r" in line for line in code) else "\n").join(code)
    return plain(code).replace("\0", "").removesuffix("\n") + "\n"
