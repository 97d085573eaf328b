"""What the student's Python has run so far, and the values that its names have now."""

import ast
import contextlib
import inspect
import linecache
import os
import sys
from pathlib import Path
from types import FrameType, FunctionType
from typing import Any

from grader.base.errors import GraderError
from grader.course.course import Course
from grader.student.notebook.own_files import is_own_file
from grader.submission.file_kinds import read_source
from grader.submission.steps import Step, steps_of


def running_shell() -> Any:
    """The IPython shell that this process runs, or None."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


class Workspace:
    """A notebook's cells are those that have run, so a cell's number is its execution count."""

    def __init__(self, caller: FrameType) -> None:
        self.values = dict(caller.f_globals)
        self.adopted: set[str] = set()  # Names whose values come from elsewhere than the cells.
        self.name, self.folder, self.is_notebook = "this session", Path.cwd(), False
        self.cells: list[str] = []
        shell, file = running_shell(), caller.f_code.co_filename
        if shell and caller.f_globals is shell.user_global_ns:
            self.name, self.is_notebook = "this notebook", True
            self.cells = [
                cell.replace("\r\n", "\n") for cell in shell.history_manager.input_hist_raw
            ]
            del self.cells[0]
            self.adopted = {n for n, v in self.values.items() if _was_run(v, caller.f_globals)}
            for name, value in shell.user_ns_hidden.items():
                if self.values.get(name) is value:
                    self.values.pop(name, None)
        elif os.path.isfile(file):
            script = read_source(Path(file).name, Path(file).read_bytes())
            self.name, self.folder, self.cells = script.name, Path(file).parent, [script.text]
        self.steps = [(at, step) for at, cell in enumerate(self.cells) for step in steps_of(cell)]
        self._setting: dict[str, list[int]] = {}
        for index, (_, step) in enumerate(self.steps):
            for name in step.names.now.binds:
                self._setting.setdefault(name, []).append(index)
        self._binders: dict[str, list[int]] = {}

    @property
    def bound_names(self) -> list[str]:
        """Every name that a cell sets."""
        return list(self._setting)

    def binders(self, name: str) -> list[int]:
        """The steps that set `name`, without later definitions that a failed cell never reached."""
        if name not in self._binders:
            found = [] if name in self.adopted else self._setting.get(name, [])
            if len(found) > 1 and (live := _definition(self.values.get(name))):
                trees = {i: _tree(self.steps[i][1]) for i in found}
                current = max((i for i in found if trees[i] == live), default=found[-1])
                found = [i for i in found if i <= current or not trees[i]]
            self._binders[name] = found
        return self._binders[name]

    def attempts(self, id: str, course: Course) -> bool:
        """Whether the student has their own function, or an answer, under this id."""
        value = self.values.get(id)
        if value is None or course.is_question(id) or course.is_variable(id):
            return value is not None and value is not ...
        module = sys.modules.get(getattr(value, "__module__", None) or "")
        file = getattr(module, "__file__", None)
        return callable(value) and (file is None or is_own_file(file))

    def adopt(self, name: str, function: Any) -> None:
        """Takes `function` as the meaning of `name`, as for `grader.check(hw1.entropy)`."""
        module = sys.modules.get(getattr(function, "__module__", None) or "")
        if getattr(module, name, None) is not function:
            raise GraderError(
                f"That is not the `{name}` that is now defined at the top level, which is the one "
                f"that gets graded. Define it there, and call grader.check({name})."
            )
        self.values[name] = function
        self.adopted.add(name)
        self._binders.pop(name, None)


def _was_run(value: Any, names: dict[str, Any]) -> bool:
    """Whether this function came from `%run`, which replaces names without any statement."""
    if type(value) is not FunctionType or value.__module__ != "__main__":
        return False
    return value.__globals__ is not names and not hasattr(value, "__wrapped__")


def _tree(step: Step) -> str:
    return ast.dump(step.node) if isinstance(step.node, ast.FunctionDef) else ""


def _definition(value: Any) -> str:
    """The syntax tree, as text, of the `def` that made this function, if it can be found."""
    with contextlib.suppress(Exception):
        code = inspect.unwrap(value).__code__
        steps = steps_of("".join(linecache.getlines(code.co_filename)))
        return next(_tree(step) for step in steps if step.first == code.co_firstlineno)
    return ""
