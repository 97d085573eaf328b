"""Keeping a cluster's workers busy, with a bounded number of submissions in flight."""

import pickle
import queue
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from grader.base.errors import GraderError, internal
from grader.base.workers import Outcome
from grader.batch.cluster.connection import ANSWER_SECONDS, TIMEOUTS, Cluster
from grader.batch.cluster.shipping import pack
from grader.batch.work import Done, Pending, Task, Work

_TASKS_PER_THREAD = 3
_MOST_BYTES_IN_FLIGHT = 256 << 20
_MOST_ERRORS = 3  # Of Dask's own, for one submission.


def run_on_cluster(
    work: Work, tasks: Iterable[Task], cluster: Cluster, jobs: int | None
) -> Generator[Done, None, None]:
    """Does each task on the cluster, with at most `jobs` in flight if that is given."""
    cluster.ship(pack(work.course, work.assignment, cluster.version))
    dispatch = _Dispatch(work, cluster)
    try:
        yield from dispatch.run(tasks, jobs)
        # Dask blames every task that a dying worker held, so each gets a last chance alone.
        suspects, dispatch.suspects = dispatch.suspects, []
        yield from dispatch.run(suspects, 1)
        for task in dispatch.suspects:
            yield work.give_up(task, "every worker that took it stopped.")
    finally:
        for future in dispatch.flying:
            future.release()


@dataclass
class _Job:
    task: Task
    pending: Pending
    level: str
    message: bytes
    errors: int = 0


class _Dispatch:
    def __init__(self, work: Work, cluster: Cluster) -> None:
        self.flying: dict[Any, _Job] = {}  # By future.
        self.suspects: list[Task] = []  # They were on workers that died, more than Dask allows.
        self._work, self._cluster = work, cluster
        self._landed: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def run(self, tasks: Iterable[Task], most: int | None) -> Iterator[Done]:
        waiting = deque(tasks)
        while waiting or self.flying:
            self._cluster.keep_watch()
            done = (
                self._start(waiting.popleft()) if waiting and self._has_room(most) else self._land()
            )
            if done:
                yield done

    def _has_room(self, most: int | None) -> bool:
        room = most or max(1, self._cluster.threads) * _TASKS_PER_THREAD
        size = sum(len(job.message) for job in self.flying.values())
        return len(self.flying) < room and size < _MOST_BYTES_IN_FLIGHT

    def _start(self, task: Task) -> Done | None:
        level = self._cluster.level
        try:
            pending = self._work.prepare(task, level)
        except GraderError:
            raise
        except Exception as error:
            return self._work.give_up(task, internal(error))
        if pending is None:
            return Done(task.hand_in.student, None)
        self._send(_Job(task, pending, level, pickle.dumps((pending.submission, pending.kept))))
        return None

    def _send(self, job: _Job) -> None:
        self._watch(self._cluster.submit(job.message), job)

    def _watch(self, future: Any, job: _Job) -> None:
        self.flying[future] = job
        future.add_done_callback(self._landed.put)

    def _land(self) -> Done | None:
        from distributed import KilledWorker

        try:
            future = self._landed.get(timeout=0.5)
        except queue.Empty:
            return None
        job = self.flying.pop(future)
        try:
            answer = future.result(timeout=ANSWER_SECONDS)
        except TIMEOUTS:  # Its worker went before the result was fetched. Dask will redo it.
            self._watch(future, job)
            return None
        except KilledWorker:
            self.suspects.append(job.task)
            return None
        except Exception as error:
            job.errors, answer = job.errors + 1, None
            if job.errors == _MOST_ERRORS:
                return self._work.give_up(job.task, f"a worker raised {type(error).__name__}.")
        if answer is not None:
            return self._finish(job, pickle.loads(answer))
        self._cluster.survey()  # It reached a newcomer, which is now supplied or refused.
        self._send(job)
        return None

    def _finish(self, job: _Job, outcome: Outcome) -> Done:
        if outcome.error:
            raise outcome.error
        if outcome.failure:
            return self._work.give_up(job.task, outcome.failure)
        answer = pickle.loads(outcome.value)
        # A result from another sandbox than was foreseen must not pass for up to date.
        pending = job.pending if answer.sandbox == job.level else job.pending._replace(inputs="")
        try:
            return self._work.finish(job.task, pending, answer)
        except GraderError:
            raise
        except Exception as error:
            return self._work.give_up(job.task, internal(error))
