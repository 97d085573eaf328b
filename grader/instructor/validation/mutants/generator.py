"""The mutants of a reference, as edits to the text of its files."""

import ast
import contextlib
import importlib.util
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from grader.instructor.validation.mutants.exempt import exempt_nodes, walk
from grader.repair.changes import changes


@dataclass(frozen=True)
class Mutant:
    """One node of a function, and what replaces it."""

    file: str
    function: str
    lines: list[str]  # Of the whole file.
    old: ast.expr | ast.stmt
    new: ast.AST

    def source(self, brackets: bool = True) -> str:
        above, below = self.lines[: self.old.lineno - 1], self.lines[self.old.end_lineno :]
        return "\n".join([*above, self._line(brackets), *below])

    def diff(self) -> tuple[list[str], list[str]]:
        """The lines before and after, with brackets only where they matter."""
        brackets = True
        with contextlib.suppress(SyntaxError):
            brackets = ast.dump(ast.parse(self.source(False))) != ast.dump(ast.parse(self.source()))
        before = "\n".join(self.lines[self.old.lineno - 1 : self.old.end_lineno])
        return textwrap.dedent(before).split("\n"), [self._line(brackets).lstrip()]

    def _line(self, brackets: bool) -> str:
        old, text = self.old, ast.unparse(self.new)
        assert old.end_lineno
        start = self.lines[old.lineno - 1].encode()[: old.col_offset].decode()
        end = self.lines[old.end_lineno - 1].encode()[old.end_col_offset :].decode()
        return start + (f"({text})" if brackets and isinstance(old, ast.expr) else text) + end


def make_mutants(ran: Mapping[str, set[int]], home: str, id: str) -> list[Mutant]:
    """Mutates the exercise `id` in the file `home`, and each function with a line in `ran`."""
    found = []
    for file in sorted({home, *ran}, key=lambda file: (file != home, file)):
        text = importlib.util.decode_source(Path(file).read_bytes())
        for top in ast.parse(text).body:
            is_exercise = file == home and getattr(top, "name", None) == id
            for function in _functions(top):
                if is_exercise or not ran.get(file, set()).isdisjoint(_span(function)):
                    found.append((file, text.split("\n"), function))
    exempt = exempt_nodes([function for _, _, function in found])
    mutants = (
        Mutant(file, function.name, lines, old, new)
        for file, lines, function in found
        for old, new in _changes_within(function, exempt)
    )
    return list({(m.file, m.old.lineno, m._line(True)): m for m in mutants}.values())


def _functions(top: ast.stmt) -> list[ast.FunctionDef]:
    members = top.body if isinstance(top, ast.ClassDef) else [top]
    return [member for member in members if isinstance(member, ast.FunctionDef)]


def _span(function: ast.FunctionDef) -> range:
    first = min([function.lineno, *(part.lineno for part in function.decorator_list)])
    return range(first, (function.end_lineno or first) + 1)


def _changes_within(
    function: ast.FunctionDef, exempt: set[ast.AST]
) -> Iterator[tuple[ast.expr | ast.stmt, ast.AST]]:
    """A function's changes, but for f-strings, whose parts have no sure place before 3.12."""
    texts = {node for node in ast.walk(function) if isinstance(node, ast.JoinedStr)}
    for node in walk(function, exempt | texts):
        if isinstance(node, ast.IfExp) and node.test in exempt:
            continue
        for old, new in changes(node):
            if old not in exempt and isinstance(old, (ast.expr, ast.stmt)):
                yield old, new
