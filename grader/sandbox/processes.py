"""Starting the process that runs a submission: a confined fork, or a plain subprocess.

This module is light to import, so that the launcher can warm up while the course loads.
"""

import contextlib
import os
import sys
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal

from grader.base.errors import SandboxFault
from grader.sandbox.course_data import CourseData
from grader.sandbox.protocol import Process
from grader.sandbox.scratch import Files

if TYPE_CHECKING:
    from grader.sandbox.confined import Enclosure

_spare: "list[Enclosure]" = []


def level() -> Literal["confined", "plain"]:
    """The most that this machine can do, unless MLGRADER_SANDBOX=plain asks for less."""
    if sys.platform != "linux" or os.environ.get("MLGRADER_SANDBOX") == "plain":
        return "plain"
    from grader.sandbox.inside.confinement import landlock_version

    return "confined" if landlock_version() else "plain"


@contextlib.contextmanager
def head_start() -> Iterator[None]:
    """Starts the Python of the next sandbox now, so that it loads while the course does."""
    if level() == "confined":
        from grader.sandbox.confined import Enclosure

        with contextlib.suppress(SandboxFault):  # The sandbox will meet it again, and report it.
            _spare.append(Enclosure())
    try:
        yield
    finally:
        while _spare:
            _spare.pop().close()


class Sandbox:
    """Starts processes one at a time. They can read `exercises`, and nothing under `hidden`.

    `refused` gathers what they tried and were not allowed to do, such as "use the network".
    """

    def __init__(self, exercises: Sequence[Path], hidden: Sequence[Path] = ()) -> None:
        self.level = level()
        self.refused: list[str] = []
        self.data = CourseData()  # It goes beside the files of each process.
        self._exercises = [str(folder) for folder in exercises]
        self._hidden = [str(path.resolve()) for path in hidden]
        self._enclosure: Enclosure | None = None

    def __enter__(self) -> "Sandbox":
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def warm_up(self, libraries: Collection[str]) -> None:
        """Begins loading libraries, without waiting for them. `start` reports any fault."""
        if self.level == "confined":
            with contextlib.suppress(SandboxFault):
                self._opened().launchers.warm_up(libraries)

    def start(self, libraries: Collection[str], files: Files = MappingProxyType({})) -> Process:
        """A process with these modules loaded, in a folder with these files. Or a SandboxFault."""
        files = self.data.beside(files)
        if self.level == "plain":
            from grader.sandbox.plain import PlainProcess

            return PlainProcess(self._exercises, libraries, files)
        try:
            return self._opened().start(libraries, files)
        except SandboxFault:
            self.close()  # The next submission gets a new one.
            raise

    def _opened(self) -> "Enclosure":
        from grader.sandbox.confined import Enclosure

        if self._enclosure and self._enclosure.is_broken:
            self.close()
        if self._enclosure is None:
            self._enclosure = _spare.pop() if _spare else Enclosure()
            self._enclosure.guard(self._exercises, self._hidden, self.refused)
        return self._enclosure

    def close(self) -> None:
        enclosure, self._enclosure = self._enclosure, None
        if enclosure:
            enclosure.close()
