"""A submission's files as modules, run a statement at a time so that a bad one is skipped."""

import builtins
import contextlib
import inspect
import marshal
import os
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import figures, standins
from grader.sandbox.inside.messages import Problem
from grader.sandbox.inside.shields import Shields
from grader.submission.statements import File, Statement


def describe(error: BaseException) -> str:
    """An exception in a line, without the name of the scratch folder, which varies."""
    try:
        text = str(error)
    except BaseException:
        text = ""
    text = text[:2000].replace(Runner.root + os.sep, "") if Runner.root else text
    return f"{type(error).__name__}: {text}"[:300].removesuffix(": ")


class Runner:
    """Runs statements, says which it is about to run, and collects their problems."""

    root = ""  # The folder that holds the submission's files.

    def __init__(self, files: dict[str, File], announce: Callable[[str, int], None]) -> None:
        self.files = files
        self.announce: Callable[[str, int], None] | None = announce  # None during calls.
        self.problems: list[Problem] = []
        self.running: tuple[str, int] | None = None
        self.builtins = dict(vars(builtins))  # The submission's own, which the loader adds to.
        self._built_in_count = len(self.builtins)
        self._loop: Any = None

    def run(self, statement: Statement, file: str, names: dict[str, Any]) -> None:
        """Runs one statement of `file` among `names`."""
        outer, stand_in_uses = self.running, standins.Inert.uses
        self.running = file, statement.line
        if self.announce and statement.kind != "definition":
            self.announce(*self.running)
        error = self._attempt(statement.code, names)
        if error:
            for fallback in statement.fallbacks:
                self._attempt(fallback, names)
        text = f"Skipped: it raised {describe(error)}" if error else ""
        if error and statement.fallbacks and statement.kind == "definition":
            text = f"A type hint raised {describe(error)}. The function was graded without hints."
        used = standins.Inert.uses > stand_in_uses and statement.kind == "other" or "Inert" in text
        if error or used:
            package = (error.name or "") if isinstance(error, ModuleNotFoundError) else ""
            self.problems.append(Problem(*self.running, text, package, by_stand_in=used))
        if len(vars(builtins)) != self._built_in_count:  # As after `builtins.DEBUG = True`.
            self._built_in_count = len(vars(builtins))
            self.builtins.update(vars(builtins) | self.builtins)
        self.running = outer

    def execute(self, compiled: bytes, names: dict[str, Any]) -> None:
        """Runs compiled code among `names`."""
        code = marshal.loads(compiled)
        outcome = eval(code, names)
        if code.co_flags & inspect.CO_COROUTINE:  # A notebook's top-level `await`.
            self._event_loop().run_until_complete(outcome)

    def _attempt(self, compiled: bytes, names: dict[str, Any]) -> BaseException | None:
        try:
            self.execute(compiled, names)
        except MemoryError:
            os._exit(limits.OUT_OF_MEMORY_STATUS)
        except BaseException as error:
            if self.announce is None and not isinstance(error, Exception | SystemExit):
                raise  # The time is up for the call that made this import.
            return error
        return None

    def _event_loop(self) -> Any:
        """One for all cells, as in a kernel, so that a task may outlive the cell that made it."""
        if self._loop is None:
            import asyncio

            self._loop = asyncio.new_event_loop()
            asyncio.set_event_loop(self._loop)
        return self._loop

    def run_module(self, file: str, module: ModuleType) -> None:
        """Runs all of a file, for the statement that imports it."""
        Run(self, file, module).advance()
        if self.announce and self.running:  # Its clock starts again.
            self.announce(*self.running)


class Run:
    """One pass through one file, which can pause between statements."""

    def __init__(self, runner: Runner, file: str, module: ModuleType) -> None:
        self._runner, self._name, self._file = runner, file, runner.files[file]
        self._names = vars(module)
        self._names["__builtins__"] = runner.builtins
        other_branch = "module" if module.__name__ == "__main__" else "main"
        self._left = [s for s in reversed(self._file.statements) if s.only_as != other_branch]
        self._cells = self._file.cells[::-1]
        self._shields: Shields | None = Shields(self._file.shields, runner.files)

    def advance(self, until: float = float("inf")) -> None:
        """Runs the statements that start before line `until`, and have not run."""
        while self._left and self._left[-1].line < until and self._shields:
            statement = self._left.pop()
            self._pass_cells(statement.line)
            self._runner.run(statement, self._name, self._names)
            self._shields.observe(self._names, statement.line)
            figures.line = statement.line
        if not self._left and self._shields:
            self._pass_cells(sys.maxsize)
            for line, message in self._shields.restore(self._names):
                self._runner.problems.append(Problem(self._name, line, message))
            self._shields = None

    def _pass_cells(self, line: int) -> None:
        """Jupyter closes the figures at the end of each cell."""
        while self._cells and self._cells[-1] <= line:
            self._cells.pop()
            with contextlib.suppress(Exception):  # The submission may have broken pyplot.
                figures.put_away()
