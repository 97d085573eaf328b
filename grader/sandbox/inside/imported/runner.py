"""The handlers for the orders in `messages.py`."""

import builtins
import contextlib
import os
import re
import sys
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import loader, standins
from grader.sandbox.inside.imported import checks, tools
from grader.sandbox.inside.imported.clock import Clock, Interrupted
from grader.sandbox.inside.imported.failures import MOST_CHARACTERS, failure
from grader.sandbox.inside.imported.files import FileRun
from grader.sandbox.inside.imported.messages import Asked, Done, Open, RunCell, RunFiles, RunTest
from grader.sandbox.inside.link import Link


class Runner:
    """Runs a notebook a cell or a test at a time, or a set of test files."""

    def __init__(self, link: Link, output: standins.Output) -> None:
        self._link, self._output = link, output
        self._clock = Clock()

    def handlers(self) -> dict[type, Callable[[Any], None]]:
        return {Open: self._open, RunCell: self._cell, RunTest: self._test, RunFiles: self._files}

    def _open(self, order: Open) -> None:
        self._order = order
        self._stderr = sys.stderr = standins.Output()
        self._output.start(limits.PRINTED_PER_CALL)
        tools.install_nose()
        if order.tool == "otter":
            tools.install_otter(self._ask)
        if order.tool == "nbgrader":
            os.environ["NBGRADER_EXECUTION"] = "autograde"
            _show_warnings()
        if not order.notebook:
            sys.path[:0] = [os.getcwd(), os.path.abspath("src")]
        elif order.shares_builtins:
            names = loader.namespace(order.notebook)
            vars(builtins).update(names["__builtins__"] | vars(builtins))
            names["__builtins__"] = builtins
        self._link.send(Done("passed"))

    def _printed(self) -> str:
        printed = self._output.kept()
        self._output.start(limits.PRINTED_PER_CALL)
        return printed

    def _cell(self, order: RunCell) -> None:
        def run() -> Done:
            try:
                exec(order.before, loader.namespace(self._order.notebook))
                loader.run_cell(self._order.notebook, order.code)
            except BaseException as error:
                return failure(error, {})
            return Done("passed")

        self._reply(self._timed(run, order.seconds))

    def _test(self, order: RunTest) -> None:
        file, harmless = self._order.notebook, self._order.harmless_stderr
        _print_tables_as_jupyter_does()
        self._stderr.start(MOST_CHARACTERS)
        names, run_cell = loader.namespace(file), partial(loader.run_cell, file)
        done = self._timed(
            partial(checks.run, order.form, order.code, names, run_cell), order.seconds
        )
        if order.form == "test cell" and done.outcome == "passed":
            written = self._stderr.kept()
            if written and not (harmless and re.search(harmless, written)):
                done = Done("stderr", written)
        self._reply(done)

    def _timed(self, step: Callable[[], Done], seconds: float) -> Done:
        try:
            self._clock.start(seconds)
            done = step()
            self._clock.stop()
        except Interrupted:  # Time ran out just as the step ended.
            done = Done("timeout")
        return Done("timeout", frames=done.frames) if self._clock.expired else done

    def _reply(self, done: Done) -> None:
        self._link.send(done._replace(printed=self._printed()))

    def _ask(self, question: str) -> None:
        """Lets the grader run a question's tests here and now, off the cell's own clock."""
        left, expired = self._clock.stop(), self._clock.expired
        self._link.send(Asked(question[:200]))
        self._link.obey()
        self._clock.start(left)
        self._clock.expired = expired

    def _files(self, order: RunFiles) -> None:
        FileRun(order, self._link, self._printed).run()


def _print_tables_as_jupyter_does() -> None:
    """pandas fits a table to a terminal's width, which a doctest's saved output was not."""
    with contextlib.suppress(Exception):  # It is not loaded, or the name is the student's.
        display = sys.modules["pandas"].options.display
        if display.max_columns == 0:
            display.max_columns = 20


def _show_warnings() -> None:
    """Undoes the sandbox's silence, since a warning fails an nbgrader test."""
    filters: Any = warnings.filters
    filters[:] = [rule for rule in filters if rule != ("ignore", None, Warning, None, 0)]
    warnings.filterwarnings("default", category=DeprecationWarning, module="__main__")
