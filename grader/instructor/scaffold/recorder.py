"""Runs a test file, script or notebook, and records the arguments of its calls of one function.

`watched_calls` starts this in a process of its own, with: caller, name, record, solution's folder.
"""

import ast
import contextlib
import importlib.util
import inspect
import os
import pickle
import runpy
import sys
import unittest
from pathlib import Path
from types import FrameType
from typing import IO, Any

from grader.sandbox.inside.imported import tools
from grader.submission.file_kinds import read_source
from grader.submission.parser import parse

_MOST_CALLS = 40
_MOST_REPEATS = 5  # From one line, so that a training loop does not crowd out the other calls.


class _Recorder:
    def __init__(self, name: str, record: IO[bytes]) -> None:
        self.name, self.record = name, record
        self.places: list[tuple[str, int]] = []

    def __call__(self, frame: FrameType, event: str, argument: Any) -> None:
        if frame.f_code.co_name != self.name or not frame.f_back:
            return
        place = frame.f_back.f_code.co_filename, frame.f_back.f_lineno
        if self.places.count(place) >= _MOST_REPEATS:
            return
        self.places.append(place)
        names = inspect.getargs(frame.f_code).args
        with contextlib.suppress(Exception):  # An argument that is not plain data.
            self.record.write(pickle.dumps({name: frame.f_locals[name] for name in names}))
            self.record.flush()
        if len(self.places) >= _MOST_CALLS:
            os._exit(0)


def _run_notebook(path: Path) -> None:
    scope = {"__name__": "__main__"}
    for statement in parse(read_source(path.name, path.read_bytes())):
        if isinstance(statement, ast.stmt):
            with contextlib.suppress(Exception, SystemExit):
                exec(compile(ast.Module([statement], []), path.name, "exec"), scope)


def _run_file(path: Path) -> None:
    text = path.read_text("utf-8", "replace")
    if "def test" not in text:
        runpy.run_path(str(path), run_name="__main__")
    elif importlib.util.find_spec("pytest"):
        importlib.import_module("pytest").main([str(path), "-p", "no:cacheprovider"])
    else:
        for name, test in runpy.run_path(str(path)).items():
            with contextlib.suppress(Exception):
                if isinstance(test, type) and issubclass(test, unittest.TestCase):
                    unittest.defaultTestLoader.loadTestsFromTestCase(test).run(
                        unittest.TestResult()
                    )
                elif name.startswith("test"):
                    test()


def main(caller: str, name: str, record: str, solutions: str) -> None:
    """Appends a pickled dict of arguments to the file `record` for each call."""
    sys.path[:0] = [os.path.dirname(caller), os.getcwd()]
    sys.path.append(solutions)
    sys.argv = [caller]
    tools.install_gradescope([])  # The caller may have been written for another grader.
    tools.install_otter()
    tools.install_nose()
    with open(record, "wb") as file:
        sys.settrace(_Recorder(name, file))
        (_run_notebook if caller.endswith(".ipynb") else _run_file)(Path(caller))


if __name__ == "__main__":
    main(*sys.argv[1:])
