"""The top-level definitions that one function needs, across a course's files, found by reading."""

import ast
import copy
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from grader.course.code import PARTS
from grader.submission.names import bound_by, is_main_guard, names_of

Chain = tuple[str, ...]  # A name and the attributes that are read from it, as in `a.b.c`.
Import = ast.Import | ast.ImportFrom

_DYNAMIC = {"__import__", "eval", "exec", "globals", "importlib"}


class Name(NamedTuple):
    """A top-level name in a file."""

    path: Path
    name: str


class Slice:
    """Grows from each name that is added to all that it can reach."""

    def __init__(self, sources: "Sources", names: Iterable[Name] = ()) -> None:
        self.sources = sources
        self.names: set[Name] = set()
        self.statements: dict[Path, set[ast.stmt]] = defaultdict(set)
        self.is_dynamic = False  # It may reach more than reading can tell.
        self._seen: set[tuple[Path, Chain]] = set()
        for path, name in names:
            self._need(path, (name,))

    def _need(self, path: Path, chain: Chain) -> None:
        if (path, chain) in self._seen:
            return
        self._seen.add((path, chain))
        self.is_dynamic |= chain[0] in _DYNAMIC
        for statement in self.sources.about(path, chain[0]):
            self.names.add(Name(path, chain[0]))
            self._follow(path, statement, [chain])
            if statement not in self.statements[path]:
                self.statements[path].add(statement)
                chains, names = list(_chains(statement)), names_of(statement)
                free = names.reads | names.now.binds | names.later.binds
                self._follow(path, statement, chains)
                for used in (used for used in chains if used[0] in free):
                    self._need(path, used)

    def _follow(self, path: Path, statement: ast.stmt, chains: list[Chain]) -> None:
        """Goes on into the files that the statement imports these from."""
        for node in ast.walk(statement):
            for alias, target in self.sources.imported(path, node):
                uses = [chain for chain in chains if alias in (chain[0], "*")]
                if not uses and node is not statement and isinstance(node, ast.ImportFrom):
                    uses = [(alias,)]  # Unused, but the import still has to work.
                for chain in uses if target[0] in PARTS else ():
                    self._enter(target + chain[alias != "*" :])

    def _enter(self, dotted: Chain) -> None:
        path, rest = self.sources.resolve(dotted)
        if path and rest:
            self.statements.setdefault(path, set())
            self._need(path, rest)
        else:
            self.is_dynamic = True

    def files(self) -> dict[Path, str]:
        """Each file's part of it, without comments or docstrings."""
        return {path: self._text(path, kept) for path, kept in self.statements.items()}

    def _text(self, path: Path, kept: set[ast.stmt]) -> str:
        body: list[ast.stmt] = []
        for statement in self.sources.body(path):
            if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
                body.append(statement)
            elif statement in kept:
                body.append(statement := without_docstrings(statement))
                if isinstance(statement, Import):
                    statement.names = [
                        alias
                        for alias in statement.names
                        if alias.name == "*" or Name(path, bound_by(alias)) in self.names
                    ]
        return ast.unparse(ast.Module(body, [])) + "\n"


class Sources:
    """A course's Python files, parsed when first needed."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._bodies: dict[Path, list[tuple[ast.stmt, set[str]]]] = {}

    def _parsed(self, path: Path) -> list[tuple[ast.stmt, set[str]]]:
        if path not in self._bodies:
            try:
                body = ast.parse(path.read_bytes()).body
            except (OSError, SyntaxError, ValueError):  # Whatever imports it will say so.
                body = []
            self._bodies[path] = [(statement, _changed_by(statement)) for statement in body]
        return self._bodies[path]

    def body(self, path: Path) -> list[ast.stmt]:
        return [statement for statement, _ in self._parsed(path)]

    def about(self, path: Path, name: str) -> list[ast.stmt]:
        """The statements that define or change `name`, or else those that import everything."""
        own = [statement for statement, names in self._parsed(path) if name in names]
        return own or [statement for statement, names in self._parsed(path) if "*" in names]

    def imported(self, path: Path, node: ast.AST) -> Iterator[tuple[str, Chain]]:
        """Each name that an import statement binds, with the dotted name that it stands for."""
        if isinstance(node, ast.Import):
            for alias in node.names:
                dotted = tuple(alias.name.split("."))
                yield bound_by(alias), dotted if alias.asname else dotted[:1]
        elif isinstance(node, ast.ImportFrom):
            package = path.relative_to(self.root).parts[: -node.level] if node.level else ()
            module = (*package, *(node.module.split(".") if node.module else ()))
            for alias in node.names if module else ():
                yield bound_by(alias), module if alias.name == "*" else (*module, alias.name)

    def resolve(self, dotted: Chain) -> tuple[Path | None, Chain]:
        """The file that a dotted name is in, and the rest of the name."""
        for length in range(len(dotted), 0, -1):
            stem = self.root.joinpath(*dotted[:length])
            for path in (stem / "__init__.py", stem.with_name(f"{stem.name}.py")):
                if path.is_file():
                    return path, dotted[length:]
        return None, ()

    def locate(self, name: str, folder: Path) -> Name | None:
        """Where a function that a rubric in `folder` names is defined, if in this course."""
        *module, member = name.split(".")
        if module:
            base = () if module[0] in PARTS else folder.relative_to(self.root).parts
            path, rest = self.resolve((*base, *module, member))
            return self._origin(Name(path, member)) if path and rest == (member,) else None
        for path in sorted(folder.glob("*.py")):
            if any(not isinstance(found, Import) for found in self.about(path, member)):
                return Name(path, member)
        return None

    def _origin(self, name: Name, steps: int = 10) -> Name:
        for statement in self.about(*name) if steps else ():
            target = dict(self.imported(name.path, statement)).get(name.name)
            if target and target[0] in PARTS:
                path, rest = self.resolve(target)
                if path and len(rest) == 1:
                    return self._origin(Name(path, rest[0]), steps - 1)
        return name


def without_docstrings(statement: ast.stmt) -> ast.stmt:
    """A copy, without any statement that is only text."""
    statement = copy.deepcopy(statement)
    for node in ast.walk(statement):
        for field in ("body", "orelse", "finalbody"):
            if (block := getattr(node, field, None)) and isinstance(block, list):
                setattr(node, field, [line for line in block if not _is_text(line)] or [ast.Pass()])
    return statement


def _is_text(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _changed_by(statement: ast.stmt) -> set[str]:
    return set() if is_main_guard(statement) else names_of(statement).changes


def _chains(node: ast.AST) -> Iterator[Chain]:
    attributes: list[str] = []
    while isinstance(node, ast.Attribute):
        attributes.insert(0, node.attr)
        node = node.value
    if isinstance(node, ast.Name):
        yield (node.id, *attributes)
    else:
        for child in ast.iter_child_nodes(node):
            yield from _chains(child)
