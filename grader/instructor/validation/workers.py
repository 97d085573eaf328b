"""Running a course's code in other processes, so that a hang or a crash costs only its own task.

A task is a generator function. It calls `begin` before each step, to name it and set its time.
"""

import contextlib
import multiprocessing
import multiprocessing.connection
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from grader.base.errors import CourseFault, GraderError
from grader.base.faults import fault
from grader.course.course import Course

Task = tuple[Callable[..., Iterable[Any]], tuple[Any, ...]]  # It is given the course first.

_CONTEXT = multiprocessing.get_context("spawn")  # A fork could not have another hash seed.
_HAS_TIMERS = hasattr(signal, "setitimer")
_SECONDS_TO_START = 60
_parent: Any = None  # In a worker, its end of the pipe.


class OutOfTime(BaseException):
    """Raised inside code that has used up its CPU time, past any `except Exception` in it."""


@dataclass
class Run:
    items: list[Any] = field(default_factory=list)  # What the task yielded.
    stopped: str = ""  # Why it did not get to its end.


class _Step(NamedTuple):
    name: str
    seconds: float


class _End(NamedTuple):
    problem: str | GraderError = ""


def begin(name: str, seconds: float) -> None:
    """Code that ignores OutOfTime is killed a little later, and code that sleeps by the parent."""
    _parent.send(_Step(name, seconds))
    interrupt_after(seconds)
    if _HAS_TIMERS:
        signal.setitimer(signal.ITIMER_PROF, 2 * seconds + 1)


def interrupt_after(seconds: float) -> None:
    """Raises OutOfTime after this much CPU time, where the system can. Zero means never."""
    if _HAS_TIMERS:
        signal.setitimer(signal.ITIMER_VIRTUAL, seconds)


def run_all(
    course: Course, tasks: Sequence[Task], jobs: int, hash_seed: int
) -> Generator[Run, None, None]:
    """A run for each task, in order. A task's GraderError is raised in its turn."""
    waiting = deque(enumerate(tasks))
    workers: list[_Worker] = []
    ended: dict[int, Run | GraderError] = {}
    try:
        for turn in range(len(tasks)):
            while turn not in ended:
                while waiting and len(workers) < jobs:
                    workers.append(_Worker(course, hash_seed))
                    workers[-1].give(*waiting.popleft())
                multiprocessing.connection.wait([worker.pipe for worker in workers], timeout=1)
                for worker in list(workers):
                    if (result := worker.result()) is None:
                        continue
                    ended[worker.index] = result
                    if waiting and worker.process.is_alive():
                        worker.give(*waiting.popleft())
                    else:
                        worker.stop()
                        workers.remove(worker)
            if isinstance(result := ended.pop(turn), GraderError):
                raise result
            yield result
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    def __init__(self, course: Course, hash_seed: int) -> None:
        self.pipe, theirs = _CONTEXT.Pipe()
        self.process = _CONTEXT.Process(target=_serve, args=(course, theirs))
        with theirs, _environment("PYTHONHASHSEED", str(hash_seed)):
            self.process.start()

    def give(self, index: int, task: Task) -> None:
        self.index, self.run = index, Run()
        self.enter(_Step("starting", _SECONDS_TO_START))
        with contextlib.suppress(OSError):  # `result` will find that it has gone.
            self.pipe.send(task)

    def enter(self, step: _Step) -> None:
        self.step, self.deadline = step, time.monotonic() + 5 * step.seconds + 5

    def result(self) -> Run | GraderError | None:
        """None while the task goes on."""
        try:
            while self.pipe.poll():
                message = self.pipe.recv()
                if isinstance(message, _End):
                    return self.end(message.problem)
                if isinstance(message, _Step):
                    self.enter(message)
                else:
                    self.run.items.append(message)
        except (EOFError, OSError):
            self.process.join(timeout=5)
            self.stop()
            timed_out = _HAS_TIMERS and self.process.exitcode == -signal.SIGPROF
            return self.end(_TOO_LONG if timed_out else "{step} crashed Python")
        if time.monotonic() < self.deadline:
            return None
        self.stop()
        return self.end(_TOO_LONG)

    def end(self, problem: str | GraderError) -> Run | GraderError:
        if isinstance(problem, GraderError):
            return problem
        named = problem.replace("{step}", self.step.name, 1)
        self.run.stopped = named.replace("{seconds}", f"{self.step.seconds:g}", 1)
        return self.run

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


_TOO_LONG = "{step} did not finish within {seconds} s. Look for an endless loop, or raise --timeout"


@contextlib.contextmanager
def _environment(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


def _serve(course: Course, pipe: Any) -> None:
    global _parent
    _parent = pipe
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if _HAS_TIMERS:
        signal.signal(signal.SIGVTALRM, _interrupt)
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    nowhere = os.open(os.devnull, os.O_WRONLY)  # For what the course's code prints.
    for stream in (1, 2):
        os.dup2(nowhere, stream)
    with contextlib.suppress(EOFError, OSError):
        while True:
            pipe.send(_do(course, *pipe.recv()))


def _do(course: Course, task: Callable[..., Iterable[Any]], args: tuple[Any, ...]) -> _End:
    try:
        for item in task(course, *args):
            _parent.send(item)
    except GraderError as error:
        return _End(error)
    except CourseFault as error:
        return _End(str(error))
    except OutOfTime as error:
        place = str(fault(error, "")).removesuffix(f": {OutOfTime.__name__}")
        return _End(place + _TOO_LONG)
    except BaseException as error:  # Such as the SystemExit of a reference that calls exit().
        return _End(str(fault(error, "{step} stopped")))
    finally:
        interrupt_after(0)
        if _HAS_TIMERS:
            signal.setitimer(signal.ITIMER_PROF, 0)
    return _End()


def _interrupt(number: int, frame: Any) -> None:
    raise OutOfTime


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
