"""A submission made of the statements that some definitions need, each on its own line still."""

import ast
import difflib
import re
import sys
from collections.abc import Collection, Iterable
from types import ModuleType

from grader.course.questions.students import marked_students, marker
from grader.results import Source
from grader.student.notebook.own_files import data_files, read_file, with_own_modules
from grader.student.notebook.remakes import Remade, remake
from grader.student.notebook.workspace import Workspace
from grader.submission.hand_in import Submission
from grader.submission.names import Uses

_ANSWER_FILES = ["answers.yaml", "answers.yml"]


def _in_place(uses: Uses) -> set[str]:
    return uses.alters | uses.updates | uses.passes


class Gathering:
    """Collects the statements of a session that the definitions to be checked need."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._end = workspace, len(workspace.steps)
        self._steps = [step for _, step in workspace.steps]
        self._kept: set[int] = set()
        self._remade: dict[str, Remade] = {}
        self._asked: set[tuple[str, int]] = set()
        self._pending: list[tuple[str, int]] = []
        self._files: list[str] = []
        self._first_need = self._end  # The first step that reads a remade value.
        self._altering: dict[str, set[int]] = {}
        for index, step in enumerate(self._steps):
            for name in self._altered_by(index):
                self._altering.setdefault(name, set()).add(index)
            if step.is_setting:
                self._keep(index, self._end)

    def add(self, id: str, is_question: bool, ids: Collection[str]) -> None:
        """Adds the definition of `id`, or else what may be a misspelling, so that it is named."""
        workspace, names = self._workspace, [id]
        if is_question:
            self._files = _ANSWER_FILES
        if not workspace.binders(id) and id not in workspace.values:
            others = {name.lower(): name for name in workspace.bound_names if name not in ids}
            names = [others[name] for name in difflib.get_close_matches(id, others, cutoff=0.7)]
        self._pending += [(name, self._end) for name in names]
        while self._pending:
            if (wanted := self._pending.pop()) not in self._asked:
                self._asked.add(wanted)
                self._find(*wanted)

    def _altered_by(self, index: int) -> set[str]:
        """What a step may change in place, itself or through the functions that it calls."""
        step, workspace = self._steps[index], self._workspace
        altered, called = _in_place(step.names.now), list(step.names.now.reads)
        for name in called:
            for at in [at for at in workspace.binders(name) if at < index][-1:]:
                later = self._steps[at].names.later
                altered |= _in_place(later) | later.binds
                called += later.reads - set(called)
        for name in (aliased := list(altered)):  # After `b = a`, a change to `b` changes `a`.
            for at in [at for at in workspace.binders(name) if at < index][-1:]:
                aliased += self._steps[at].shares - altered
                altered |= self._steps[at].shares
        if isinstance(step.node, ast.Expr) and step.names.now.reads & {"grader", "check", "help"}:
            return set()
        return {name for name in altered if not isinstance(workspace.values.get(name), ModuleType)}

    def _find(self, name: str, before: int) -> None:
        """Keeps what gave `name` the value that it had just before that step."""
        workspace = self._workspace
        binders = [index for index in workspace.binders(name) if index < before]
        start = max((index for index in binders if self._steps[index].replaces), default=0)
        changes = set() if name in workspace.adopted else self._altering.get(name, set())
        is_unexplained = not workspace.binders(name) and not self._is_starred(name)
        is_live = name in workspace.values and not name.startswith("__")
        if is_unexplained and is_live:
            self._first_need = min(self._first_need, before)
            self._remade[name] = remake(name, workspace.values[name], workspace.name)
            self._pending += [(other, self._end) for other in self._remade[name].needs]
            return
        for index in (*binders, *changes):
            if start <= index < before:
                self._keep(index, before)

    def _keep(self, index: int, used_at: int) -> None:
        """A function reads its global names when it is called, which may be long after."""
        cell, step = self._workspace.steps[index]
        self._kept.add(index)
        self._pending += [(name, index) for name in step.names.now.reads]
        self._pending += [(name, used_at) for name in step.names.later.reads]
        if (
            reads := step.names.now.reads
        ):  # It may wrap a function in an object that calls it later.
            self._pending += [(name, used_at) for name in self._read_through(reads, index)]
        for other in (index - 1, index + 1):  # Statements that share a line go together.
            if 0 <= other < self._end and other not in self._kept:
                at, beside = self._workspace.steps[other]
                if at == cell and beside.first <= step.last and step.first <= beside.last:
                    self._keep(other, used_at)

    def _read_through(self, names: set[str], before: int) -> set[str]:
        """What the functions among or behind these names will read when they are called."""
        later: set[str] = set()
        pending, seen = [(name, before) for name in names], set()
        while pending:
            name, before = pending.pop()
            for at in [at for at in self._workspace.binders(name) if at < before][-1:]:
                if at not in seen:
                    seen.add(at)
                    later |= self._steps[at].names.later.reads
                    pending += [(other, at) for other in self._steps[at].names.now.reads]
        return later

    def _is_starred(self, name: str) -> bool:
        """Whether `from module import *` gave the name its value."""
        imports = (
            s.node for s in self._steps if s.is_setting and isinstance(s.node, ast.ImportFrom)
        )
        modules = (sys.modules.get(node.module or "") for node in imports)
        value = self._workspace.values.get(name)
        return name not in self._workspace.adopted and any(
            getattr(module, name, self) is value for module in modules
        )

    def uses(self, names: Iterable[str]) -> list[str]:
        """Those of `names` that the gathered code mentions."""
        text = "\n".join(source.text for source in self._sources())
        asked = {name for name, _ in self._asked}
        return [name for name in names if name in asked or re.search(rf"\b{name}\b", text)]

    def submission(self, student: str) -> Submission:
        """What has been gathered, with the modules and data files that it uses."""
        sources = sorted(self._sources(), key=lambda source: source.name)
        data = data_files(self._files, sources, self._workspace.folder)
        return Submission(student, sources=sources, data=data)

    def _sources(self) -> list[Source]:
        files = {made.file.name: made.file for made in self._remade.values() if made.file}
        files.pop(self._workspace.name, None)
        return with_own_modules([self._source(), *(read_file(*file) for file in files.items())])

    def _source(self) -> Source:
        workspace = self._workspace
        written = [cell.split("\n") for cell in workspace.cells] or [[""]]
        cells = [[""] * len(lines) for lines in written]
        for index in self._kept:
            at, step = workspace.steps[index]
            cells[at][step.first - 1 : step.last] = written[at][step.first - 1 : step.last]
        made = list(self._remade.values())
        extra = [line for one in made for line in one.code.split("\n")]
        if not workspace.cells:  # A traceback must not show these lines as the student's.
            cells[0] = [""] * max((one.lines for one in made), default=0) + extra
        else:  # At the end of a cell they change no line's number.
            needed = workspace.steps[self._first_need][0] if self._first_need < self._end else 0
            cells[needed - 1] += extra
        marked = [id for cell in workspace.cells for id in marked_students([cell])]
        cells[-1] += [marker(id) for id in marked[-1:]]
        starts, line = [], 1
        for lines in cells:
            starts.append(line)
            line += len(lines)
        text = "".join(f"{line}\n" for lines in cells for line in lines)
        return Source(workspace.name, text, starts if workspace.is_notebook else [])
