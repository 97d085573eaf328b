"""Lifting one definition out of an instructor's file, with what it needs and nothing else."""

import ast
import contextlib
import copy
import symtable
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from grader.base.encodings import decode
from grader.base.errors import GraderError, did_you_mean
from grader.submission.names import bound_by, is_main_guard, names_of
from grader.submission.notebooks import read_notebook
from grader.submission.parser import UNREADABLE, as_python

Definition = ast.FunctionDef | ast.ClassDef
Import = ast.Import | ast.ImportFrom

_MOST_BYTES = 1 << 20


class SourceFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        is_notebook = path.suffix.lower() == ".ipynb"
        try:
            if path.stat().st_size > _MOST_BYTES and not is_notebook:
                raise GraderError(f"{path} is over 1 MB. Copy the function into a smaller file.")
            self.text = _code_of(path) if is_notebook else decode(path.read_bytes())
            self.body = ast.parse(self.text).body
            symtable.symtable(self.text, path.name, "exec")
        except OSError as error:
            raise GraderError(f"Cannot read {path}: {error.strerror}.") from None
        except (SyntaxError, ValueError) as error:
            line = getattr(error, "lineno", None) or 1
            raise GraderError(f"{path}:{line}: {error.args[0]}.") from None

    def definition(self, name: str) -> Definition:
        found = {node.name: node for node in self.body if isinstance(node, Definition)}
        if name not in found:
            fix = did_you_mean(name, found) or f" It has: {', '.join(found) or 'none'}."
            raise GraderError(f'{self.path} has no function or class "{name}".{fix}')
        return found[name]

    def needed_for(self, wanted: set[str]) -> list[ast.stmt]:
        """The statements that bind or fill those names, and those that they need in turn."""
        body = [node for node in self.body if not is_main_guard(node)]
        variables = {name for node in body if not isinstance(node, Import) for name in bound(node)}
        used = {node: names_of(node) for node in body}
        facts = {n: (bound(n) | (used[n].changes & variables), used[n].reads) for n in body}
        names = set(wanted) | {"*"}
        while more := {n for sets, uses in facts.values() if sets & names for n in uses} - names:
            names |= more
        kept = (node for node in body if facts[node][0] & names)
        return [_narrowed(node, names) if isinstance(node, Import) else node for node in kept]

    def local(self, module: str, level: int = 0) -> Path | None:
        """The file of one of the instructor's own modules: beside this one, or in its package.

        `level` counts the dots of a relative import.
        """
        path = self.path.resolve()
        folders = list(path.parents)
        top = next(i for i, folder in enumerate(folders) if not (folder / "__init__.py").exists())
        for folder in folders[level - 1 : level] if level else folders[: top + 1]:
            stem = folder.joinpath(*module.split("."))
            for file in (stem / "__init__.py", Path(f"{stem}.py")):
                if file.is_file() and file != path:
                    return file
        return None

    def is_local(self, node: Import) -> bool:
        if isinstance(node, ast.ImportFrom):
            return bool(node.level or self.local(node.module or ""))
        return any(self.local(alias.name) for alias in node.names)

    def segment(self, node: ast.stmt) -> str:
        """As it was written, comments and all."""
        shared = any(n is not node and node.lineno in (n.lineno, n.end_lineno) for n in self.body)
        if shared or isinstance(node, Import):
            return ast.unparse(node)
        first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
        return "\n".join(self.text.split("\n")[first - 1 : node.end_lineno])


def _code_of(path: Path) -> str:
    """A notebook's cells as a script, less those that Python cannot read."""
    if (source := read_notebook(path.name, path.read_bytes())) is None:
        raise GraderError(f"{path} is not a notebook that can be read.")
    lines, cells = source.text.split("\n"), []
    for start, end in pairwise([*source.cells, len(lines) + 1]):
        with contextlib.suppress(*UNREADABLE):
            cell = as_python("\n".join(lines[start - 1 : end - 1]))
            symtable.symtable(cell, path.name, "exec")
            cells.append(cell)
    return "\n".join(cells)


class _Copy(NamedTuple):
    """A module of the reference, and the names that it takes from one of the instructor's files."""

    module: str
    file: SourceFile
    names: set[str]


def reference_files(source: SourceFile, names: set[str], stem: str) -> dict[str, str]:
    """The module `reference.<stem>`, and a copy of what it uses from the instructor's others."""
    copies: dict[Path, _Copy] = {}
    unwritten = {stem: _Copy(stem, source, names)}  # Or written before it gained a name.

    def copied(path: Path, wanted: set[str]) -> str:
        """The module that has these names of a file. With "*", it has them all."""
        if path not in copies:
            module = f"{stem}_{path.parent.name if path.stem == '__init__' else path.stem}"
            if any(other.module == module for other in copies.values()):  # From another folder.
                module += f"_{len(copies)}"
            copies[path] = unwritten[module] = _Copy(module, SourceFile(path), set())
        own = copies[path]
        if "*" in wanted:
            wanted = {name for node in own.file.body for name in bound(node)}
        if wanted - own.names:
            own.names.update(wanted)
            unwritten[own.module] = own
        return own.module

    def imported(file: SourceFile, node: Import, alias: ast.alias) -> str:
        package, level = getattr(node, "module", None), getattr(node, "level", 0)
        name = alias.asname or alias.name
        whole = file.local(f"{package}.{alias.name}" if package else alias.name, level)
        if whole and name.isidentifier():
            return f"from reference import {copied(whole, {'*'})} as {name}"
        if isinstance(node, ast.Import):
            return f"import {ast.unparse(alias)}"
        if path := file.local(package or "", level):
            package, level = f"reference.{copied(path, {alias.name})}", 0
        return ast.unparse(ast.ImportFrom(package, [alias], level))

    def text_of(file: SourceFile, node: ast.stmt) -> str:
        if isinstance(node, Import) and file.is_local(node):
            return "\n".join(imported(file, node, alias) for alias in node.names)
        return file.segment(node)

    files = {}
    while unwritten:
        module, file, wanted = unwritten.pop(next(iter(unwritten)))
        statements = [(node, text_of(file, node)) for node in file.needed_for(wanted)]
        files[f"reference/{module}.py"] = joined(statements)
    return files


def joined(statements: list[tuple[ast.stmt, str]]) -> str:
    text, before = "", None
    for node, written in statements:
        if isinstance(node, Definition) or isinstance(before, Definition):
            text += "\n\n"
        elif isinstance(before, Import) and not isinstance(node, Import):
            text += "\n"
        text, before = f"{text}{written}\n", node
    return text.lstrip("\n")


def bound(node: ast.stmt) -> set[str]:
    """The global names that it binds. A `*` is an import that must always be kept."""
    if isinstance(node, ast.ImportFrom) and _always_kept(node):
        return {"*"}
    return names_of(node).now.binds


def _always_kept(node: Import) -> bool:
    return getattr(node, "module", "") == "__future__" or node.names[0].name == "*"


def _narrowed(node: Import, names: set[str]) -> ast.stmt:
    if not _always_kept(node):
        node = copy.copy(node)
        node.names = [a for a in node.names if bound_by(a) in names]
    return node
