"""Which top-level statements of a submission its answers need, and which they only might."""

import ast
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from grader.submission.names import DEFINITIONS, FUNCTIONS, is_plain_function
from grader.submission.program import Program
from grader.submission.slice import Slice
from grader.submission.statements import Shield
from grader.submission.steps import Step

Line = tuple[str, int]  # A file, and the line on which a statement starts.

# Words for the ways in which one statement can reach another without a name in common.
_READS_FILES = re.compile(
    r"open|load|read|from(file|txt)|connect|glob|dir|walk|exist|isfile|env|path|data(set)?s?$"
    r"|folder|import|__shell__",
    re.IGNORECASE,
)
_WRITES_FILES = re.compile(
    r"open|save|^to_|tofile|dump|write|extract|unpack|copy|dir|connect|execute|commit|rename|move"
    r"|env|path|download|retrieve|unlink|touch|getcontext|^set|system|^run|__shell__",
    re.IGNORECASE,
)
_DRAWS = re.compile(
    r"rand|sample|shuffle|choice|split|permut|uniform|normal|gauss|^rvs|^fit|^make_|torch",
    re.IGNORECASE,
)
_UNPICKLES = {"load", "loads", "read_pickle"}  # A pickle names classes that the code need not.
_MOST_WIDENINGS, _MOST_IMPORT_ROUNDS = 5, 12


class _Exposure(NamedTuple):
    """The ways in which the other statements of a file could reach the needed ones."""

    names: set[str]  # That the needed steps read.
    linked: set[str]  # Those that hold data, and whatever was made from them or refers to them.
    reads_files: bool
    uses_helpers: bool
    last_draw: int  # The index of the last needed step that may draw random numbers.


class Needs:
    """The statements behind `wanted`, each a file and a top-level name, and behind `also`."""

    def __init__(
        self, program: Program, wanted: Iterable[tuple[str, str]], also: Iterable[Line] = ()
    ) -> None:
        self._program = program
        self._slices: dict[str, Slice] = {}
        self._wanted = list(wanted)
        for file, name in self._wanted:
            self._want(file, name)
        self._at: dict[Line, list[int]] = {}
        for file, steps in program.steps.items():
            for index, step in enumerate(steps):
                self._at.setdefault((file, step.line), []).append(index)
        self._add(also)

    def widen(self) -> None:
        """Counts as needed every statement that might matter."""
        for _ in range(_MOST_WIDENINGS):
            others = (line for line in self._at if line not in self.lines)
            if not (doubtful := [line for line in others if self.may_need(*line)]):
                return
            self._add(doubtful)

    def _add(self, lines: Iterable[Line]) -> None:
        for file, line in lines:
            for index in self._at.get((file, line), []):
                self._slice(file).keep(index)
        self._follow_imports()
        self._exposures: dict[str, _Exposure] = {}
        self.lines = {(file, step.line) for file, step in self.steps()}
        self.imports = {module for _, step in self.steps() for module in step.names.imports}
        self.words = {word for _, step in self.steps() for word in _words(step)}

    def steps(self) -> Iterator[tuple[str, Step]]:
        """Each needed step, with its file."""
        for file, kept in self._slices.items():
            yield from ((file, kept.steps[index]) for index in sorted(kept.kept))

    def _slice(self, file: str) -> Slice:
        if file not in self._slices:
            kept = self._slices[file] = Slice(self._program.steps[file])
            has_opaque = any(step.is_opaque for step in kept.steps)
            for index, step in enumerate(kept.steps):
                runs = [step, *kept.reached_by(index)] if has_opaque else []
                is_opaque = step.makes_calls and any(other.is_opaque for other in runs)
                if step.is_setting or step.moves or is_opaque:
                    kept.keep(index)
        return self._slices[file]

    def _want(self, file: str, name: str) -> None:
        """Keeps every step that sets the name: a later one may fail, or be one that hides it."""
        kept = self._slice(file)
        kept.add(name)
        for index in kept.binders(name):
            kept.keep(index)

    def _follow_imports(self) -> None:
        """Of an imported file, whatever the needed code has a word for is needed."""
        if len(self._program.sources) == 1:
            return
        done: set[tuple[str, str]] = set()
        for _ in range(_MOST_IMPORT_ROUNDS):
            modules = {module for _, step in self.steps() for module in step.names.imports}
            words = {word for _, step in self.steps() for word in _words(step)}
            if words & {"import_module", "__import__"}:
                files = list(self._program.sources)
            else:
                files = self._program.files_named(modules)
            new = {(f, word) for f in files for word in self._slice(f).bound & words}
            if new <= done and all(word in words for _, s in self.steps() for word in _words(s)):
                return
            for file, word in sorted(new - done):
                self._slices[file].add(word)
            done |= new
        for file, steps in self._program.steps.items():  # Too tangled to follow.
            self._slice(file).kept.update(range(len(steps)))

    def may_need(self, file: str, line: int) -> bool:
        """Whether a statement that was not found to be needed could matter all the same.

        It could through an object that both use, a file, a random generator or a helper module.
        """
        if file not in self._slices:
            return False
        kept = self._slices[file]
        shared, linked, reads_files, uses_helpers, last_draw = self._exposure(file)
        for index in self._at.get((file, line), []):
            step = kept.steps[index]
            behind = [step, *kept.reached_by(index)]
            now = step.names.now
            read = now.reads.union(*(other.names.later.reads for other in behind))
            # A call for its effect, such as `plt.xlim(0, 1)`, may change a setting of the module.
            changed = now.binds | (now.updates if isinstance(step.node, ast.Expr) else set())
            if changed & shared or read & linked:
                return True
            if step.is_definition and self.words & _UNPICKLES:
                return True
            if not step.makes_calls:
                continue
            words = step.names.attributes.union(*(_words(s) for s in behind if s.is_definition))
            if reads_files and any(map(_WRITES_FILES.search, words | step.names.now.calls)):
                return True
            if step.is_shell_command and self._has_absent_modules():
                return True
            modules = {module for other in behind for module in other.names.imports}
            if uses_helpers and self._program.files_named(modules):
                return True
            if index < last_draw:
                return True
        return False

    def _has_absent_modules(self) -> bool:
        """Whether a needed import may be of a file that has yet to be unpacked or copied."""
        packages = {module.partition(".")[0] for module in self.imports}
        return not packages <= sys.stdlib_module_names | {"numpy", "pandas", "scipy"}

    def _exposure(self, file: str) -> _Exposure:
        if file not in self._exposures:
            kept = self._slices[file]
            draws = (index for index in sorted(kept.kept, reverse=True) if self._draws(kept, index))
            linked = {name for name, before in kept.asked if self._is_data(kept, name, before)}
            for step in kept.steps:
                if step.names.reads & linked:
                    linked |= step.names.now.binds | step.names.now.alters
            self._exposures[file] = _Exposure(
                {name for name, _ in kept.asked},
                linked,
                any(map(_READS_FILES.search, self.words)),
                bool(self._program.files_named(self.imports)),
                next(draws, -1),
            )
        return self._exposures[file]

    def _is_data(self, kept: Slice, name: str, before: int) -> bool:
        """Whether a call could change the value. What comes from a library is taken as fixed."""
        if (at := kept.last_binder(name, before)) is None:
            return False
        step = kept.steps[at]
        if isinstance(step.node, FUNCTIONS):
            return not is_plain_function(step.node)
        if kept.is_fixed(name, before):
            return False
        is_import = isinstance(step.node, ast.ImportFrom)
        return not is_import or bool(self._program.files_named(step.names.imports))

    def changed_by_calls(self) -> Iterator[str]:
        """The global names that the needed functions change, and then those that they might."""
        for file, step in self.steps():
            later, kept = step.names.later, self._slices[file]
            yield from sorted(name for name in later.binds | later.alters if name != "*")
            yield from sorted(n for n in later.updates if self._is_data(kept, n, len(kept.steps)))
        for file, step in self.steps():
            later, kept = step.names.later, self._slices[file]
            used = later.values | later.owners
            yield from sorted(n for n in used if self._is_data(kept, n, len(kept.steps)))

    def _draws(self, kept: Slice, index: int) -> bool:
        behind = [kept.steps[index], *kept.reached_by(index)]
        words = (word for step in behind for word in _words(step))
        step = kept.steps[index]
        return step.makes_calls and not step.is_setting and any(map(_DRAWS.search, words))

    def shields(self, file: str, exercises: Collection[str]) -> dict[str, Shield]:
        """The names in `file` that must keep the meaning that the needed functions rely on."""
        if file not in self._slices:
            return {}
        functions = [step for own, step in self.steps() if own == file and step.names.later.reads]
        as_data = {name for _, name in self._wanted}
        for step in functions:
            as_data |= step.names.later.values | step.names.later.binds
        found: dict[str, Shield] = {}
        for step in functions:
            later = step.names.later
            for name in (later.calls | later.owners) - as_data:
                line, attributes = found.get(name, Shield(step.line))
                if name in later.owners:
                    attributes = tuple(sorted({*attributes, *step.names.attributes}))
                found[name] = Shield(line, attributes)
        for name in exercises:
            if any(d.kind == "written" for d in self._program.definitions_in(file, name)):
                found[name] = Shield(0)
        return found

    def set_again(self) -> Iterator[tuple[str, Line]]:
        """Each variable that a needed function reads, and a line below it that sets it anew."""
        for file, kept in self._slices.items():
            functions = [
                i for i in sorted(kept.kept) if isinstance(kept.steps[i].node, DEFINITIONS)
            ]
            for index in functions:
                later = kept.steps[index].names.later
                for name in sorted(later.values - later.binds):
                    binders = kept.binders(name)
                    if binders and binders[0] < index < binders[-1]:
                        yield name, (file, kept.steps[binders[-1]].line)


def _words(step: Step) -> set[str]:
    imported = {part for module in step.names.imports for part in module.split(".")}
    is_import = isinstance(step.node, ast.Import | ast.ImportFrom)
    return imported if is_import else step.names.reads | step.names.attributes | imported
