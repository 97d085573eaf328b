"""Starting a Python that has the installed packages, and nothing else of the grader's user."""

import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from grader.base.errors import SandboxFault
from grader.sandbox import limits
from grader.sandbox.scratch import Scratch

PACKAGES = Path(__file__).resolve().parents[2]

# Python or a library may fail to load without these, or pick other code than the reference got.
_INHERITED = ("LD_LIBRARY_PATH", "PYTHONHOME", "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
_INHERITED_ON_A_LAPTOP = (
    "PATH",  # Conda on Windows finds numpy's libraries through it.
    "CONDA_PREFIX",
    "CONDA_DLL_SEARCH_MODIFICATION_ENABLE",
    "DYLD_FALLBACK_LIBRARY_PATH",
    "DYLD_LIBRARY_PATH",
    "KMP_DUPLICATE_LIB_OK",
    "COMSPEC",
    "NUMBER_OF_PROCESSORS",
    "PATHEXT",
    "PROCESSOR_ARCHITECTURE",
    "PROGRAMFILES",
    "SYSTEMDRIVE",
    "SYSTEMROOT",
    "WINDIR",
)
_SETTINGS = {
    **{f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "NUMEXPR")},
    **dict.fromkeys(("LOKY_MAX_CPU_COUNT", "PYTHON_CPU_COUNT"), str(limits.CORES)),
    **dict.fromkeys(("USER", "USERNAME"), "student"),  # torch names a cache after the user.
    "JE_ARROW_MALLOC_CONF": "background_thread:false",  # A fork cannot inherit a thread.
    "MALLOC_ARENA_MAX": "1",
    "MPLBACKEND": "Agg",
    "PATH": os.pathsep.join([os.path.dirname(sys.executable), os.defpath]),
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
}
_FOLDERS = ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "TMPDIR", "TEMP", "TMP")


def package_folders() -> list[str]:
    """Where packages are installed. The user's own folders are left out."""
    numpy = find_spec("numpy")
    beside_numpy = Path(numpy.origin).parents[1] if numpy and numpy.origin else None
    return [
        folder
        for folder in sys.path
        if Path(folder) == beside_numpy or Path(folder).name in ("site-packages", "dist-packages")
    ]


def environment(scratch: Scratch, is_confined: bool) -> dict[str, str]:
    """The variables that a submission sees."""
    names = _INHERITED if is_confined else _INHERITED + _INHERITED_ON_A_LAPTOP
    inherited = {name: os.environ[name] for name in names if name in os.environ}
    folders = dict.fromkeys((*_FOLDERS, "JOBLIB_TEMP_FOLDER"), scratch.home)
    return _SETTINGS | inherited | folders | {"MLGRADER_MEMORY_MB": str(limits.MEMORY_MB)}


class Interpreter:
    """Runs `main(*arguments)` of a module in `inside`. `options` are those of `Popen`."""

    def __init__(self, module: str, arguments: list[Any], **options: Any) -> None:
        # Python finds its own standard library, however its prefix is spelt or linked.
        code = (
            "import gc, sys; gc.disable(); "
            f"sys.path[:] = [{str(PACKAGES)!a}, *filter(None, sys.path), *{package_folders()!a}]; "
            "import grader; del sys.path[0]; "
            f"from grader.sandbox.inside.{module} import main; main(*{arguments!a})"
        )
        if sys.platform == "win32":  # With no window of its own, and out of reach of Ctrl-C.
            options["creationflags"] = subprocess.CREATE_NO_WINDOW
        try:
            self._errors = tempfile.TemporaryFile()  # noqa: SIM115
            self.process: subprocess.Popen[bytes] = subprocess.Popen(
                [sys.executable, "-S", "-c", code],
                stderr=self._errors,
                **options,
            )
        except OSError as error:
            raise _fault(f"{sys.executable}: {error.strerror}") from None

    def fault(self) -> SandboxFault:
        """The error for a process that has hung up before its time, with its last words."""
        self._errors.seek(0)
        lines = self._errors.read(1 << 16).decode(errors="replace").strip().splitlines()
        return _fault(lines[-1][:300] if lines else "its Python stopped without a word")

    def wait(self) -> int:
        """Waits for the end, and returns the exit status."""
        with self._errors:
            return self.process.wait()


def _fault(cause: str) -> SandboxFault:
    return SandboxFault(f"The sandbox could not run ({cause}). Try `grader doctor`.")
