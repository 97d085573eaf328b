"""What a submission's text defines and imports, found without running any of it."""

import __future__

import ast
import builtins
import copy
import difflib
import marshal
import re
import warnings
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from grader.results import Note, Place, Source
from grader.submission.hand_in import Submission
from grader.submission.imports import needed_and_idle
from grader.submission.names import DEFINITIONS, Names, names_of
from grader.submission.parser import UNREADABLE, Skipped, explain, parse
from grader.submission.statements import Statement, module_path

_DEFINES = re.compile(r"^(?:def|class) +(\w+)", re.MULTILINE)
_RUN = re.compile(r"%run +(?:-i +)?(?:\./)?([A-Za-z_]\w*)\.(?:py|ipynb) *")
_SUPERSEDED = re.compile(r"(?<![a-z])(old|backup|bak|draft|scratch)(?![a-z])", re.IGNORECASE)
_Kind = Literal["written", "broken", "bound", "stub"]
_RANKS: dict[_Kind, int] = {"written": 3, "broken": 2, "bound": 1, "stub": 0}


class Definition(NamedTuple):
    """A line that defines a name. If `bound`, by an import or assignment, it may be no function."""

    kind: _Kind
    file: str
    line: int
    error: str = ""


class Program:
    """A submission's files, each compiled a statement at a time."""

    def __init__(self, submission: Submission) -> None:
        self.sources = {source.name: source for source in submission.sources}
        self.data = submission.data
        self.statements: dict[str, list[Statement]] = {name: [] for name in self.sources}
        self.notes: dict[str, list[Note]] = {name: [] for name in self.sources}
        self.imports, self._idle = needed_and_idle([source.text for source in submission.sources])
        self._definitions: dict[str, list[Definition]] = {}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for source in submission.sources:
                self._read(source)

    def _read(self, source: Source) -> None:
        compiled = []
        for part in self._parts(source):
            if isinstance(part, Skipped):
                self._skip(source, part)
                continue
            if isinstance(part, ast.Import) and part.names[0].name.partition(".")[0] in self._idle:
                continue
            try:
                self.statements[source.name].append(_compile(part, source.name))
            except UNREADABLE as error:
                line = getattr(error, "lineno", None) or part.lineno
                heading = f"def {part.name}" if isinstance(part, ast.FunctionDef) else ""
                self._skip(source, Skipped(line, f"Skipped: {explain(error)}", text=heading))
                continue
            compiled.append((part.lineno, names := names_of(part)))
            for name, kind, line in _bindings(part, names):
                self._definitions.setdefault(name, []).append(Definition(kind, source.name, line))
        for name, line in _hidden_builtins(compiled).items():
            self.statements[source.name].append(Statement(line, "builtin", name.encode()))

    def _parts(self, source: Source) -> Iterator[ast.stmt | Skipped]:
        """`%run util.py` is read as `from util import *`, if that file was handed in."""
        lines = source.text.split("\n")
        for part in parse(source):
            run = _RUN.fullmatch(lines[part.line - 1]) if isinstance(part, Skipped) else None
            if isinstance(part, Skipped) and run and self._has_module(run[1]):
                node = ast.fix_missing_locations(ast.ImportFrom(run[1], [ast.alias("*")], 0))
                yield ast.increment_lineno(node, part.line - 1)
            else:
                yield part

    def _has_module(self, name: str) -> bool:
        return any(module_path(file).rpartition(".")[2] == name for file in self.sources)

    def _skip(self, source: Source, part: Skipped) -> None:
        if len(self.notes[source.name]) < 100:
            self.notes[source.name].append(Note(part.message, source.place(part.line)))
        for name in _DEFINES.findall(part.text):
            error = part.message.removeprefix("Skipped: ")
            broken = Definition("broken", source.name, part.line, error)
            self._definitions.setdefault(name, []).append(broken)

    def defined(self, names: Collection[str]) -> list[str]:
        """Those of `names` that have a function or class, in the order of their definitions."""
        return [
            name
            for name, found in self._definitions.items()
            if name in names and any(definition.kind != "bound" for definition in found)
        ]

    def nearly_defined(self, names: Collection[str]) -> list[str]:
        """Those of `names` that a function is surely a misspelling of, or else that are nested."""
        squashed = {_squashed(name): name for name in names}
        own = [_squashed(name) for name in self.defined(self._definitions)[:200]]
        close = (difflib.get_close_matches(name, squashed, n=1, cutoff=0.8) for name in own)
        misspelt = list(dict.fromkeys(squashed[match[0]] for match in close if match))
        return misspelt or [name for name in names if self.indented(name)]

    def place(self, definition: Definition) -> Place:
        """Where a definition is."""
        return self.sources[definition.file].place(definition.line)

    def definitions_in(self, file: str, name: str) -> list[Definition]:
        """Every definition of `name` in one file, in order."""
        return [found for found in self._definitions.get(name, []) if found.file == file]

    def candidates(self, name: str, wanted: Collection[str]) -> list[Definition]:
        """Each file's definition of `name`, the one to grade first.

        Written code comes before a starter, then the file that writes more of `wanted`, then the
        one that is not named as a draft, then the one whose name sorts last, so that `hw1 (2).py`
        comes before `hw1.py`.
        """
        files = {found.file for found in self._definitions.get(name, [])}
        found = [self._final(file, name) for file in files]
        if not found:
            return self._definitions.get("*", [])[-1:]
        if len(found) == 1:
            return found

        def merit(candidate: Definition) -> tuple[object, ...]:
            written = sum(
                any(d.kind == "written" for d in self.definitions_in(candidate.file, other))
                for other in wanted
            )
            file = candidate.file
            current = not _SUPERSEDED.search(file)
            return _RANKS[candidate.kind], written, current, _natural(file), file

        return sorted(found, key=merit, reverse=True)

    def _final(self, file: str, name: str) -> Definition:
        """The last definition that Python can read wins, as it does when the file is run."""
        found = self.definitions_in(file, name)
        readable = [d for d in found if d.kind in ("written", "stub")]
        if readable and readable[-1].kind == "written":
            return readable[-1]
        since = found[found.index(readable[-1]) :] if readable else found
        return max(reversed(since), key=lambda d: _RANKS[d.kind])

    def near_miss(self, name: str, others: Collection[str]) -> tuple[str, Place] | None:
        """The name and place of a function that is nearly called `name`."""
        own = {
            _squashed(other): other
            for other, found in self._definitions.items()
            if other not in others and found[-1].kind == "written"
        }
        wanted = _squashed(name)
        close = difflib.get_close_matches(wanted, own, n=1, cutoff=0.72)
        close = close or [other for other in own if wanted in other]
        if not close:
            return None
        return own[close[0]], self.place(self._definitions[own[close[0]]][-1])

    def indented(self, name: str) -> Place | None:
        """Where `name` is defined inside something else, such as a class or `main`."""
        heading = re.compile(rf"^[ \t]+(?:def|class) +{re.escape(name)} *[(:]", re.MULTILINE)
        for source in self.sources.values():
            if found := heading.search(source.text):
                return source.place(source.text.count("\n", 0, found.start()) + 1)
        return None


def _squashed(name: str) -> str:
    return name.lower().replace("_", "")[:100]


def _natural(file: str) -> list[str]:
    return [part.zfill(20) for part in re.findall(r"\d+|\D+", file.partition(".")[0].lower())]


def _compile(node: ast.stmt, file: str) -> Statement:
    """Annotations are never evaluated, so a type hint whose import is missing does no harm."""
    flags = __future__.annotations.compiler_flag
    code = compile(ast.Module([_salvaging(node)], []), file, "exec", flags, dont_inherit=True)
    kind = "other"
    if isinstance(node, ast.FunctionDef):
        defaults = [*node.args.defaults, *filter(None, node.args.kw_defaults)]
        if not node.decorator_list and all(isinstance(d, ast.Constant) for d in defaults):
            kind = "definition"
    elif _imports(node) or isinstance(node, ast.Try) and all(map(_imports, node.body)):
        kind = "import"
    return Statement(node.lineno, kind, marshal.dumps(code))


def _salvaging(node: ast.stmt) -> ast.stmt:
    """`import torch, math`, changed so that it still binds `math` when it fails on `torch`."""
    if not isinstance(node, (ast.Import, ast.ImportFrom)) or len(node.names) == 1:
        return node
    if isinstance(node, ast.ImportFrom) and node.module == "__future__":
        return node
    lines, single = [f"try: {ast.unparse(node)}", "except ImportError:"], copy.copy(node)
    for name in node.names[1:100]:
        single.names = [name]
        lines += [f" try: {ast.unparse(single)}", " except ImportError: pass"]
    guarded = ast.parse("\n".join([*lines, " raise"])).body[0]
    for inner in ast.walk(guarded):
        ast.copy_location(inner, node)
    return guarded


def _imports(node: ast.stmt) -> bool:
    return isinstance(node, (ast.Import, ast.ImportFrom))


def _bindings(statement: ast.stmt, names: Names) -> Iterator[tuple[str, _Kind, int]]:
    """The names that a statement defines, each with its kind and line."""
    unexplained, pending = set(names.now.binds), [statement]
    while pending:  # Not by recursion: a long `elif` chain is deep.
        node = pending.pop()
        if isinstance(node, DEFINITIONS):
            unexplained.discard(node.name)
            yield node.name, "stub" if is_stub(node) else "written", node.lineno
        elif isinstance(node, ast.Assign | ast.AnnAssign) and isinstance(node.value, ast.Lambda):
            for name in names_of(node).now.binds:
                unexplained.discard(name)
                yield name, "written", node.lineno
        elif not isinstance(node, ast.expr):
            pending += reversed(list(ast.iter_child_nodes(node)))  # type: ignore[arg-type]
    yield from ((name, "bound", statement.lineno) for name in sorted(unexplained))


def _hidden_builtins(statements: list[tuple[int, Names]]) -> dict[str, int]:
    """Built-ins that functions only call and a variable hides, with the line that last sets it."""
    called = {name for _, names in statements for name in names.later.calls}
    for _, names in statements:
        called -= names.later.values | names.later.owners | names.later.binds
    called &= vars(builtins).keys()
    return {name: line for line, names in statements for name in names.now.binds & called}


def is_stub(node: ast.AST) -> bool:
    """Whether this does nothing but hold a docstring and raise NotImplementedError."""
    if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
        inherits = isinstance(node, ast.ClassDef) and node.bases
        return not inherits and not node.decorator_list and all(map(is_stub, node.body))
    if isinstance(node, ast.Raise):
        raised = node.exc.func if isinstance(node.exc, ast.Call) else node.exc
        return isinstance(raised, ast.Name) and raised.id == "NotImplementedError"
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    return isinstance(node, ast.Pass)
