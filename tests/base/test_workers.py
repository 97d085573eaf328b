"""The one pool of worker processes."""

import contextlib
import os
import sys
import time
from functools import partial

import pytest

from grader.base import workers
from grader.base.errors import GraderError
from grader.base.workers import LOST, Worker, run_tasks

# A task is Python text. The service is made of the standard library, so any Python can load it.
EXECUTE = partial(contextlib.nullcontext, eval)
REPORT = "__import__('grader.base.workers').base.workers.report"
either_kind = pytest.mark.parametrize("fork", [True, False])


def outcomes(tasks, fork, jobs=2, patience=None):
    found = dict(run_tasks(lambda seat: Worker(EXECUTE, fork=fork), tasks, jobs, patience))
    return [found[index] for index in range(len(tasks))]


@either_kind
def test_a_crash_or_a_fault_costs_only_its_own_task(fork):
    error = "(_ for _ in ()).throw(__import__('grader.base.errors').base.errors.GraderError('No'))"
    tasks = ["1 + 1", "__import__('os')._exit(7)", "1 / 0", error, "'x' * 3_000_000"]
    first, crashed, faulty, refused, large = outcomes(tasks, fork)
    assert (first.value, len(large.value)) == (2, 3_000_000)
    assert (crashed.failure, crashed.exit_status) == (LOST, 7)
    assert faulty.failure.startswith("an internal ZeroDivisionError")
    assert isinstance(refused.error, GraderError)


@either_kind
def test_a_task_that_outlasts_its_patience_is_stopped_and_keeps_its_reports(fork):
    tasks = [f"{REPORT}('begun', 0.01), __import__('time').sleep(600)", "3"]
    slow, following = outcomes(tasks, fork, jobs=1, patience=600)
    assert (slow.overdue, slow.reports, following.value) == (True, ["begun"], 3)


@pytest.mark.skipif(sys.platform != "linux", reason="Only a fork can be given a test's function.")
def test_a_swallowed_stop_gives_no_answer_and_the_service_tidies_up(tmp_path):
    def stubborn(task):
        with contextlib.suppress(BaseException):
            workers.report("asleep")
            time.sleep(600)
        return "a wrong verdict"

    @contextlib.contextmanager
    def service():
        try:
            yield stubborn
        finally:
            (tmp_path / "tidied").write_text(str(os.getpid()))

    worker = Worker(service, fork=True)
    worker.give(None)
    worker.pipe.poll(60)
    worker.dismiss()
    while (outcome := worker.outcome()) is None:
        time.sleep(0.01)
    worker.stop()
    assert (outcome.value, outcome.failure) == (None, LOST)
    assert int((tmp_path / "tidied").read_text()) != os.getpid()
