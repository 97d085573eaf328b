"""Worker processes, so that a crash or a hang costs only the task that was under way.

A worker runs a *service*: a context manager that sets up what every task needs, and gives the
function that answers one. All that passes is pickled by the grader, and never by a submission.

A worker ignores Ctrl-C. It stops when its parent says so or dies, and tidies up as it goes.
"""

import contextlib
import gc
import multiprocessing.connection
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from grader.base.errors import GraderError, internal

Service = Callable[[], contextlib.AbstractContextManager[Callable[[Any], object]]]

LOST = "its worker process stopped."
_SECONDS_TO_STOP = 5
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
_SIGNALS = (signal.SIGINT, signal.SIGTERM)

_running: set["Worker"] = set()
_parent: Any = None  # In a worker, its end of the pipe.
_stopping = False


@dataclass
class Outcome:
    """How one task went."""

    value: Any = None
    error: GraderError | None = None  # Raised by the service, and meant for the user.
    failure: str = ""  # Why there is no value: a fault of the grader's own, or `LOST`.
    reports: list[Any] = field(default_factory=list)  # What the task told `report` on its way.
    overdue: bool = False  # It was stopped for outlasting the patience that it asked for.
    exit_status: int | None = None  # Of a lost worker; negative for a signal.


class _Report(NamedTuple):
    item: object
    patience: float | None


class Worker:
    """One process. It is a fresh Python, unless `fork` is asked for and safe on this system.

    A fork inherits what its parent has loaded, and keeps to `core` if one is given. A fresh Python
    has `env` added to its environment, and what it prints goes to stderr, or nowhere if `quiet`.
    """

    def __init__(
        self,
        service: Service,
        *,
        fork: bool = False,
        core: int | None = None,
        env: Mapping[str, str] | None = None,
        quiet: bool = False,
    ) -> None:
        self.pipe, theirs = multiprocessing.connection.Pipe()
        lifeline, held = os.pipe()  # The worker stops as soon as it can read from this.
        self._lifeline = open(held, "wb", buffering=0)  # noqa: SIM115
        self._asking = threading.Lock()
        self._process: _Fork | subprocess.Popen[bytes]
        _running.add(self)
        try:
            if fork and sys.platform == "linux":
                self._process = _Fork(partial(_serve, theirs, lifeline, service), core)
            else:
                self._process = _fresh_python(theirs.fileno(), lifeline, env or {}, quiet)
        except OSError as error:
            self._close()
            raise GraderError(f"Cannot start a worker process: {error.strerror}.") from None
        finally:
            theirs.close()
            os.close(lifeline)
        if not isinstance(self._process, _Fork):
            self.give(service)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def give(self, task: object, patience: float | None = None) -> None:
        """Starts a task, which must end or report within `patience` seconds."""
        self._reports: list[object] = []
        self._deadline = patience and time.monotonic() + patience
        with contextlib.suppress(OSError):  # `outcome` will find that it has gone.
            self.pipe.send(task)

    def outcome(self) -> Outcome | None:
        """How the task went, or None while it goes on. Never waits for it."""
        overdue = False
        with contextlib.suppress(EOFError, OSError):
            while self.pipe.poll():
                message = self.pipe.recv()
                if isinstance(message, Outcome):
                    message.reports = self._reports
                    return message
                self._reports.append(message.item)
                if message.patience:
                    self._deadline = time.monotonic() + message.patience
            if not self._deadline or time.monotonic() < self._deadline:
                return None
            overdue = True
        return Outcome(None, None, LOST, self._reports, overdue, self._end())

    def ask(self, task: object) -> Outcome:
        """Does one task, and waits for it. Another thread may `stop` the worker meanwhile."""
        with self._asking:
            self.give(task)
            while (outcome := self.outcome()) is None:
                multiprocessing.connection.wait([self.pipe], timeout=1)
            return outcome

    def dismiss(self) -> None:
        """Tells the worker to stop, without waiting."""
        with contextlib.suppress(OSError, ValueError), self._lifeline:
            self._lifeline.write(b".")  # A fork of this process may hold it open too.

    def stop(self) -> None:
        """Ends the worker, by force if it takes too long to tidy up."""
        self._end()
        with self._asking:
            self._close()

    def _end(self) -> int:
        self.dismiss()
        try:
            return self._process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()
            return self._process.wait()

    def _close(self) -> None:
        _running.discard(self)
        self._lifeline.close()
        self.pipe.close()


def run_tasks(
    start: Callable[[int], Worker], tasks: Iterable[Any], jobs: int, patience: float | None = None
) -> Generator[tuple[int, Outcome], None, None]:
    """Shares tasks among `jobs` workers, and gives each task's index and outcome as it ends.

    `start` makes the worker for a seat from 0 to `jobs - 1`, and again if that one is lost.
    """
    waiting = enumerate(tasks)
    seats: dict[int, Worker] = {}
    busy: dict[int, int] = {}  # The index of each seat's task.

    def fill(seat: int) -> None:
        if following := next(waiting, None):
            if seat not in seats:
                seats[seat] = start(seat)
            busy[seat], task = following
            seats[seat].give(task, patience)

    try:
        for seat in range(jobs):
            fill(seat)
        while busy:
            ready = multiprocessing.connection.wait([seats[seat].pipe for seat in busy], timeout=1)
            for seat in [seat for seat in busy if patience or seats[seat].pipe in ready]:
                if outcome := seats[seat].outcome():
                    index = busy.pop(seat)
                    if outcome.failure:
                        seats.pop(seat).stop()
                    fill(seat)
                    yield index, outcome
    finally:
        stop_all(seats.values())


def stop_all(workers: Iterable[Worker]) -> None:
    """Stops workers side by side, which is quicker than one after another."""
    workers = list(workers)
    for worker in workers:
        worker.dismiss()
    for worker in workers:
        worker.stop()


class _Fork:
    """A forked process, with the methods of a `Popen`."""

    def __init__(self, main: Callable[[], None], core: int | None) -> None:
        self._status: int | None = None
        gc.freeze()  # Or the worker's first collection would copy all that it inherits.
        before = signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)  # Until it has its handlers.
        try:
            self._pid = os.fork()
            if not self._pid:
                self._run(main, core)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)

    def _run(self, main: Callable[[], None], core: int | None) -> None:
        try:
            for worker in list(_running):  # Held open here, their pipes would outlive the parent.
                worker._close()
            if core is not None:
                with contextlib.suppress(OSError):
                    os.sched_setaffinity(0, [core])
            main()
        finally:
            os._exit(1)

    def poll(self) -> int | None:
        if self._status is None:
            pid, status = os.waitpid(self._pid, os.WNOHANG)
            self._status = os.waitstatus_to_exitcode(status) if pid else None
        return self._status

    def wait(self, timeout: float = float("inf")) -> int:
        deadline = time.monotonic() + timeout
        while (status := self.poll()) is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired("worker", timeout)
            time.sleep(0.002)
        return status

    def kill(self) -> None:
        os.kill(self._pid, signal.SIGKILL)


def _fresh_python(
    pipe: int, lifeline: int, env: Mapping[str, str], quiet: bool
) -> "subprocess.Popen[bytes]":
    """The working folder is not on its path, so a student's `random.py` replaces nothing."""
    home = str(Path(__file__).resolve().parents[2])
    code = (
        f"import sys; sys.path[:] = [{home!a}, *filter(None, sys.path)]; import grader; "
        f"del sys.path[0]; from {__name__} import _main; _main({pipe})"
    )
    options: dict[str, Any] = {"stdin": lifeline, "stdout": subprocess.DEVNULL}
    if quiet:
        options["stderr"] = subprocess.DEVNULL
    if sys.platform == "win32":
        os.set_handle_inheritable(pipe, True)
        options["startupinfo"] = subprocess.STARTUPINFO(lpAttributeList={"handle_list": [pipe]})
        options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
    else:  # In a session of its own, it outlives a signal to its parent's group, and tidies up.
        options |= {"pass_fds": [pipe], "start_new_session": True}
    environment = {**_ONE_THREAD, **os.environ, **env}
    return subprocess.Popen([sys.executable, "-c", code], env=environment, **options)


# The rest runs inside a worker.


class Stop(BaseException):
    """The worker must end. It passes every `except (Exception, SystemExit)` on its way."""


def report(item: object, patience: float | None = None) -> None:
    """Adds to the task's `Outcome.reports`. `patience` is its time until the next such report."""
    _parent.send(_Report(item, patience))


def check_not_stopping() -> None:
    """Raises `Stop` again if a bare `except` swallowed it. What was found since is worthless."""
    if _stopping:
        raise Stop


def _main(handle: int) -> None:
    lifeline = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    with contextlib.suppress(OSError):  # Under pythonw there is no stderr.
        os.dup2(2, 1)
    if sys.platform == "win32":
        pipe = multiprocessing.connection.PipeConnection(handle)
    else:
        pipe = multiprocessing.connection.Connection(handle)
        os.set_inheritable(handle, False)
    _serve(pipe, lifeline, None)


def _serve(pipe: Any, lifeline: int, service: Service | None) -> None:
    global _parent
    _parent = pipe
    with contextlib.suppress(Stop, EOFError, OSError), contextlib.ExitStack() as stack:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, _stop)
        threading.Thread(target=_stop_with_parent, args=(lifeline,), daemon=True).start()
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _SIGNALS)
        try:
            _answer_tasks(service or pipe.recv(), stack)
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
    with contextlib.suppress(OSError, ValueError, AttributeError):
        sys.stdout.flush()
    os._exit(0)


def _answer_tasks(service: Service, stack: contextlib.ExitStack) -> None:
    answer = None
    while True:
        task = _parent.recv()
        try:
            answer = answer or stack.enter_context(service())
            outcome = Outcome(answer(task))
        except GraderError as error:
            outcome = Outcome(error=error)
        except Exception as error:
            outcome = Outcome(failure=internal(error))
        check_not_stopping()
        _parent.send(outcome)


def _stop(number: int, frame: object) -> None:
    global _stopping
    if not _stopping:  # A second signal must not cut the tidying short.
        _stopping = True
        raise Stop


def _stop_with_parent(lifeline: int) -> None:
    with contextlib.suppress(OSError):
        os.read(lifeline, 1)
    if sys.platform == "win32":
        signal.raise_signal(signal.SIGTERM)
    else:  # Only a signal to the main thread itself ends its wait.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
    time.sleep(_SECONDS_TO_STOP)
    os._exit(1)
