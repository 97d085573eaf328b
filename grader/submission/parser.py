"""Parsing as much of a student's file as Python can read, and noting the rest."""

import ast
import contextlib
import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from grader.base.outdated import with_advice
from grader.results import Source
from grader.submission import magics

UNREADABLE = (SyntaxError, ValueError, RecursionError, MemoryError, OverflowError)

_CONTINUES = re.compile(r"$|[\s#)\]}]|(?:else|elif|except|finally)\b")
_LEFT_OPEN = re.compile(r"never closed|unterminated triple|EOF")
_MOST_REPARSED = 3_000_000  # Characters, so that a file built to be slow is not.


class Skipped(NamedTuple):
    """Lines that cannot run: `text` begins on line `start`, and the trouble is on `line`."""

    line: int
    message: str
    start: int = 0
    text: str = ""


def parse(source: Source) -> Iterator[ast.stmt | Skipped]:
    """The top-level statements in order, with lines counted through the whole source."""
    lines = source.text.split("\n")
    starts = source.cells or [1]
    parser = _Parser()
    for start, end in zip(starts, [*starts[1:], len(lines) + 1]):
        cell = lines[start - 1 : end - 1]
        first = next((line for line in cell if line.strip()), "")
        if source.cells:
            line = start + cell.index(first) if first else start
            if command := magics.cell_command(cell):
                if command.skipped:
                    yield Skipped(line, command.skipped)
                else:
                    yield from parser.cell([command.python], line)
                continue
            cell = magics.without_prompts(cell)
            first = next((line for line in cell if line.strip()), "")
        if first[:1].isspace():
            cell = textwrap.dedent("\n".join(cell)).split("\n")
        yield from parser.cell(cell, start)


def as_python(cell: str) -> str:
    """A cell with Python in place of its commands, and each line where it was."""
    lines = cell.split("\n")
    if command := magics.cell_command(lines):
        return command.python
    lines = textwrap.dedent("\n".join(magics.without_prompts(lines))).split("\n")
    with contextlib.suppress(*UNREADABLE):  # Running it will say what is wrong.
        _Parser().without_magics(lines, 1)
    return "\n".join(lines)


def explain(error: BaseException) -> str:
    """Why some code cannot be read, without the line number."""
    if isinstance(error, SyntaxError):
        return f"{type(error).__name__}: {re.sub(r' .?(detected at|on) line .*', '', error.msg)}"
    return "SyntaxError: Python cannot read this code"


class _Parser:
    def __init__(self) -> None:
        self.room = _MOST_REPARSED

    def cell(self, lines: list[str], start: int) -> Iterator[ast.stmt | Skipped]:
        try:
            yield from _statements(lines, start)
            return
        except UNREADABLE:
            pass
        edges = _block_starts(lines)
        i = 0
        while i < len(edges) - 1:
            found, used = self.block(lines, start, edges[i : i + 400])
            yield from found
            i += used

    def block(
        self, lines: list[str], start: int, edges: list[int]
    ) -> tuple[list[ast.stmt | Skipped], int]:
        """The first block, with any more that an open string or bracket makes part of it."""
        first, first_error = edges[0], None
        for used, end in enumerate(edges[1:], 1):
            try:
                return self.without_magics(lines[first:end], start + first), used
            except UNREADABLE as error:
                first_error = first_error or error
                left_open = _LEFT_OPEN.search(str(error)) or lines[end - 1].endswith("\\")
                if self.room < 0 or not left_open:
                    break
        assert first_error
        own = lines[first : edges[1]]
        offset = min(getattr(first_error, "lineno", None) or 1, len(own)) - 1
        message = f"Skipped: {with_advice(explain(first_error), own[offset])}"
        kept = _simple_statements(own[:offset], start + first)
        lost = offset if kept else 0
        text = "\n".join(own[lost:])
        return [*kept, Skipped(start + first + offset, message, start + first + lost, text)], 1

    def without_magics(self, lines: list[str], start: int) -> list[ast.stmt | Skipped]:
        skipped: list[ast.stmt | Skipped] = []
        while True:
            self.room -= sum(map(len, lines)) + 50
            try:
                return [*skipped, *_statements(lines, start)]
            except SyntaxError as error:
                at = min(error.lineno or 1, len(lines)) - 1
                end = at + 1
                while end < len(lines) and lines[end - 1].endswith("\\"):
                    end += 1
                joined = " ".join(line.removesuffix("\\") for line in lines[at:end])
                if self.room < 0 or not (command := magics.line_command(joined)):
                    raise
                self.room -= 2000  # IPython is slower than the parser.
                lines[at:end] = [command.python] + [""] * (end - at - 1)
                if command.skipped:
                    skipped.append(Skipped(start + at, command.skipped))


def _statements(lines: list[str], start: int) -> list[ast.stmt]:
    tree = ast.parse("\n".join(lines) + "\n")
    return (ast.increment_lineno(tree, start - 1) if start > 1 else tree).body


def _simple_statements(lines: list[str], start: int) -> list[ast.stmt]:
    """What comes before a stray indent, unless that is the first half of a function or loop."""
    try:
        found = _statements(lines, start)
    except UNREADABLE:
        return []
    return [] if any(hasattr(node, "body") for node in found) else found


def _block_starts(lines: list[str]) -> list[int]:
    """The indices of the lines that look like the start of a top-level statement, and the end."""
    starts, decorated = [0], False
    for i, line in enumerate(lines):
        if not _CONTINUES.match(line):
            if i and not decorated:
                starts.append(i)
            decorated = line.startswith("@")
    return [*starts, len(lines)]
