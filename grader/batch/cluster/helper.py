"""The process that grades for one thread of a Dask worker, and that thread's handle on it.

A process of its own has a main thread, which the time limit on callbacks needs, and can crash
without harm to the worker. When its input closes, for whatever reason, it leaves nothing behind.
"""

import contextlib
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import IO, Any

from grader.base.errors import GraderError, internal
from grader.batch.cluster.shipping import Shipment, installed_version, unpack

_SECONDS_TO_STOP = 5


class Helper:
    """Everything that passes is pickled by the grader itself, and never by a submission."""

    def __init__(self, memory_mb: int) -> None:
        self._folder = tempfile.mkdtemp(prefix="mlgrader-")
        code = f"import sys; sys.path[:] = {sys.path!a}; from {__name__} import main; main()"
        settings = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
        self._process: Any = subprocess.Popen(
            [sys.executable, "-c", code, self._folder],
            env=os.environ | settings | {"MLGRADER_MEMORY_MB": str(memory_mb)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # To outlive a signal to the worker's group, and tidy up.
        )

    def send(self, message: bytes) -> None:
        with contextlib.suppress(OSError, ValueError):  # `receive` will find that it has gone.
            _write(self._process.stdin, message)

    def receive(self) -> bytes | None:
        return _read(self._process.stdout)

    def dismiss(self) -> None:
        with contextlib.suppress(OSError):
            self._process.stdin.close()

    def close(self) -> None:
        self.dismiss()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_SECONDS_TO_STOP)
        self._process.kill()
        self._process.wait()
        self._process.stdout.close()
        shutil.rmtree(self._folder, ignore_errors=True)


def _write(pipe: IO[bytes], message: bytes) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _read(pipe: IO[bytes]) -> bytes | None:
    try:
        message: bytes = pickle.load(pipe)
    except (EOFError, OSError, ValueError, pickle.UnpicklingError):
        return None
    return message


def main() -> None:
    """Takes a shipment, then answers each submission with a result, an error or a reason."""
    folder = Path(sys.argv[1])
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for descriptor in (0, 1):  # A course may print.
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
    try:
        signal.signal(signal.SIGTERM, _stop)
        threading.Thread(target=_listen, args=(incoming, inbox), daemon=True).start()
        try:
            _serve(pickle.loads(inbox.get()), folder, inbox, outgoing)
        except GraderError as error:
            while inbox.get():
                _answer(outgoing, error)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        shutil.rmtree(folder, ignore_errors=True)


def _serve(
    shipment: Shipment, folder: Path, inbox: "queue.SimpleQueue[bytes]", outgoing: IO[bytes]
) -> None:
    from grader.course.access import open_sandbox
    from grader.grading.submission import grade

    if installed_version() != shipment.version:
        raise GraderError("A worker's mlgrader changed during the run. Run the command again.")
    try:
        course = unpack(shipment, folder)
    except OSError as error:
        raise GraderError(f"A worker cannot store the course: {error.strerror}.") from None
    with open_sandbox(course, folder.parent) as sandbox:  # Other helpers' copies are there too.
        while message := inbox.get():
            submission, kept = pickle.loads(message)
            try:
                _answer(
                    outgoing, grade(submission, course.ready(shipment.assignment), sandbox, kept)
                )
            except GraderError as error:
                _answer(outgoing, error)
            except Exception as error:
                _answer(outgoing, internal(error))


def _answer(outgoing: IO[bytes], answer: object) -> None:
    with contextlib.suppress(OSError):  # The worker has gone, which `_listen` sees too.
        _write(outgoing, pickle.dumps(answer))


def _listen(incoming: IO[bytes], inbox: "queue.SimpleQueue[bytes]") -> None:
    while message := _read(incoming):
        inbox.put(message)
    os.kill(os.getpid(), signal.SIGTERM)
    inbox.put(b"")


def _stop(number: int, frame: Any) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    sys.exit(1)
