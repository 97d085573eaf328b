"""What a submission's text defines and imports, found without running any of it."""

import ast
import contextlib
import difflib
import re
import warnings
from bisect import bisect
from collections.abc import Collection, Iterable, Iterator
from typing import Literal, NamedTuple

from grader.results import Note, Place, Source
from grader.submission import magics
from grader.submission.compiler import Branch, Compiler, branches, remembering
from grader.submission.file_choice import in_natural_order, is_from_starter, is_named, is_side_file
from grader.submission.hand_in import Submission
from grader.submission.imports import needed_and_idle
from grader.submission.names import DEFINITIONS, Names, names_of
from grader.submission.parser import UNREADABLE, Skipped, explain, parse
from grader.submission.statements import Statement, module_path
from grader.submission.steps import Step, step_of

_DEFINES = re.compile(r"^(?:def|class) +(\w+)", re.MULTILINE)
_RUN = re.compile(r"%?run +(?:-i +)?\S*?(\w+)(?:\.py|\.ipynb)?[\"']? *")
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

    def __init__(self, submission: Submission, main: str = "") -> None:
        """`main` is the file that the assignment asks for, if it names one."""
        self._main = main
        self.notebooks = submission.notebooks
        self.sources = {source.name: source for source in submission.sources}
        self.data = submission.data
        self.statements: dict[str, list[Statement]] = {name: [] for name in self.sources}
        self.steps: dict[str, list[Step]] = {name: [] for name in self.sources}
        self.notes: dict[str, list[Note]] = {name: [] for name in self.sources}
        self.imports, self._idle = needed_and_idle([source.text for source in submission.sources])
        self.packages = {module.partition(".")[0] for module in self.imports}
        self.idle: set[tuple[str, int]] = set()  # Slow imports that no other line has a use for.
        self.fallbacks: set[tuple[str, int]] = set()  # Statements of ours, to run only if needed.
        self._definitions: dict[str, list[Definition]] = {}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for source in submission.sources:
                self._read(source)

    def _read(self, source: Source) -> None:
        compiler, lines = Compiler(source.name, bool(source.cells)), source.text.split("\n")
        for part in _with_last_values(source, list(parse(source))):
            if isinstance(part, Skipped):
                self._skip(source, part)
                continue
            for node, branch in branches(part):
                step = self._add(source, compiler, node, branch)
                if step and step.is_opaque and (run := _RUN.fullmatch(lines[step.line - 1])):
                    step.names.imports.add(run[1])
        if "%%" in source.text:
            self._read_written_modules(source, compiler, lines)

    def _add(
        self, source: Source, compiler: Compiler, node: ast.stmt, branch: Branch = ""
    ) -> Step | None:
        try:
            self.statements[source.name].append(compiler.compile(node, branch))
        except UNREADABLE as error:
            line = getattr(error, "lineno", None) or node.lineno
            heading = f"def {node.name}" if isinstance(node, ast.FunctionDef) else ""
            self._skip(source, Skipped(line, f"Skipped: {explain(error)}", line, heading))
            return None
        self.steps[source.name].append(step := step_of(node))
        if isinstance(node, ast.Import) and node.names[0].name.partition(".")[0] in self._idle:
            self.idle.add((source.name, step.line))
            return step
        if step.is_opaque and not step.is_definition:
            self._define("*", Definition("bound", source.name, step.line))
        for name, kind, line in _bindings(node, step.names):
            self._define(name, Definition(kind, source.name, line))
        return step

    def _define(self, name: str, definition: Definition) -> None:
        self._definitions.setdefault(name, []).append(definition)

    def _read_written_modules(self, source: Source, compiler: Compiler, lines: list[str]) -> None:
        """What a `%%writefile` cell defines counts, even if the notebook never imports it."""
        for start, end in zip(source.cells, [*source.cells[1:], len(lines) + 1]):
            module = magics.written_module("\n".join(lines[start - 1 : end - 1]))
            for line in range(start, end) if module else ():
                if found := _DEFINES.match(lines[line - 1]):
                    name = found[1]
                    text = f"try: {name}\nexcept NameError: from {module} import {name}"
                    with contextlib.suppress(SyntaxError):
                        node = ast.increment_lineno(ast.parse(text), line - 1).body[0]
                        self._add(source, compiler, node)
                        self.fallbacks.add((source.name, line))
                        self._define(name, Definition("written", source.name, line))

    def _skip(self, source: Source, part: Skipped) -> None:
        if len(self.notes[source.name]) < 100:
            self.notes[source.name].append(Note(part.message, source.place(part.line)))
        if part.text:
            self.steps[source.name].append(step_of(part))
        for name in _DEFINES.findall(part.text):
            error = part.message.removeprefix("Skipped: ")
            self._define(name, Definition("broken", source.name, part.line, error))

    def files_named(self, modules: Iterable[str]) -> list[str]:
        """The files that importing these dotted names may run, from whichever folder."""
        parts = {part for module in modules for part in module.split(".")}
        return [file for file in self.sources if module_path(file).rpartition(".")[2] in parts]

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

        First comes the file that the assignment names. Then written code comes before a stub, a
        file that is not named as a copy or draft, one made from the starter, the one that writes
        more of `wanted`, and the name that sorts last, so that `hw1 (2).py` beats `hw1.py`.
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
            is_asked_for = is_named(file, self._main) and candidate.kind != "bound"
            standing = not is_side_file(file), is_from_starter(self.sources[file])
            by_name = in_natural_order(file), file
            return is_asked_for, _RANKS[candidate.kind], standing, written, by_name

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


def _with_last_values(source: Source, parts: list[ast.stmt | Skipped]) -> list[ast.stmt | Skipped]:
    """Has each cell keep its value in `_`, if the notebook reads that name and never sets it."""
    if not source.cells or not re.search(r"(?<!for )\b_\b", source.text):
        return parts
    nodes = [part for part in parts if not isinstance(part, Skipped)]
    uses = [names_of(node).now for node in nodes]
    if any("_" in use.binds for use in uses) or not any("_" in use.reads for use in uses):
        return parts
    last = set({bisect(source.cells, node.lineno): node for node in nodes}.values())
    return [remembering(p) if isinstance(p, ast.Expr) and p in last else p for p in parts]


def _squashed(name: str) -> str:
    return name.lower().replace("_", "")[:100]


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


def is_stub(node: ast.AST) -> bool:
    """Whether this does nothing but hold a docstring and raise NotImplementedError."""
    if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
        # A base class or a decorator may do the work of an empty body, but not of one that raises.
        borrows = node.decorator_list or isinstance(node, ast.ClassDef) and node.bases
        raises = (isinstance(part, ast.Raise) for part in ast.walk(node))
        return all(map(is_stub, node.body)) and (not borrows or any(raises))
    if isinstance(node, ast.Raise):
        raised = node.exc.func if isinstance(node.exc, ast.Call) else node.exc
        return isinstance(raised, ast.Name) and raised.id == "NotImplementedError"
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant) or ast.unparse(node) == "super().__init__()"
    return isinstance(node, ast.Pass)
