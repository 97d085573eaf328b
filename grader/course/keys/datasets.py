"""A course's data sets, however a spreadsheet saved them."""

import contextlib
import functools
import re
from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from grader.base.errors import GraderError, did_you_mean
from grader.base.headers import by_shape
from grader.base.numbers import MARKS, plain_number, possible_marks, shown_mark

MAX_BYTES = 1 << 30

_SUFFIXES = (".xlsx", ".tsv", ".csv")  # Where names clash, the last one counts.
_CELLS_AT_ONCE = 200_000
_MISSING = frozenset(["", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "#N/A", "<NA>"])
_ERRORS = ("#div/0!", "#value!", "#ref!", "#num!")  # A spreadsheet's.
_GAPS = frozenset([*map(str.lower, _MISSING), *_ERRORS, "none", "?", "-", "--", "."])  # In numbers.
_ONLY_PLAIN = re.compile(r"[-+0-9\0.eE]*")


def read_sheet(name: str, folders: Sequence[Path]) -> "Sheet":
    """The data set in the `data` folder of the first of `folders` that has it."""
    files = {}
    for folder in reversed(folders):
        paths = sorted(folder.glob("data/*"))
        for suffix in _SUFFIXES:
            for path in (path for path in paths if path.suffix.lower() == suffix):
                files[path.stem] = files[path.stem + suffix] = path
    if name not in files:
        fix = did_you_mean(name, files)
        file = name if name.endswith(_SUFFIXES) else f"{name}.csv"
        raise LookupError(f"there is no {file} in exercises/data or rubrics/data.{fix}")
    with contextlib.suppress(OSError):
        state = files[name].stat()
        return _sheet(files[name], (state.st_mtime_ns, state.st_size))
    return Sheet(files[name])  # Which says why it cannot be read.


@functools.lru_cache(maxsize=4)
def _sheet(path: Path, state: tuple[int, int]) -> "Sheet":
    """Several checks often share a data set, and a large one takes seconds to read."""
    return Sheet(path)


class Sheet:
    """A data set's columns. Whatever is wrong with it is a LookupError that names the line.

    Each column is kept as one text with NUL between its cells, since a string for each cell would
    take ten times the file's size.
    """

    def __init__(self, path: Path) -> None:
        from grader.base.tables import stream_table

        self.label = "/".join(path.parts[-3:])
        self._lines = array("q")
        try:
            table, rows = stream_table(path, self.label, by_shape, MAX_BYTES)
            pieces: list[list[str]] = [[] for _ in table.header]
            while some := list(islice(rows, 1 + _CELLS_AT_ONCE // len(pieces))):
                self._lines.extend(line for line, _ in some)
                for piece, cells in zip(pieces, zip(*(cells for _, cells in some))):
                    piece.append("\0".join(cells))
        except GraderError as error:
            raise LookupError(str(error)) from None
        self._separator, names = table.separator, table.header
        del table, rows  # They hold the whole file.
        self.header = list(filter(None, names))  # pandas leaves its index unnamed.
        if not self._lines:
            raise LookupError(f"{self.label} needs a row of column names, and then data.")
        [(name, times)] = Counter(self.header).most_common(1)
        if times > 1:
            raise LookupError(
                f'{self.label} needs distinct column names. It repeats "{name[:40]}".'
            )
        self._columns = {name: "\0".join(pieces.pop()) for name in reversed(names)}

    def __len__(self) -> int:
        return len(self._lines)

    def texts(self, name: str) -> list[str]:
        """A column's cells as they are written."""
        from grader.base.tables import trimmed

        cells = self._columns[name].split("\0")
        distinct = {cell: trimmed(cell) for cell in set(cells)}
        return [distinct[cell] for cell in cells]

    def records(self, names: Sequence[str] = ()) -> list[dict[str, str]]:
        """The rows as text, with these columns or else all."""
        names = names or self.header
        return [dict(zip(names, row)) for row in zip(*map(self.texts, names))]

    def numbers(self, name: str) -> np.ndarray:
        """A column as integers if all its cells are, and else as floats with NaN for its gaps."""
        plain = self._plain_numbers(name)
        return self._spelt_numbers(name, self.texts(name)) if plain is None else plain

    def column(self, name: str) -> np.ndarray | list[str]:
        """A column as numbers if it holds only numbers and gaps, and else as text."""
        if (plain := self._plain_numbers(name)) is not None:
            return plain
        cells = self.texts(name)
        filled = _filled(cells)
        is_numeric = filled and all(map(possible_marks, filled))
        return self._spelt_numbers(name, cells) if is_numeric else cells

    def frame(self, names: Sequence[str] = ()) -> Any:
        """These columns or else all, as a DataFrame. A gap is NaN, among text too."""
        import pandas as pd

        columns: dict[str, Any] = {name: self.column(name) for name in names or self.header}
        for name, cells in columns.items():
            if isinstance(cells, list):
                columns[name] = [np.nan if cell in _MISSING else cell for cell in cells]
        return pd.DataFrame(columns)

    def _plain_numbers(self, name: str) -> np.ndarray | None:
        """The quick way, for a column that is written as Python would write it."""
        text = self._columns[name]
        if (
            not (_ONLY_PLAIN.fullmatch(text) and text.strip("\0"))
            or "." in text
            and self._usual_mark == ","
        ):
            return None
        try:
            return _converted([cell or "nan" for cell in text.split("\0")])
        except ValueError:
            return None

    def _spelt_numbers(self, name: str, cells: list[str]) -> np.ndarray:
        filled = _filled(cells)
        mark = self._decimal_mark(name, filled)
        written = {cell: plain_number(cell, mark) for cell in filled}
        return _converted([written.get(cell, "nan") for cell in cells])

    def _decimal_mark(self, name: str, filled: list[str]) -> str:
        """The mark with which all these cells are numbers. If both fit, the file's usual one."""
        marks, witness = MARKS, ""
        for cell in filled:
            own = possible_marks(cell)
            if not own:
                raise self._fault(name, cell, "which is not a number.")
            if not own & marks:
                raise self._fault(name, cell, f'but "{witness}" has another decimal mark.')
            if own < marks:
                marks, witness = own, cell
        if witness:
            return min(marks)
        doubtful = next((cell for cell in filled if "," in cell), None)
        if doubtful is None or self._usual_mark:
            return self._usual_mark or "."
        if self._separator == ";":  # Spreadsheets choose it where the comma is the decimal mark.
            return ","
        both = f"{plain_number(doubtful, '.')} or {plain_number(doubtful, ',')}"
        raise self._fault(name, doubtful, f"which may be {both}. Write one cell as you mean it.")

    @functools.cached_property
    def _usual_mark(self) -> str | None:
        """The decimal mark that the first cells of the numeric columns agree on, if they do."""
        starts = (text.split("\0", 200)[:200] for text in self._columns.values())
        cells = [[cell.strip() for cell in start] for start in starts]
        numeric = (c for c in cells if all(possible_marks(x) or x.lower() in _GAPS for x in c))
        return shown_mark(cell for column in numeric for cell in column)

    def _fault(self, name: str, cell: str, problem: str) -> LookupError:
        line = self._lines[self.texts(name).index(cell)]
        return LookupError(f'{self.label}, line {line}: {name} is "{cell[:40]}", {problem}')


def _filled(cells: list[str]) -> list[str]:
    """The distinct cells that are not gaps, in order."""
    return [cell for cell in dict.fromkeys(cells) if cell.lower() not in _GAPS]


def _converted(cells: list[str]) -> np.ndarray:
    try:
        return np.array(cells, np.int64)
    except (ValueError, OverflowError):
        return np.array(cells, float)
