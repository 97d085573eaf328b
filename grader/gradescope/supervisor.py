"""What `run_autograder` starts: a small process that outlasts the grading and watches over it.

It sees to a result before Gradescope's time is up, and ends every process that grading began.
"""

import contextlib
import ctypes
import os
import signal
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from grader.gradescope.layout import Layout

_SECONDS = 560  # Gradescope stops at 600, and then gives no result at all.
_SUBMISSION_MB = 400  # Beside its libraries and the grader, this stays under 768 MB.
_LIBRARIES_MB = 150
_TICK = 0.1
_SET_CHILD_SUBREAPER = 36


class _Process(NamedTuple):
    id: int
    user: int
    megabytes: float


def main(layout: Layout) -> None:
    """Runs the grading, and writes a result itself if that fails or runs out of time."""
    seconds = float(os.environ.get("MLGRADER_SECONDS") or _SECONDS)
    memory = int(os.environ.get("MLGRADER_MEMORY_MB") or _SUBMISSION_MB)
    settings = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
    settings["MLGRADER_MEMORY_MB"] = str(memory)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    # A process that detaches itself becomes this one's child, so none is lost from sight.
    ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, *map(ctypes.c_long, (1, 0, 0, 0)))
    command = [sys.executable, "-I", "-X", "utf8", "-m", "grader.gradescope.grading"]
    command += [str(layout.root), str(seconds)]
    worker = subprocess.Popen(command, env=os.environ | settings, stdin=subprocess.DEVNULL)
    try:
        status = _watch(worker, time.monotonic() + seconds, memory + _LIBRARIES_MB)
    finally:
        while left := _family(os.getpid()):
            _end(left)
    if status is None:
        layout.write_failure("Grading ran out of time. Does some of your code never finish?")
    elif status:
        layout.write_failure("The grader stopped unexpectedly.")


def _watch(worker: "subprocess.Popen[bytes]", deadline: float, megabytes: int) -> int | None:
    """The worker's exit status, or None if time ran out."""
    while time.monotonic() < deadline:
        with contextlib.suppress(subprocess.TimeoutExpired):
            return worker.wait(_TICK)
        _end(_family(os.getpid(), without=worker.pid))
        theirs = [process for process in _family(worker.pid) if process.user != os.getuid()]
        if sum(process.megabytes for process in theirs) > megabytes:
            _end(theirs)
    return None


def _family(ancestor: int, without: int = 0) -> list[_Process]:
    """A process's descendants, leaving out one branch."""
    children = defaultdict(list)
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError, LookupError):
            lines = Path("/proc", name, "status").read_bytes().split(b"\n")
            status = {key: rest.split() for key, _, rest in (x.partition(b":") for x in lines)}
            megabytes = int(status.get(b"VmRSS", [b"0"])[0]) / 1024
            process = _Process(int(name), int(status[b"Uid"][0]), megabytes)
            children[int(status[b"PPid"][0])].append(process)
    found = [process for process in children.pop(ancestor, []) if process.id != without]
    for process in found:
        found += children.pop(process.id, [])
    return found


def _end(processes: list[_Process]) -> None:
    for process in processes:
        with contextlib.suppress(ProcessLookupError):
            os.kill(process.id, signal.SIGKILL)
    for process in processes:
        with contextlib.suppress(ChildProcessError):  # Its own parent will collect it.
            os.waitpid(process.id, 0)


if __name__ == "__main__":
    main(Layout(Path(sys.argv[1]).resolve()))
