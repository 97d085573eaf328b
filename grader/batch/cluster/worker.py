"""What the TA's machine calls inside a Dask worker.

Every release must answer `status` in the same form, so that any two can tell that they differ.
"""

import contextlib
import pickle
import shutil
import socket
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from grader.base import packages
from grader.base.errors import GraderError
from grader.base.workers import Worker, stop_all
from grader.batch.cluster.shipping import Shipment, installed_version, unpack
from grader.sandbox.processes import level

LEASE_SECONDS = 60  # A run that has not been heard from for this long was killed.

_runs: dict[str, "_Run"] = {}


def status(id: str) -> tuple[str, str, bool]:
    """The version, the sandbox's level, and whether the run has begun here. Renews its lease."""
    if run := _runs.get(id):
        run.heard = time.monotonic()
    return run.version if run else installed_version(), level(), run is not None


def begin(id: str, shipment: bytes, memory_mb: int) -> None:
    """Takes a run's pickled `Shipment`, unless it already has it."""
    if id not in _runs:
        _runs[id] = run = _Run(shipment, memory_mb)
        threading.Thread(target=_end_when_abandoned, args=(id, run), daemon=True).start()


def grade(id: str, job: bytes) -> bytes | None:
    """The pickled `Outcome` of a job, or None if the run has not begun here or has ended."""
    run = _runs.get(id)
    return run.grade(job) if run else None


def end(id: str) -> None:
    """Stops a run's helpers, and removes their files."""
    if run := _runs.pop(id, None):
        run.end()


def _end_when_abandoned(id: str, run: "_Run") -> None:
    while not run.ended.wait(1):
        if time.monotonic() - run.heard > LEASE_SECONDS + run.allowance:
            end(id)


class _Run:
    """One batch on this worker. Each of Dask's threads grades through a helper process.

    A helper has a main thread, which time limits need, and can crash without harm to the worker.
    """

    def __init__(self, shipment: bytes, memory_mb: int) -> None:
        self.version = installed_version()
        self.heard = time.monotonic()
        self.allowance = len(shipment) >> 20  # Seconds, for sending it to another worker.
        self.ended = threading.Event()
        self._shipment, self._memory_mb = shipment, memory_mb
        self._helpers: dict[int, Worker] = {}  # By thread.
        self._folders: dict[int, Path] = {}
        self._lock = threading.Lock()

    def grade(self, job: bytes) -> bytes | None:
        thread = threading.get_ident()
        with self._lock:
            if self.ended.is_set():
                return None
            if thread not in self._helpers:
                self._folders[thread] = Path(tempfile.mkdtemp(prefix="mlgrader-"))
                service = partial(_grading, self._shipment, self._folders[thread])
                limit = {"MLGRADER_MEMORY_MB": str(self._memory_mb)}
                self._helpers[thread] = Worker(service, env=limit)
            helper = self._helpers[thread]
        outcome = helper.ask(job)
        with self._lock:
            if self.ended.is_set():
                return None
            if outcome.failure:
                self._helpers.pop(thread).stop()
                shutil.rmtree(self._folders[thread], ignore_errors=True)
        return pickle.dumps(outcome)

    def end(self) -> None:
        with self._lock:
            self.ended.set()
        stop_all(self._helpers.values())
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)


@contextlib.contextmanager
def _grading(packed: bytes, folder: Path) -> Iterator[Callable[[bytes], bytes]]:
    """A helper's service. It keeps its copy of the course in `folder`."""
    from grader.course.access import open_sandbox
    from grader.grading.submission import grade

    def answer(job: bytes) -> bytes:
        submission, kept = pickle.loads(job)
        return pickle.dumps(grade(submission, ready, sandbox, kept))

    shipment: Shipment = pickle.loads(packed)
    try:
        if installed_version() != shipment.version:
            raise GraderError("A worker's mlgrader changed during the run. Run the command again.")
        course = unpack(shipment, folder)
        packages.require(course.settings.packages, f"the worker {socket.gethostname()}")
        ready = course.ready(shipment.assignment)
        with open_sandbox(course, folder.parent) as sandbox:  # Other helpers' copies are there too.
            yield answer
    finally:
        shutil.rmtree(folder, ignore_errors=True)
