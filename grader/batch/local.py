"""Grading on this machine, in worker processes that each have a sandbox."""

import contextlib
import os
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial

from grader.base.workers import Worker, run_tasks
from grader.batch.work import Done, Task, Work
from grader.course.access import open_sandbox


def run_locally(work: Work, tasks: Sequence[Task], jobs: int) -> Generator[Done, None, None]:
    """Does each task. A worker that dies costs only the submission that it had."""
    cores = _cores(jobs)

    def start(seat: int) -> Worker:  # A fork inherits the keys. Any other worker builds its own.
        return Worker(partial(_grading, work), fork=True, core=cores[seat])

    with contextlib.closing(run_tasks(start, tasks, jobs)) as outcomes:
        for index, outcome in outcomes:
            if outcome.error:
                raise outcome.error
            yield outcome.value or work.give_up(tasks[index], outcome.failure)


@contextlib.contextmanager
def _grading(work: Work) -> Iterator[Callable[[Task], Done]]:
    with open_sandbox(work.course, *work.hidden) as sandbox:
        yield partial(work.do, sandbox=sandbox)


def _cores(jobs: int) -> Sequence[int | None]:
    """The core for each worker, or None where the system should choose.

    A worker and its sandbox take turns, so they are quickest on one core that they keep. With
    cores to spare, the system knows better which of them are busy.
    """
    cores = sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []
    return cores if len(cores) == jobs else [None] * jobs
