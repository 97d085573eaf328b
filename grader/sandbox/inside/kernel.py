"""What `get_ipython()` gives a notebook. IPython itself is loaded when a command needs it."""

import os
import sys
import tempfile
from collections.abc import Callable
from types import ModuleType
from typing import Any

from grader.sandbox.inside import figures, shell
from grader.submission.statements import COSMETIC_MAGICS, SHELL_MAGICS


class Kernel:
    """Runs commands among the names of `module`. `run_file` serves `%run`, and says if it could."""

    def __init__(
        self, module: ModuleType, run_file: Callable[[str], bool] = lambda name: False
    ) -> None:
        self._module, self._run_file = module, run_file
        self._real: Any = None

    def run_line_magic(self, name: str, line: str = "") -> Any:
        """Runs `%name line`."""
        if name in SHELL_MAGICS:
            return self.system(f"{name} {line}")
        if name in COSMETIC_MAGICS and not (name == "timeit" and "-o" in line.split()):
            return None
        if name == "run" and self._run_file(line.strip()):
            return None
        return self._ipython().run_line_magic(name, line, 2)  # `$x` is read from our caller.

    def magic(self, line: str) -> Any:
        """The same, as older versions of Jupyter exported it to scripts."""
        name, _, rest = line.lstrip("%").partition(" ")
        return self.run_line_magic(name, rest)

    def run_cell_magic(self, name: str, line: str, cell: str) -> Any:
        """Runs a cell that starts with `%%name line`."""
        if name in ("bash", "sh"):
            return print(shell.run(cell), end="")
        if name not in ("time", "timeit", "capture", "prun", "writefile", "file"):
            return None
        return self._ipython().run_cell_magic(name, line, cell)

    def system(self, command: str) -> Any:
        """Runs `!command`."""
        print(shell.run(self._expanded(command)), end="")

    def getoutput(self, command: str) -> Any:
        """Runs `lines = !command`."""
        from IPython.utils.text import SList

        return SList(shell.run(self._expanded(command)).splitlines())

    def _expanded(self, command: str) -> str:
        """With the values of `$name` and `{name}`, as the submission's line sees them."""
        if "$" not in command and "{" not in command:
            return command
        return str(self._ipython().var_expand(command, depth=2))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._ipython(), name)

    def _ipython(self) -> Any:
        if self._real is None:
            self._real = _start_ipython(self._module, self)
        return self._real


def _start_ipython(module: ModuleType, kernel: Kernel) -> Any:
    from IPython.core.interactiveshell import InteractiveShell
    from IPython.core.profiledir import ProfileDir
    from traitlets.config import Config

    class Profile(ProfileDir):
        def check_startup_dir(self, change: Any = None) -> None:
            """Copies no README there."""

    class Shell(InteractiveShell):
        def enable_matplotlib(self, gui: Any = None) -> tuple[None, str]:
            figures.prepare()
            return None, "Agg"

        def system(self, command: str) -> Any:
            return kernel.system(command)

        getoutput = kernel.getoutput

    names, hook = dict(vars(module)), sys.excepthook
    config = Config({"HistoryManager": {"enabled": False}})
    folder = os.path.join(tempfile.gettempdir(), ".ipython")
    os.makedirs(folder, exist_ok=True)
    profile = Profile(location=folder)
    ipython = Shell(folder, profile, module, vars(module), config=config)
    vars(module).update(names, get_ipython=lambda: kernel)  # It has set `_`, `exit` and more.
    sys.excepthook = hook
    return ipython
