"""What `get_ipython()` gives a notebook. IPython itself is loaded when a command needs it."""

import os
import sys
import tempfile
from collections.abc import Callable
from types import ModuleType
from typing import Any

from grader.sandbox.inside import figures, file_commands
from grader.sandbox.inside.modules import Runner
from grader.submission.statements import COSMETIC_MAGICS, FILE_COMMANDS, SHELL_MAGICS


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
        return self._shell().run_line_magic(name, line, 2)  # `$x` is read from our caller.

    def magic(self, line: str) -> Any:
        """The same, as older versions of Jupyter exported it to scripts."""
        name, _, rest = line.lstrip("%").partition(" ")
        return self.run_line_magic(name, rest)

    def run_cell_magic(self, name: str, line: str, cell: str) -> Any:
        """Runs a cell that starts with `%%name line`."""
        if name not in ("time", "timeit", "capture", "prun", "writefile", "file"):
            return None
        return self._shell().run_cell_magic(name, line, cell)

    def system(self, command: str) -> Any:
        """Runs `!command`, if all that it does is to make, move or unpack files."""
        if command.partition(" ")[0] in FILE_COMMANDS:
            if "$" in command or "{" in command:
                command = self._shell().var_expand(command, depth=1)
            file_commands.run(command, Runner.root)

    def getoutput(self, command: str) -> Any:
        """Refuses `lines = !command`."""
        raise OSError("shell commands are not run")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._shell(), name)

    def _shell(self) -> Any:
        if self._real is None:
            self._real = _start_shell(self._module, self)
        return self._real


def _start_shell(module: ModuleType, kernel: Kernel) -> Any:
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
    shell = Shell(folder, profile, module, vars(module), config=config)
    vars(module).update(names, get_ipython=lambda: kernel)  # It has set `_`, `exit` and more.
    sys.excepthook = hook
    return shell
