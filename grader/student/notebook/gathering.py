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
from grader.submission.slice import Slice

_ANSWER_FILES = ["answers.yaml", "answers.yml"]


class Gathering(Slice):
    """Collects the statements of a session that the definitions to be checked need."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        super().__init__([step for _, step in workspace.steps])
        self._remade: dict[str, Remade] = {}
        self._files: list[str] = []
        self._first_need = len(self.steps)  # The first step that reads a remade value.
        for index, step in enumerate(self.steps):
            if step.is_setting:
                self.keep(index)

    def add_answer(self, id: str, is_question: bool, ids: Collection[str]) -> None:
        """Adds the definition of `id`, or else what may be a misspelling, so that it is named."""
        workspace, names = self._workspace, [id]
        if is_question:
            self._files += _ANSWER_FILES
        if not workspace.binders(id) and id not in workspace.values:
            others = {name.lower(): name for name in workspace.bound_names if name not in ids}
            names = [others[name] for name in difflib.get_close_matches(id, others, cutoff=0.7)]
        for name in names:
            self.add(name)

    def add_file(self, name: str) -> None:
        """Adds a file that lies beside the notebook, and is an answer by itself."""
        self._files.append(name)

    def binders(self, name: str) -> list[int]:
        return self._workspace.binders(name)

    def is_fixed(self, name: str, before: int) -> bool:
        return isinstance(self._workspace.values.get(name), ModuleType)

    def on_one_line(self, first: int, second: int) -> bool:
        cells = self._workspace.steps[first][0], self._workspace.steps[second][0]
        return cells[0] == cells[1] and super().on_one_line(first, second)

    def find(self, name: str, before: int) -> None:
        """Remakes a live value that no step explains."""
        workspace = self._workspace
        is_unexplained = not workspace.binders(name) and not self._is_starred(name)
        if is_unexplained and name in workspace.values and not name.startswith("__"):
            self._first_need = min(self._first_need, before)
            self._remade[name] = remake(name, workspace.values[name], workspace.name)
            self._pending += [(other, len(self.steps)) for other in self._remade[name].needs]
        else:
            super().find(name, before)

    def _is_starred(self, name: str) -> bool:
        """Whether `from module import *` gave the name its value."""
        imports = (
            s.node for s in self.steps if s.is_setting and isinstance(s.node, ast.ImportFrom)
        )
        modules = (sys.modules.get(node.module or "") for node in imports)
        value = self._workspace.values.get(name)
        return name not in self._workspace.adopted and any(
            getattr(module, name, self) is value for module in modules
        )

    def uses(self, names: Iterable[str]) -> list[str]:
        """Those of `names` that the gathered code mentions."""
        text = "\n".join(source.text for source in self._sources())
        asked = {name for name, _ in self.asked}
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
        for index in self.kept:
            at, step = workspace.steps[index]
            cells[at][step.first - 1 : step.last] = written[at][step.first - 1 : step.last]
        made = list(self._remade.values())
        extra = [line for one in made for line in one.code.split("\n")]
        if not workspace.cells:  # A traceback must not show these lines as the student's.
            cells[0] = [""] * max((one.lines for one in made), default=0) + extra
        else:  # At the end of a cell they change no line's number.
            is_read = self._first_need < len(self.steps)
            needed = workspace.steps[self._first_need][0] if is_read else 0
            cells[needed - 1] += extra
        marked = [id for cell in workspace.cells for id in marked_students([cell])]
        cells[-1] += [marker(id) for id in marked[-1:]]
        starts, line = [], 1
        for lines in cells:
            starts.append(line)
            line += len(lines)
        text = "".join(f"{line}\n" for lines in cells for line in lines)
        return Source(workspace.name, text, starts if workspace.is_notebook else [])
