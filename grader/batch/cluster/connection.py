"""One run's hold on a Dask cluster. No worker is sent the course before it has been checked."""

import asyncio
import concurrent.futures
import contextlib
import logging
import pickle
import time
import uuid
from collections.abc import Iterator
from typing import Any

from grader.base.errors import GraderError
from grader.batch.cluster.shipping import Shipment, installed_version
from grader.sandbox import limits

CONNECT_SECONDS = 10  # For the scheduler to answer.
FIRST_WORKER_SECONDS = 5
PATIENCE_SECONDS = 60  # For a worker to come back when all have gone.
ANSWER_SECONDS = 15  # Well within a lease, since none is renewed during a wait.
RESUME = "The results so far are kept: run the same command again to go on."
TIMEOUTS = (TimeoutError, asyncio.TimeoutError)  # One class from Python 3.11 on.

_SURVEY_SECONDS = 2
_BYTES_PER_SURVEY = 16 << 20
# Dask unpickles functions on the scheduler too. Named as text, ours need not be installed there,
# and a worker without them raises an ordinary ImportError.
_CALL = "getattr(__import__('grader.batch.cluster.worker', fromlist=['*']), name)(*arguments)"


@contextlib.contextmanager
def connect(address: str, allow_unconfined: bool) -> Iterator["Cluster"]:
    """Holds a cluster for one run. It must have workers, all of them fit to grade."""
    with _client(address) as client:
        cluster = Cluster(client, address, allow_unconfined)
        cluster.await_workers()
        try:
            yield cluster
        finally:
            cluster.end()


def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise GraderError(
            '--scheduler needs Dask. Install mlgrader with its "cluster" extra, '
            "or run: pip install distributed"
        ) from None
    if not address.strip():
        raise GraderError("--scheduler needs an address, such as tcp://HOST:8786.")
    logging.disable()  # Dask and its event loop log tracebacks as they retry.

    class Explicit(Client):
        def __del__(self) -> None:
            """Dask would close a client that never connected: a long wait, then a traceback."""

    try:
        return Explicit(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # Dask has no one class for a bad address, port or certificate.
        cause = error.__cause__ or error
        raise GraderError(
            f"Cannot reach a Dask scheduler at {address}: {str(cause) or 'it does not answer'}"
        ) from None


class Cluster:
    def __init__(self, client: Any, address: str, allow_unconfined: bool) -> None:
        self.version = installed_version()
        self.level = "confined"  # The weakest sandbox that any worker has had.
        self.threads = 0
        self._client, self._address, self._allow_unconfined = client, address, allow_unconfined
        self._id = uuid.uuid4().hex
        self._shipment = b""
        self._surveyed = self._staffed = time.monotonic()

    def await_workers(self) -> None:
        """Waits briefly for a first worker that answers."""
        deadline = time.monotonic() + FIRST_WORKER_SECONDS
        while not self.survey():
            if time.monotonic() > deadline:
                raise GraderError(
                    f"The Dask scheduler at {self._address} has no workers that answer. "
                    f"Start some with: dask worker {self._address}"
                )
            time.sleep(0.2)

    def ship(self, shipment: Shipment) -> None:
        """Sends the course to the workers, and later to each that joins."""
        self._shipment = pickle.dumps(shipment)
        self.survey()

    def submit(self, job: bytes) -> Any:
        """Starts a job, and returns the future of its `worker.grade`."""
        scope = {"name": "grade", "arguments": [self._id, job]}
        with self._reaching():
            return self._client.submit(eval, _CALL, scope, key=f"grade-{uuid.uuid4().hex}")

    def keep_watch(self) -> None:
        """Surveys the workers if that is due, so it must be called often."""
        if time.monotonic() - self._surveyed < _SURVEY_SECONDS:
            return
        self.survey()
        if not self.threads and time.monotonic() - self._staffed > PATIENCE_SECONDS:
            raise GraderError(
                f"The Dask scheduler at {self._address} has had no workers "
                f"for {PATIENCE_SECONDS} s. {RESUME}"
            )

    def survey(self) -> int:
        """Checks the workers, renews their leases and supplies newcomers. Counts those fit."""
        answers = self._everywhere("status", [self._id], ANSWER_SECONDS)
        for worker, answer in answers.items():
            self._vet(worker, answer)
        newcomers = [worker for worker, (_, _, begun) in answers.items() if not begun]
        if newcomers and self._shipment:
            del newcomers[max(1, _BYTES_PER_SURVEY // len(self._shipment)) :]
            seconds = 2 * ANSWER_SECONDS + (len(self._shipment) >> 20)
            arguments = [self._id, self._shipment, limits.MEMORY_MB]
            self._everywhere("begin", arguments, seconds, newcomers)
        with self._reaching():
            self.threads = sum(self._client.nthreads(callback_timeout=PATIENCE_SECONDS).values())
        self._surveyed = time.monotonic()
        if self.threads:
            self._staffed = self._surveyed
        return len(answers)

    def end(self) -> None:
        """Tells the workers that the run is over."""
        with contextlib.suppress(GraderError):  # Then the leases will run out.
            self._everywhere("end", [self._id], ANSWER_SECONDS)

    def _vet(self, worker: str, answer: Any) -> None:
        same = f"Every worker needs the same mlgrader as this machine, {self.version}."
        if isinstance(answer, Exception):
            raise GraderError(f"The worker {worker} cannot load mlgrader ({answer}). {same}")
        version, level, _ = answer
        if version != self.version:
            raise GraderError(f"The worker {worker} has mlgrader {version}. {same}")
        if level != "confined":
            if not self._allow_unconfined:
                raise GraderError(
                    f"The worker {worker} cannot confine submissions (that takes Linux 5.13 or "
                    "later, with Landlock). They could read the course, change the worker's files "
                    "and use the network, the scheduler included. "
                    "To grade anyway, add --allow-unconfined."
                )
            self.level = level

    def _everywhere(
        self, name: str, arguments: list[Any], seconds: float, workers: list[str] | None = None
    ) -> dict[str, Any]:
        """Each worker's answer or exception. Those that cannot be reached are left to Dask."""
        scope, answers = {"name": name, "arguments": arguments}, {}
        with self._reaching(), contextlib.suppress(*TIMEOUTS):
            answers = self._client.run(
                eval, _CALL, scope, workers=workers, on_error="return", callback_timeout=seconds
            )
        return {worker: a for worker, a in answers.items() if not isinstance(a, OSError)}

    @contextlib.contextmanager
    def _reaching(self) -> Iterator[None]:
        lost = GraderError(f"Lost the Dask scheduler at {self._address}. {RESUME}")
        if self._client.status != "running":
            raise lost
        try:
            yield
        except (Exception, concurrent.futures.CancelledError, asyncio.CancelledError) as error:
            if isinstance(error, (OSError, *TIMEOUTS)) or self._client.status != "running":
                raise lost from None
            raise
