"""What students get of Python files: a solution as stubs, and tests without the hidden ones."""

import ast
import re
from collections.abc import Collection, Iterator

from grader.instructor.importing.regions import without_regions
from grader.submission.names import DEFINITIONS, FUNCTIONS, names_of

_STUB = "raise NotImplementedError"


def as_starter(text: str, tree: ast.Module, wanted: Collection[str]) -> str:
    """A solution's imports, signatures and docstrings. `wanted` are the words that the tests use.

    Where the author has marked the solution's regions, only those are cut.
    """
    if "BEGIN SOLUTION" in text:
        return without_regions(text, "BEGIN SOLUTION", "END SOLUTION", lambda line: _STUB)
    lines, parts = text.split("\n"), []
    definitions = [node for node in tree.body if _is_asked_for(node, wanted)]
    in_signatures = {name for node in definitions for name in _signature_names(node)}
    for node in tree.body:
        names = sorted(names_of(node).now.binds)
        is_docstring = node is tree.body[0] and ast.get_docstring(tree)
        is_needed = isinstance(node, ast.Assign) and not in_signatures.isdisjoint(names)
        if node in definitions:
            parts.append("\n\n" + "\n".join(_stubbed(node, lines, wanted)) + "\n")
        elif isinstance(node, (ast.Import, ast.ImportFrom)) or is_docstring or is_needed:
            parts.append("\n".join(lines[_span(node)]))
        elif isinstance(node, (ast.Assign, ast.AnnAssign)):
            parts += [f"{name} = None" for name in names if name in wanted]
    return re.sub(r"\n{4,}", "\n\n\n", "\n".join(parts)).strip("\n") + "\n"


def _is_asked_for(node: ast.stmt, wanted: Collection[str]) -> bool:
    """A helper whose name starts with one underscore is part of the solution's method."""
    if not isinstance(node, DEFINITIONS):
        return False
    return node.name in wanted or node.name.endswith("__") or not node.name.startswith("_")


def _signature_names(node: ast.stmt) -> set[str]:
    """The names that a definition needs at once, for its defaults, hints and decorators."""
    return names_of(node).now.reads


def _stubbed(node: ast.stmt, lines: list[str], wanted: Collection[str]) -> Iterator[str]:
    assert isinstance(node, DEFINITIONS)
    first = node.body[0]
    if lines[first.lineno - 1].encode()[: first.col_offset].strip():  # As in `def f(): return 1`.
        lines = ast.unparse(node).split("\n")
        indent = " " * node.col_offset
        yield from (
            indent + line for line in _stubbed(ast.parse("\n".join(lines)).body[0], lines, wanted)
        )
        return
    indent = lines[first.lineno - 1][: first.col_offset]
    heading = lines[_span(node).start : _span(first).start]
    yield from (line for line in heading if line.strip() and not line.lstrip().startswith("#"))
    if ast.get_docstring(node):
        yield from lines[_span(first)]
    if isinstance(node, FUNCTIONS):
        yield indent + _STUB
        return
    members = [m for m in node.body if _is_asked_for(m, wanted) or isinstance(m, ast.AnnAssign)]
    for member in members:
        yield ""
        yield from (
            _stubbed(member, lines, wanted)
            if isinstance(member, DEFINITIONS)
            else lines[_span(member)]
        )
    if not members and not ast.get_docstring(node):
        yield f"{indent}pass"


def _span(node: ast.stmt) -> slice:
    """A statement's lines, with its decorators."""
    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    return slice(first - 1, node.end_lineno)


def without_tests(text: str, hidden_lines: Collection[int]) -> tuple[str, str]:
    """A test file without the tests that start on these lines, and the text that was cut.

    The constants and helpers that only those tests use go too. Other lines keep their numbers.
    """
    lines, tree = text.split("\n"), ast.parse(text)
    classes = [node for node in tree.body if isinstance(node, ast.ClassDef)]
    statements = [*tree.body, *(member for node in classes for member in node.body)]
    tests = [node for node in statements if isinstance(node, FUNCTIONS)]
    going: list[ast.stmt]
    going = [n for n in tests if any(_span(n).start < line <= n.lineno for line in hidden_lines)]
    cut = ""
    while going:
        for node in going:
            cut += "\n".join(lines[_span(node)]) + "\n"
            _blank(node, lines)
            statements.remove(node)
        going = [node for node in statements if _is_orphan(node, lines, words_of(cut))]
    for body in (group.body for group in classes):
        if not any(member in statements for member in body):
            lines[body[0].lineno - 1] = " " * body[0].col_offset + "pass"
    return "\n".join(lines), cut


def _blank(node: ast.stmt, lines: list[str]) -> None:
    """Empties a statement's lines, and those of the comment above it."""
    start, end = _span(node).start, _span(node).stop
    while start and lines[start - 1].lstrip().startswith("#"):
        start -= 1
    while end < len(lines) and lines[end].startswith(" " * (node.col_offset + 1)):
        end += 1  # A comment at the end of its body.
    lines[start:end] = [""] * (end - start)


def _is_orphan(node: ast.stmt, lines: list[str], cut_words: set[str]) -> bool:
    """Whether this defines what the cut text used, and nothing that is left does."""
    if not isinstance(node, (*FUNCTIONS, ast.Assign, ast.AnnAssign, ast.Import, ast.ImportFrom)):
        return False
    names, span = names_of(node).now.binds, _span(node)
    if names.isdisjoint(cut_words) or any(name.startswith(("test", "setUp")) for name in names):
        return False
    return names.isdisjoint(words_of("\n".join([*lines[: span.start], *lines[span.stop :]])))


def words_of(text: str) -> set[str]:
    return set(re.findall(r"\w+", text))
