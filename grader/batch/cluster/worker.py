"""What the TA's machine calls inside a Dask worker.

Every release must answer `status` in the same form, so that any two can tell that they differ.
"""

import pickle
import threading
import time

from grader.batch.cluster.helper import Helper
from grader.batch.cluster.shipping import installed_version
from grader.sandbox.processes import level

LEASE_SECONDS = 60  # A run that has not been heard from for this long was killed.

_runs: dict[str, "_Run"] = {}


def status(id: str) -> tuple[str, str, bool]:
    """The version, the sandbox's level, and whether the run has begun here. Renews its lease."""
    if run := _runs.get(id):
        run.heard = time.monotonic()
    return run.version if run else installed_version(), level(), run is not None


def begin(id: str, shipment: bytes, memory_mb: int) -> None:
    if id not in _runs:
        _runs[id] = run = _Run(shipment, memory_mb)
        threading.Thread(target=_end_when_abandoned, args=(id, run), daemon=True).start()


def grade(id: str, job: bytes) -> bytes | None:
    """The helper's pickled answer, or None if the run has not begun here or has ended."""
    run = _runs.get(id)
    return run.grade(job) if run else None


def end(id: str) -> None:
    if run := _runs.pop(id, None):
        run.end()


def _end_when_abandoned(id: str, run: "_Run") -> None:
    while not run.ended.wait(1):
        if time.monotonic() - run.heard > LEASE_SECONDS + run.allowance:
            end(id)


class _Run:
    def __init__(self, shipment: bytes, memory_mb: int) -> None:
        self.version = installed_version()
        self.heard = time.monotonic()
        self.allowance = len(shipment) >> 20  # Seconds, for sending it to another worker.
        self.ended = threading.Event()
        self._shipment, self._memory_mb = shipment, memory_mb
        self._helpers: dict[int, Helper] = {}  # By thread.
        self._lock = threading.Lock()

    def grade(self, job: bytes) -> bytes | None:
        thread = threading.get_ident()
        with self._lock:
            if self.ended.is_set():
                return None
            if is_new := thread not in self._helpers:
                self._helpers[thread] = Helper(self._memory_mb)
            helper = self._helpers[thread]
        if is_new:
            helper.send(self._shipment)
        helper.send(job)
        answer = helper.receive()
        with self._lock:
            if self.ended.is_set():
                return None
            if answer is None:
                self._helpers.pop(thread).close()
        return answer or pickle.dumps("its worker process stopped.")

    def end(self) -> None:
        with self._lock:
            self.ended.set()
        for helper in self._helpers.values():
            helper.dismiss()
        for helper in self._helpers.values():
            helper.close()
