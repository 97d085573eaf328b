"""Running a course's code in other processes, so that a hang or a crash costs only its own task.

A task is a generator function. It calls `begin` before each step, to name it and set its time.
"""

import contextlib
import signal
from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from grader.base.errors import CourseFault, GraderError
from grader.base.faults import fault
from grader.base.workers import Outcome, Worker, report, run_tasks
from grader.course.course import Course

Task = tuple[Callable[..., Iterable[Any]], tuple[Any, ...]]  # It is given the course first.

_HAS_TIMERS = hasattr(signal, "setitimer")
_SECONDS_TO_START = 60
_TOO_LONG = "{step} did not finish within {seconds} s. Look for an endless loop, or raise --timeout"


class OutOfTime(BaseException):
    """Raised inside code that has used up its CPU time, past any `except Exception` in it."""


@dataclass
class Run:
    items: list[Any] = field(default_factory=list)  # What the task yielded.
    stopped: str = ""  # Why it did not get to its end.


class _Step(NamedTuple):
    name: str
    seconds: float


def _patience(seconds: float) -> float:
    """The time by the clock that a step may take, which only code that sleeps will use up."""
    return 5 * seconds + 5


def begin(name: str, seconds: float) -> None:
    """Code that ignores OutOfTime is killed a little later, and code that sleeps by the parent."""
    report(_Step(name, seconds), _patience(seconds))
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

    def start(seat: int) -> Worker:  # Never a fork, which could not have another hash seed.
        service: Any = partial(contextlib.nullcontext, partial(_do, course))
        return Worker(service, env={"PYTHONHASHSEED": str(hash_seed)}, quiet=True)

    ended: dict[int, Outcome] = {}
    with contextlib.closing(run_tasks(start, tasks, jobs, _patience(_SECONDS_TO_START))) as running:
        for turn in range(len(tasks)):
            while turn not in ended:
                ended.update([next(running)])
            yield _run_of(ended.pop(turn))


def _run_of(outcome: Outcome) -> Run:
    if outcome.error:
        raise outcome.error
    steps = [item for item in outcome.reports if isinstance(item, _Step)]
    step = steps[-1] if steps else _Step("starting", _SECONDS_TO_START)
    problem = outcome.value
    if outcome.overdue or (_HAS_TIMERS and outcome.exit_status == -signal.SIGPROF):
        problem = _TOO_LONG
    elif outcome.failure:
        problem = "{step} crashed Python"
    problem = problem.replace("{step}", step.name, 1).replace("{seconds}", f"{step.seconds:g}", 1)
    return Run([item for item in outcome.reports if not isinstance(item, _Step)], problem)


def _do(course: Course, task: Task) -> str:
    """Runs a task inside a worker, and says why it stopped short, if it did."""
    function, args = task
    if _HAS_TIMERS:
        signal.signal(signal.SIGVTALRM, _interrupt)
    try:
        for item in function(course, *args):
            report(item)
    except GraderError:
        raise
    except CourseFault as error:
        return str(error)
    except OutOfTime as error:
        return str(fault(error, "")).removesuffix(f": {OutOfTime.__name__}") + _TOO_LONG
    except BaseException as error:  # Such as the SystemExit of a reference that calls exit().
        return str(fault(error, "{step} stopped"))
    finally:
        interrupt_after(0)
        if _HAS_TIMERS:
            signal.setitimer(signal.ITIMER_PROF, 0)
    return ""


def _interrupt(number: int, frame: object) -> None:
    raise OutOfTime
