"""A table as a platform or a spreadsheet saved it, which can be changed one cell at a time.

The `csv` module forgets where a cell was and how it was quoted, so it cannot write back a file
that differs only in the marks.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from grader.base import workbooks
from grader.base.encodings import encoding_of, mended
from grader.base.errors import GraderError
from grader.base.headers import Finder, heading_key
from grader.base.names import printable, readable
from grader.base.numbers import shown_mark
from grader.base.text import listed

MAX_BYTES = 32 << 20

_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 30  # Rows that are not blank.
_SEP_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_LINE_END = re.compile(r"\r+\n|\r|\n")
_AS_TEXT = re.compile(r'="(.*)"|\'(\d+)')  # How people make a spreadsheet keep leading zeros.
_NOT_TEXT = {
    b"PK\3\4": "a zip, an OpenDocument sheet or a damaged Excel workbook",
    b"\xd0\xcf\x11\xe0": "an Excel workbook in the old format, or one with a password",
    b"%PDF": "a PDF",
}
_HEAD_CHARACTERS = 4 << 20  # Of a streamed table, in which its header is looked for.

Line = tuple[int, list[str]]  # A row's line, and its cells before `trimmed`.


class Cell(NamedTuple):
    text: str  # Without quotes or the spaces around it.
    start: int
    end: int


class Row(Struct):
    line: int
    cells: list[Cell]

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column].text if column is not None and column < len(self.cells) else ""


class Table(Struct):
    label: str  # The file's name, for messages.
    text: str
    encoding: str
    separator: str
    header: list[str]
    header_line: int
    rows: list[Row]  # Those under the header that are not blank.
    workbook: bytes = b""  # If the file is one. Then `text` is its sheet as CSV.
    sheet: str = ""

    def columns(self, names: Iterable[str]) -> list[int]:
        """The columns that have one of these headings, in the order of `names`."""
        keys = [heading_key(heading) for heading in self.header]
        return [index for name in names for index, key in enumerate(keys) if key == name]

    def column(self, *names: str) -> int | None:
        return next(iter(self.columns(names)), None)

    def decimal_mark(self, columns: Iterable[int]) -> str | None:
        """The mark that the first of these columns to show one uses. `1,000` shows nothing."""
        marks = (shown_mark(row[column] for row in self.rows) for column in columns)
        return next(filter(None, marks), None)

    def with_cells(self, column: int, values: list[tuple[Row, str]]) -> bytes:
        """The file with these rows' cells replaced, and every other byte as it was."""
        pieces, done = [], 0
        for row, value in sorted(values, key=lambda pair: pair[0].line):
            missing = max(0, column + 1 - len(row.cells))
            _, start, end = row.cells[-1 if missing else column]
            start = end if missing else start
            if self.separator in value or self.text[start:end].lstrip().startswith('"'):
                value = f'"{value}"'
            pieces += [self.text[done:start], self.separator * missing, value]
            done = end
        return "".join([*pieces, self.text[done:]]).encode(self.encoding, "surrogateescape")

    def workbook_with_cells(self, column: int, values: list[tuple[Row, float]]) -> bytes:
        """The workbook with these rows' cells replaced, and its other cells and sheets kept."""
        cells = {(row.line, column + 1): value for row, value in values}
        return workbooks.with_numbers(self.workbook, self.label, self.sheet, cells)


def read_table(path: Path, find: Finder) -> Table:
    """Reads a CSV file, a tab-separated one or a workbook."""
    label = readable(str(path))
    data = _load(path, label, MAX_BYTES)
    if workbooks.is_workbook(data):
        return _from_workbook(data, label, find)
    text, encoding = _decoded(data, label)
    separator, header = _find_header(text, label, find)
    rows = _rows(text, header.cells[0].start, header.line, separator)
    return _checked(Table(label, text, encoding, separator, [], header.line, list(rows)))


def stream_table(
    path: Path | bytes, label: str, find: Finder, most_bytes: int
) -> tuple[Table, Iterator[Line]]:
    """Reads a table that is too large to keep cell by cell: its header, and then its rows.

    The rows are those of `read_table`, each as wide as the header. `path` may be its content.
    """
    data = path if isinstance(path, bytes) else _load(path, label, most_bytes)
    if workbooks.is_workbook(data):
        table = _from_workbook(data, label, find)
        return table, _as_lines(table)
    text, encoding = _decoded(data, label)
    separator, header = _find_header(text[:_HEAD_CHARACTERS], label, find)
    text = text.rstrip("\0")
    table = _checked(Table(label, text, encoding, separator, [], header.line, [header]))
    return table, _quick_lines(table, header.cells[0].start)


def _quick_lines(table: Table, start: int) -> Iterator[Line]:
    """The `csv` module reads what is regular. From the first row that is not, `_rows` goes on."""
    position = start

    def lines() -> Iterator[str]:
        nonlocal position
        text = table.text
        newline = "\n" if "\n" in text else "\r"
        while position < len(text):
            begin, position = position, text.find(newline, position) + 1 or len(text)
            yield text[begin:position]

    reader = csv.reader(lines(), delimiter=table.separator, skipinitialspace=True, strict=True)
    width, line = len(table.header), table.header_line
    csv.field_size_limit(1 << 30)
    try:
        for cells in reader:
            if len(cells) > width and any(map(trimmed, cells[width:])):
                break
            if not _is_blank_or_header(cells, table.header):
                yield line, cells if len(cells) == width else (cells + [""] * width)[:width]
            start, line = position, table.header_line + reader.line_num
    except csv.Error:
        pass
    for row in _rows(table.text, start, line, table.separator):
        _check_row(table, row)
        if row.texts != table.header:
            yield row.line, [row[column] for column in range(width)]


def _is_blank_or_header(cells: list[str], header: list[str]) -> bool:
    if cells and trimmed(cells[0]) not in ("", header[0]):  # Nearly always, and quickly.
        return False
    texts = list(map(trimmed, cells))
    return not any(texts) or texts[: len(header)] == header


def _as_lines(table: Table) -> Iterator[Line]:
    return ((row.line, [row[n] for n in range(len(table.header))]) for row in table.rows)


def _find_header(text: str, label: str, find: Finder) -> tuple[str, Row]:
    """The separator, and the header that it gives."""
    start = len(text) - len(text.lstrip("\ufeff"))
    separators, line = _SEPARATORS, 1
    if declared := _SEP_LINE.match(text, start):
        separators, start, line = declared[1], declared.end(), 2
    readings = []
    for separator in separators:
        if rows := list(islice(_rows(text, start, line, separator), _HEADER_WITHIN)):
            fit, header = find([row.texts for row in rows])
            readings.append((fit, separator, rows[header]))
    if not readings:
        raise GraderError(f"{label} is empty.")
    return max(readings, key=lambda reading: reading[0])[1:]


def _checked(table: Table) -> Table:
    """The table with its first row made the header, and without repeats of that."""
    table.header = table.rows[0].texts
    for row in table.rows:
        _check_row(table, row)
    table.rows = [row for row in table.rows if row.texts != table.header]
    return table


def _from_workbook(data: bytes, label: str, find: Finder) -> Table:
    """The sheet with the likeliest header. A row's `line` is its number in the sheet."""
    found = []
    for name, cells in workbooks.read_sheets(data, label).items():
        written = io.StringIO()
        csv.writer(written).writerows(cells)
        rows = list(_rows(written.getvalue(), 0, 1, ",", by_rows=True))
        if rows:
            fit, index = find([row.texts for row in rows[:_HEADER_WITHIN]])
            header, rows = rows[index], rows[index:]
            table = Table(
                label, written.getvalue(), "utf-8", ",", [], header.line, rows, data, name
            )
            found.append((fit[0], table))
    if not found:
        raise GraderError(f"{label} is empty.")
    best = max(fit for fit, _ in found)
    tables = [table for fit, table in found if fit == best]
    if len(tables) > 1:
        names = printable(listed([f'"{table.sheet}"' for table in tables]))
        raise GraderError(f"{label} has a table in each of {names}. Hide all sheets but one.")
    header = tables[0].rows[0]
    width = max(len(row.cells) for row in tables[0].rows)
    header.cells += [Cell("", 0, 0)] * (width - len(header.cells))  # Notes beside the table.
    return _checked(tables[0])


def _load(path: Path, label: str, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > most_bytes
            data = b"" if too_large else file.read(most_bytes + 1)
    except OSError as error:
        raise GraderError(f"Cannot read {label}: {error.strerror}.") from None
    if too_large or len(data) > most_bytes:
        raise GraderError(f"{label} is too large: the limit is {most_bytes >> 20:,} MB.")
    return data


def _decoded(data: bytes, label: str) -> tuple[str, str]:
    """The text, and an encoding that gives the same bytes back."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise GraderError(f"{label} is {kind}. Download or save it as CSV or .xlsx.")
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise GraderError(
            f"{label} starts as {encoding}, but byte {error.start} is not. Save it as UTF-8 CSV."
        ) from None
    if "\0" in text.rstrip("\0"):
        raise GraderError(f"{label} is not a text file. Download or save it as CSV.")
    if encoding != "utf-8" and text.encode(encoding) != data:  # A character has two spellings.
        return data.decode("latin-1"), "latin-1"
    return text, encoding


def _rows(
    text: str, position: int, line: int, separator: str, by_rows: bool = False
) -> Iterator[Row]:
    """The rows that are not blank. With `by_rows`, a line break inside a cell is not counted."""
    mark = re.escape(separator)
    cell = re.compile(rf' *"([^"]*(?:""[^"]*)*)" *(?={mark}|[\r\n]|\Z)|[^{mark}\r\n]*')
    cells: list[Cell] = []
    while match := cell.match(text, position):
        value = match[0] if match[1] is None else match[1].replace('""', '"')
        cells.append(Cell(trimmed(value), position, match.end()))
        position = match.end()
        if text.startswith(separator, position):
            position += 1
            continue
        if any(item.text for item in cells):
            yield Row(line, cells)
        end = _LINE_END.match(text, position)
        if not end:
            return
        line += 1 if by_rows else len(_LINE_END.findall(text, cells[0].start, end.end()))
        position, cells = end.end(), []


def trimmed(value: str) -> str:
    """A cell's text, without the padding and guards that spreadsheets put around it."""
    value = mended(value).strip().strip("\ufeff\u200b\0\x1a")
    match = _AS_TEXT.fullmatch(value)
    return (match[1] or match[2] or "") if match else value


def _check_row(table: Table, row: Row) -> None:
    """A stray quote or separator shifts the columns, which would put a mark in the wrong place."""
    where = f"{table.label}, line {row.line}"
    for cell in row.cells:
        written = table.text[cell.start : cell.end].strip()
        if written.startswith('"') and written.count('"') % 2:
            raise GraderError(f"{where}: the quote in {printable(written[:40])} is not closed.")
    if any(cell.text for cell in row.cells[len(table.header) :]):
        raise GraderError(
            f"{where} has {len(row.cells)} cells, but the header has {len(table.header)}. "
            f"Put quotes around a cell that holds {table.separator!r}."
        )
