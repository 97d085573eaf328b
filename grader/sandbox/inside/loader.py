"""Loading a submission, inside the sandbox. `sandbox/loading.py` is the grader's side."""

import contextlib
import inspect
import os
import sys
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import standins
from grader.sandbox.inside.link import Link
from grader.sandbox.inside.messages import Found, Lend, Load, Loaded, Running
from grader.sandbox.inside.modules import Modules


class Loader:
    """Runs the submission's files, and keeps what they define in `functions`."""

    def __init__(self, link: Link, output: standins.Output) -> None:
        self.functions: dict[str, Any] = {}
        self.files: set[str] = set()  # As they are named in tracebacks.
        self._link, self._output = link, output

    def load(self, order: Load) -> None:
        """Runs each file that is home to an exercise, and reports what it found."""
        _write_files(order.data)
        sys.stdout = sys.stderr = self._output
        self._output.start(limits.LOG_CHARACTERS // 2)
        standins.reseed()
        standins.disable_pandas_plots()
        self.files = set(order.statements)
        self._modules = modules = Modules(
            order.statements, list(order.homes), order.forbidden, self._output, self._announce
        )
        homes = {name: modules.load(home.file) for name, home in order.homes.items()}
        modules.announce = lambda file, line: None  # A later import is part of a call.
        self.functions = {name: vars(module).get(name) for name, module in homes.items()}
        found = {
            name: _examine(function, order.homes[name].argument_count)
            for name, function in self.functions.items()
        }
        self._link.send(Loaded(found, modules.problems[:200], self._output.kept()))

    def _announce(self, file: str, line: int) -> None:
        self._link.send(Running(file, line))

    def lend(self, order: Lend) -> None:
        """Puts each helper in the place of the submission's own, under every name that has."""
        for name, helper in order.helpers.items():
            own = self.functions.get(name)
            for module in self._modules.loaded.values():
                names = vars(module)
                aliases = [alias for alias, value in names.items() if own and value is own]
                names.update(dict.fromkeys(aliases, helper))
                names.setdefault(name, helper)


def _write_files(files: dict[str, bytes]) -> None:
    for name, content in files.items():
        with contextlib.suppress(OSError):
            os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
            with open(name, "wb") as file:
                file.write(content)


def _examine(function: object, count: int) -> Found:
    """Whether this is a function, and one that can take `count` arguments."""
    if not callable(function):
        return Found()
    if count < 0 or inspect.isfunction(function) and function.__code__.co_argcount == count:
        return Found(True)
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return Found(True)
    try:
        signature.bind(*range(count))
    except TypeError:
        parameters = signature.parameters.values()
        bare = [p.replace(default=p.empty, annotation=p.empty) for p in parameters]
        return Found(True, str(inspect.Signature(bare)))
    return Found(True)
