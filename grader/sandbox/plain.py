"""The plain level: a fresh Python with limits, and no confinement. It works on every system."""

import contextlib
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Collection
from pathlib import Path
from typing import Any

from grader.base.errors import SandboxFault
from grader.sandbox import interpreter
from grader.sandbox.protocol import Usage
from grader.sandbox.scratch import Files, Scratch

_SLOWDOWN = 3  # Wall-clock seconds that count as one of CPU time.
_STARTING_SECONDS = 120


class PlainProcess:
    """Its pipes are served by threads, since Windows cannot wait on one with a timeout."""

    def __init__(self, exercises: list[str], libraries: Collection[str], files: Files) -> None:
        self._scratch = scratch = Scratch.new()
        options: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        options["start_new_session"] = True
        environment = interpreter.environment(scratch, is_confined=False)
        try:
            scratch.fill(files)
            if user := os.environ.get("MLGRADER_SANDBOX_USER"):
                options |= _hand_over(scratch, user)
            elif "matplotlib.pyplot" in libraries:
                environment["MPLCONFIGDIR"] = _font_cache()
            modules = sorted(name for name in libraries if len(name) < 100)[:100]
            self._python = interpreter.Interpreter(
                "child", [exercises, modules], cwd=scratch.work, env=environment, **options
            )
        except SandboxFault:
            scratch.remove()
            raise
        self._process: Any = self._python.process
        if sys.platform == "win32":
            from grader.sandbox.windows import Job

            self._job = Job(self._process.pid)
        self._outgoing: queue.Queue[bytes] = queue.Queue()
        self._incoming: queue.Queue[bytes] = queue.Queue(maxsize=64)
        self._stopped = False
        for job in (self._write, self._read):
            threading.Thread(target=job, daemon=True).start()
        self._wait_until_ready()

    def _wait_until_ready(self) -> None:
        """The process sends one byte once it is set up, before it has seen any student code."""
        try:
            for _ in range(_STARTING_SECONDS * 10):  # On Windows, Ctrl-C does not end a wait.
                if (data := self.receive(0.1)) is not None:
                    break
            if data != b".":
                raise self._python.fault()
        except BaseException:
            self.stop()
            raise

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
        return time.monotonic() / _SLOWDOWN

    def usage(self) -> Usage:
        return Usage(False, self._scratch.excess())

    def stop(self) -> int:
        self._stopped = True
        if sys.platform == "win32":
            self._job.end()
        else:
            with contextlib.suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._outgoing.put(b"")
        with contextlib.suppress(queue.Empty):
            while True:
                self._incoming.get_nowait()
        status, fault = self._python.wait(), self._scratch.disk_fault()
        self._scratch.remove()
        if fault:
            raise fault
        return status


def _hand_over(scratch: Scratch, user: str) -> dict[str, Any]:
    """Gives the folder to another user, and returns the options that run a process as them."""
    import pwd

    account = pwd.getpwnam(user)
    for path in [Path(scratch.root), *Path(scratch.root).rglob("*")]:
        os.chown(path, account.pw_uid, account.pw_gid, follow_symlinks=False)
    return {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}


def _font_cache() -> str:
    """A lasting folder for matplotlib, which can take half a minute to list a laptop's fonts."""
    caches = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    return os.path.join(caches or os.path.expanduser("~/.cache"), "mlgrader", "matplotlib")
