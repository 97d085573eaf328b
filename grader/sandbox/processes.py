"""Starting the process that runs a submission: a confined fork, or a plain subprocess.

This module is light to import, so that the launcher can warm up while the course loads.
"""

import contextlib
import os
import queue
import select
import signal
import socket
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from collections.abc import Collection, Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal, NamedTuple, Protocol

from grader.base.errors import GraderError
from grader.sandbox import limits, scratch

_PACKAGES = Path(__file__).resolve().parents[2]
_WEIGHTS = {"numpy": 0, "pandas": 1, "scipy": 2, "sklearn": 2}  # What launchers preload.
_INHERITED = ("LD_LIBRARY_PATH", "SYSTEMROOT", "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
_THREAD_SETTINGS = ("OMP", "OPENBLAS", "MKL", "NUMEXPR")


class Usage(NamedTuple):
    waiting: bool  # Asleep or blocked, and not merely in the queue for a core.
    excess: str  # A limit that it has passed, other than time.


class Process(Protocol):
    def send(self, data: bytes) -> None:
        """Never blocks."""

    def receive(self, timeout: float) -> bytes | None:
        """What has arrived: None if nothing yet, and b"" once the process has hung up."""

    def cpu_seconds(self) -> float: ...

    def usage(self) -> Usage: ...

    def stop(self) -> int:
        """Ends the process and returns its exit status, negative for a signal."""


def level() -> Literal["confined", "plain"]:
    """The most that this machine can do, unless MLGRADER_SANDBOX=plain asks for less."""
    if sys.platform != "linux" or os.environ.get("MLGRADER_SANDBOX") == "plain":
        return "plain"
    from grader.sandbox.inside.confinement import landlock_version

    return "confined" if landlock_version() else "plain"


class Sandbox:
    """Starts processes one at a time. They can read `exercises`, and nothing under `hidden`."""

    def __init__(self, exercises: Sequence[Path], hidden: Sequence[Path] = ()) -> None:
        self.level = level()
        self._exercises = [str(folder) for folder in exercises]
        self._hidden = [str(path.resolve()) for path in hidden]
        self._launchers: dict[int, _Launcher] = {}

    def __enter__(self) -> "Sandbox":
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def warm_up(self, libraries: Collection[str]) -> None:
        """Begins loading libraries, without waiting for them."""
        if self.level == "confined":
            self._launcher_with(libraries)

    def start(self, libraries: Collection[str]) -> Process:
        if self.level == "plain":
            return _Plain(self._exercises, _worth_preloading(libraries))
        sklearn = any(name.startswith("sklearn") for name in libraries)
        return _Forked(self._launcher_with(libraries), sklearn)

    def _launcher_with(self, libraries: Collection[str]) -> "_Launcher":
        """A fork costs more for each library loaded, so light work has a launcher of its own."""
        weight = max((_WEIGHTS.get(name.partition(".")[0], 0) for name in libraries), default=0)
        if weight not in self._launchers:
            self._launchers[weight] = _Launcher(self._exercises, self._hidden)
        self._launchers[weight].load(libraries)
        return self._launchers[weight]

    def close(self) -> None:
        while self._launchers:
            self._launchers.popitem()[1].close()


def _import_folders() -> list[str]:
    """The standard library and installed packages, but not the folders of the grader's user."""
    roots = tuple(sysconfig.get_path(name) for name in ("stdlib", "platstdlib"))
    numpy = find_spec("numpy")
    beside_numpy = str(Path(numpy.origin).parents[1]) if numpy and numpy.origin else None
    return [
        folder
        for folder in sys.path
        if folder in (*roots, beside_numpy)
        or os.path.basename(folder) in ("lib-dynload", "DLLs", "site-packages", "dist-packages")
    ]


def _run_python(module: str, arguments: list[Any], folder: str, **options: Any) -> Any:
    environment = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    environment |= {f"{library}_NUM_THREADS": "1" for library in _THREAD_SETTINGS}
    environment |= dict.fromkeys(("HOME", "TMPDIR", "TEMP"), folder)
    environment |= {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1", "MALLOC_ARENA_MAX": "1"}
    environment["MLGRADER_MEMORY_MB"] = str(limits.MEMORY_MB)
    code = (
        f"import gc, sys; gc.disable(); sys.path[:] = {[str(_PACKAGES), *_import_folders()]!a}; "
        "import grader; del sys.path[0]; "
        f"from grader.sandbox.inside.{module} import main; main(*{arguments!a})"
    )
    command = [sys.executable, "-S", "-c", code]
    return subprocess.Popen(command, cwd=folder, env=environment, start_new_session=True, **options)


class _Launcher:
    def __init__(self, exercises: list[str], hidden: list[str]) -> None:
        self.folder = tempfile.mkdtemp(prefix="mlgrader-")
        self._loaded: set[str] = set()
        self._control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        private = ("grader", "reference", "rubrics", "site-packages")
        homes = [str(_PACKAGES), *_import_folders()]
        hidden = hidden + [os.path.join(home, name) for home in homes for name in private]
        hidden = [path for path in hidden if path not in homes]
        with theirs:
            arguments = [self.folder, exercises, hidden]
            self._process = _run_python(
                "launcher", arguments, self.folder, stdin=theirs, stdout=subprocess.DEVNULL
            )

    def load(self, libraries: Iterable[str]) -> None:
        if new := _worth_preloading(set(libraries) - self._loaded):
            self._loaded.update(new)
            with contextlib.suppress(OSError):  # The next `ask` reports it.
                self._control.send(" ".join(["load", *new]).encode())

    def ask(self, command: bytes, *descriptors: int) -> int:
        try:
            socket.send_fds(self._control, [command], descriptors)
            return int(self._control.recv(64))
        except (OSError, ValueError):
            raise GraderError("The sandbox's launcher stopped unexpectedly.") from None

    def close(self) -> None:
        self._control.close()
        self._process.wait()
        scratch.remove(self.folder)


def _worth_preloading(modules: Iterable[str]) -> list[str]:
    heavy = (name for name in modules if name.partition(".")[0] in _WEIGHTS)
    return sorted(filter(_is_ordinary, heavy))[:200]


def _is_ordinary(module: str) -> bool:
    """The launcher is not confined, so it loads no library's scripts, tests or private parts."""
    parts = module.split(".")
    tools = ("conftest", "distutils", "experimental", "f2py", "setup", "testing", "tests")
    return len(parts) <= 2 and len(module) < 50 and parts[-1][0] != "_" and parts[-1] not in tools


class _Forked:
    def __init__(self, launcher: _Launcher, sklearn: bool) -> None:
        self._launcher = launcher
        self._socket, theirs = socket.socketpair()
        with theirs:
            self._pid = launcher.ask(b"fork sklearn" if sklearn else b"fork", theirs.fileno())
        self._socket.setblocking(False)
        self._poll = select.poll()
        self._poll.register(self._socket, select.POLLIN)
        self._unsent = bytearray()

    def send(self, data: bytes) -> None:
        self._unsent += data

    def receive(self, timeout: float) -> bytes | None:
        try:
            if self._unsent:
                with contextlib.suppress(BlockingIOError):
                    del self._unsent[: self._socket.send(self._unsent, socket.MSG_NOSIGNAL)]
                self._poll.modify(self._socket, select.POLLIN | select.POLLOUT * bool(self._unsent))
            return self._socket.recv(1 << 16) if self._poll.poll(timeout * 1000) else None
        except BlockingIOError:
            return None
        except OSError:
            return b""

    def cpu_seconds(self) -> float:
        return time.clock_gettime(~self._pid << 3 | 2)  # The id of that process's CPU clock.

    def usage(self) -> Usage:
        try:
            fields = Path(f"/proc/{self._pid}/stat").read_bytes().rpartition(b")")[2].split()
        except OSError:
            return Usage(False, "")
        excess = ""
        if int(fields[17]) > limits.THREADS:
            excess = f"started more than {limits.THREADS} threads"
        elif scratch.is_overfull(self._launcher.folder):
            excess = f"wrote too much to disk (the limit is {limits.SCRATCH_BYTES >> 20} MB)"
        return Usage(fields[0] not in (b"R", b"D"), excess)

    def stop(self) -> int:
        try:
            return self._launcher.ask(b"reap")
        finally:
            self._socket.close()


class _Plain:
    """Pipes served by threads, which is what works on every system."""

    _SLOWDOWN = 3  # Wall-clock seconds that count as one of CPU time.

    def __init__(self, exercises: list[str], libraries: list[str]) -> None:
        self._folder = tempfile.mkdtemp(prefix="mlgrader-")
        options: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        if user := os.environ.get("MLGRADER_SANDBOX_USER"):
            import pwd

            account = pwd.getpwnam(user)
            os.chown(self._folder, account.pw_uid, account.pw_gid)
            options |= {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}
        self._process = _run_python("child", [exercises, libraries], self._folder, **options)
        self._outgoing: queue.Queue[bytes] = queue.Queue()
        self._incoming: queue.Queue[bytes] = queue.Queue(maxsize=64)
        self._stopped = False
        for job in (self._write, self._read):
            threading.Thread(target=job, daemon=True).start()

    def _write(self) -> None:
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while data := self._outgoing.get():
                pipe.write(data)
                pipe.flush()

    def _read(self) -> None:
        with self._process.stdout as pipe:
            data = b"start"
            while data and not self._stopped:
                self._incoming.put(data := pipe.read1(1 << 16))

    def send(self, data: bytes) -> None:
        self._outgoing.put(data)

    def receive(self, timeout: float) -> bytes | None:
        try:
            data = self._incoming.get(timeout=timeout)
        except queue.Empty:
            return None
        if not data:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(1)
        return data

    def cpu_seconds(self) -> float:
        return time.monotonic() / self._SLOWDOWN

    def usage(self) -> Usage:
        return Usage(False, "")

    def stop(self) -> int:
        self._stopped = True
        with contextlib.suppress(OSError, AttributeError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._outgoing.put(b"")
        with contextlib.suppress(queue.Empty):
            while True:
                self._incoming.get_nowait()
        status: int = self._process.wait()
        scratch.remove(self._folder)
        return status
