"""A table as a platform or a spreadsheet saved it, which can be changed one cell at a time.

The `csv` module forgets where a cell was and how it was quoted, so it cannot write back a file
that differs only in the marks.
"""

import re
import unicodedata
from collections.abc import Container, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from grader.base.encodings import encoding_of, mended
from grader.base.errors import GraderError
from grader.base.names import printable, readable

MAX_BYTES = 32 << 20

_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 30  # Rows that are not blank.
_SEP_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_LINE_END = re.compile(r"\r+\n|\r|\n")
_AS_TEXT = re.compile(r'="(.*)"|\'(\d+)')  # How people make a spreadsheet keep leading zeros.
_NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)*")
_NOT_TEXT = {
    b"PK\3\4": "an Excel or OpenDocument workbook, or a zip",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"%PDF": "a PDF",
}


class Cell(NamedTuple):
    text: str  # Without quotes or the spaces around it.
    start: int
    end: int


class Row(Struct):
    line: int
    cells: list[Cell]

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column].text if column is not None and column < len(self.cells) else ""


class Table(Struct):
    label: str  # The file's name, for messages.
    text: str
    encoding: str
    separator: str
    header: list[str]
    rows: list[Row]  # Those under the header that are not blank.

    def columns(self, names: Iterable[str]) -> list[int]:
        """The columns that have one of these headings, in the order of `names`."""
        keys = [heading_key(heading) for heading in self.header]
        return [index for name in names for index, key in enumerate(keys) if key == name]

    def column(self, *names: str) -> int | None:
        return next(iter(self.columns(names)), None)

    def decimal_mark(self, columns: Iterable[int]) -> str | None:
        """The mark that these columns use, if any cell shows it. `1,000` shows nothing."""
        cells = (row[column] for column in columns for row in self.rows)
        for text in filter(_NUMBER.fullmatch, cells):
            if match := re.search(r"([.,])(\d\d?|\d{4,})$", text):
                return match[1]
        return None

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


def heading_key(heading: str) -> str:
    """`studentid` for `Student ID`, `student_id` and `STUDENT-ID`. Accents are dropped."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading.casefold())))


def read_number(text: str, decimal_mark: str | None = None) -> float | None:
    """`10`, `10.5`, `10,50` or `1,000.00` as a number; None for other text."""
    text = "".join(text.split())
    if not _NUMBER.fullmatch(text):
        return None
    *groups, last = re.split("[.,]", text)
    marks = re.findall("[.,]", text)
    if not marks or (len(last) == 3 and len(set(marks)) == 1 and marks[0] != (decimal_mark or ".")):
        return float("".join([*groups, last]))
    return float(f"{''.join(groups)}.{last}")


def read_table(path: Path, known: Container[str]) -> Table:
    """Read a CSV or tab-separated file. The header is the row with most `known` heading keys."""
    label = readable(str(path))
    text, encoding = _load(path, label)
    start = len(text) - len(text.lstrip("\ufeff"))
    separators, line = _SEPARATORS, 1
    if declared := _SEP_LINE.match(text, start):
        separators, start, line = declared[1], declared.end(), 2
    candidates = [
        (_likeness(row, known), separator, row)
        for separator in separators
        for row in islice(_rows(text, start, line, separator), _HEADER_WITHIN)
    ]
    if not candidates:
        raise GraderError(f"{label} is empty.")
    _, separator, header = max(candidates, key=lambda candidate: candidate[0])
    rows = list(_rows(text, header.cells[0].start, header.line, separator))
    table = Table(label, text, encoding, separator, [cell.text for cell in header.cells], rows[1:])
    for row in rows:
        _check_row(table, row)
    table.rows = [row for row in table.rows if [cell.text for cell in row.cells] != table.header]
    return table


def _load(path: Path, label: str) -> tuple[str, str]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise GraderError(f"Cannot read {label}: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise GraderError(f"{label} is too large: the limit for a table is {MAX_BYTES >> 20} MB.")
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise GraderError(f"{label} is {kind}. Download or save it as CSV.")
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise GraderError(
            f"{label} starts as {encoding}, but byte {error.start} is not. Save it as UTF-8 CSV."
        ) from None
    if "\0" in text.rstrip("\0"):
        raise GraderError(f"{label} is not a text file. Download or save it as CSV.")
    if text.encode(encoding, "surrogateescape") != data:  # A character has two spellings.
        return data.decode("latin-1"), "latin-1"
    return text, encoding


def _rows(text: str, position: int, line: int, separator: str) -> Iterator[Row]:
    mark = re.escape(separator)
    cell = re.compile(rf' *"([^"]*(?:""[^"]*)*)" *(?={mark}|[\r\n]|\Z)|[^{mark}\r\n]*')
    cells: list[Cell] = []
    while match := cell.match(text, position):
        value = match[0] if match[1] is None else match[1].replace('""', '"')
        cells.append(Cell(_trimmed(value), position, match.end()))
        position = match.end()
        if text.startswith(separator, position):
            position += 1
            continue
        if any(item.text for item in cells):
            yield Row(line, cells)
        end = _LINE_END.match(text, position)
        if not end:
            return
        line += len(_LINE_END.findall(text, cells[0].start, end.end()))
        position, cells = end.end(), []


def _trimmed(value: str) -> str:
    value = mended(value).strip().strip("\ufeff\u200b\0\x1a")
    match = _AS_TEXT.fullmatch(value)
    return (match[1] or match[2] or "") if match else value


def _likeness(row: Row, known: Container[str]) -> tuple[int, int]:
    keys = {heading_key(cell.text[:200]) for cell in row.cells}
    headings = sum(key in known for key in keys)
    return headings, sum(bool(cell.text) for cell in row.cells)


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
