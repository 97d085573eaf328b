"""A virtual environment for the peers, kept in the user's cache folder."""

import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from benchmarks.measuring import Command, Finished, run


class PeerEnvironment:
    """It has our versions of numpy and pandas, so that a submission costs the same to import."""

    def __init__(self, scratch: Path, libraries: Sequence[str] = ()) -> None:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        name = "-".join(["peers", *libraries, sys.implementation.cache_tag])
        self._folder = cache / "mlgrader-benchmarks" / name
        pins = Path(__file__).with_name("requirements.txt").read_text("utf-8").split()
        pins += [f"{name}=={version(name)}" for name in ("numpy", "pandas", *libraries)]
        self._versions = dict(pin.split("==") for pin in pins)
        self._install(pins)
        self._prepare(scratch)

    def _prepare(self, scratch: Path) -> None:
        (scratch / "home").mkdir()
        self._settings = {
            "PATH": f"{self._folder / 'bin'}{os.pathsep}{os.defpath}",
            "HOME": str(scratch / "home"),
            "TMPDIR": str(scratch / "home"),
            "PYTHONPATH": str(scratch / "cases"),
            "PYTHONUTF8": "1",
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",  # The other peers bring plugins that slow it.
            "OPENBLAS_NUM_THREADS": "1",  # As in our sandbox.
        }

    def version(self, name: str) -> str:
        return self._versions[name]

    def run(self, command: Command, folder: Path, statuses: Sequence[int] = (0,)) -> Finished:
        program = self._folder / "bin" / command[0]
        return run([program, *command[1:]], statuses, cwd=folder, env=self._settings)

    def _install(self, pins: list[str]) -> None:
        stamp = self._folder / "installed.txt"
        if stamp.exists() and stamp.read_text("utf-8").split() == pins:
            return
        print(f"Installing the peers in {self._folder}", file=sys.stderr)
        run([sys.executable, "-m", "venv", "--clear", self._folder])
        run([self._folder / "bin" / "python", "-m", "pip", "install", "--quiet", *pins])
        stamp.write_text("\n".join(pins), "utf-8")


class OwnEnvironment(PeerEnvironment):
    """Our own Python, for pytest beside a library that is too large to install twice."""

    def __init__(self, scratch: Path) -> None:
        self._folder = Path(sys.executable).parents[1]
        self._versions = {"pytest": version("pytest")}
        self._prepare(scratch)
