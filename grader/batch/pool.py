"""Worker processes, each with a sandbox. One that dies costs only the submission that it had."""

import contextlib
import gc
import multiprocessing
import multiprocessing.connection
import os
import signal
import sys
import threading
from collections.abc import Generator, Iterable, Sequence
from multiprocessing.connection import Connection
from typing import Any

from grader.base.errors import GraderError, internal
from grader.batch.work import Done, Task, Work
from grader.course.access import open_sandbox

# A fork inherits the key. Elsewhere forking is unsafe, and each worker builds its own.
_CONTEXT: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


def run_locally(work: Work, tasks: Iterable[Task], jobs: int) -> Generator[Done, None, None]:
    waiting = iter(tasks)
    workers: list[_Worker] = []
    busy: dict[Any, _Worker] = {}

    def assign(worker: "_Worker | None", core: int | None) -> None:
        if (task := next(waiting, None)) is not None:
            if worker is None:
                workers.append(worker := _Worker(work, core))
            worker.give(task)
            busy[worker.pipe] = worker

    gc.freeze()  # Or each worker's first collection would copy all that it inherits.
    try:
        for core in _cores(jobs):
            assign(None, core)
        while busy:
            for pipe in multiprocessing.connection.wait(list(busy)):
                worker = busy.pop(pipe)
                task, answer = worker.task, worker.answer()
                if isinstance(answer, GraderError):
                    raise answer
                assign(worker if isinstance(answer, Done) else None, worker.core)
                if isinstance(answer, str):
                    worker.process.terminate()
                    answer = work.give_up(task, f"The grader failed on this submission: {answer}")
                yield answer
    finally:
        for worker in workers:
            worker.process.terminate()
        for worker in workers:
            worker.process.join()


def _cores(jobs: int) -> Sequence[int | None]:
    """A worker and its sandbox take turns, so they are quickest on one core that they keep.

    With cores to spare the system chooses, since it knows which of them are busy.
    """
    cores = sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []
    return cores if len(cores) == jobs else [None] * jobs


class _Worker:
    def __init__(self, work: Work, core: int | None) -> None:
        self.core = core
        self.pipe, theirs = _CONTEXT.Pipe()
        self.process = _CONTEXT.Process(target=_serve, args=(work, theirs, core))
        with theirs:
            self.process.start()

    def give(self, task: Task) -> None:
        self.task = task
        with contextlib.suppress(OSError):  # `answer` will find that it has gone.
            self.pipe.send(task)

    def answer(self) -> Done | GraderError | str:
        try:
            answer: Done | GraderError | str = self.pipe.recv()
        except (EOFError, OSError):
            return "its worker process stopped."
        return answer


def _serve(work: Work, pipe: Connection, core: int | None) -> None:
    if core is not None:
        with contextlib.suppress(OSError):
            os.sched_setaffinity(0, [core])
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _stop)
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    with contextlib.suppress(EOFError, OSError), open_sandbox(work.course, *work.hidden) as sandbox:
        while True:
            task = pipe.recv()
            answer: Done | GraderError | str
            try:
                answer = work.do(task, sandbox)
            except GraderError as error:
                answer = error
            except Exception as error:
                answer = internal(error)
            pipe.send(answer)


def _stop(number: int, frame: Any) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    sys.exit(1)


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
