"""Finding a table's header, which may have a title and notes above it."""

import unicodedata
from collections.abc import Container, Sequence
from statistics import median_high
from typing import Protocol

Fit = tuple[int, ...]  # Of two readings of one file, the one with the greater is believed.


class Finder(Protocol):
    def __call__(self, rows: Sequence[list[str]], /) -> tuple[Fit, int]:
        """How well a reading of a file's first rows fits, and which of them is the header."""


def heading_key(heading: str) -> str:
    """`studentid` for `Student ID`, `student_id` and `STUDENT-ID`. Accents are dropped."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading.casefold())))


def by_headings(known: Container[str]) -> Finder:
    """Takes the row with most of these heading keys."""

    def fit(row: list[str]) -> Fit:
        keys = {heading_key(cell[:200]) for cell in row}
        return sum(key in known for key in keys), sum(map(bool, row))

    def find(rows: Sequence[list[str]]) -> tuple[Fit, int]:
        best = max(range(len(rows)), key=lambda index: fit(rows[index]))
        return fit(rows[best]), best

    return find


def by_shape(rows: Sequence[list[str]]) -> tuple[Fit, int]:
    """Takes the first row that spans the table, for one whose headings could be anything.

    A wrong separator gives a single column, or rows of uneven length.
    """
    extents = [max(index for index, cell in enumerate(row, 1) if cell) for row in rows]
    usual = median_high(extents) if len(rows) > 2 else max(extents)

    def spans(index: int) -> bool:
        has_unnamed_columns = sum(map(bool, rows[index])) > max(2, usual / 2)
        return extents[index] >= usual or has_unnamed_columns

    header = next(filter(spans, range(len(rows))))
    width, below = len(rows[header]), rows[header + 1 :]
    even = sum(len(row) == width for row in below)
    return (extents[header] > 1 and bool(below), 100 * even // len(rows), width), header
