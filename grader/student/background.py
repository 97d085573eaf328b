"""Checking in a process of its own, for callers that live in a student's Python.

A notebook or a pytest run has its own warning filters, numpy settings, random state and modules.
None of them may change a verdict, and the course's code may not change them.
"""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from grader.base.errors import CourseFault, GraderError
from grader.base.workers import Worker
from grader.course.access import open_sandbox
from grader.course.code import BUILT_IN, PARTS
from grader.course.course import Course
from grader.course.handout.format import HANDOUT
from grader.course.opening import open_course
from grader.results import Result
from grader.sandbox.processes import Sandbox
from grader.student.self_check import check_submission
from grader.submission.hand_in import Submission


class Request(NamedTuple):
    submission: Submission
    course: Path
    ids: Sequence[str]
    assignment: str | None
    student: str | None


class Checker:
    """The process starts when first needed, and keeps its keys and its sandbox until closed."""

    def __init__(self) -> None:
        self._worker: Worker | None = None

    def check(self, request: Request) -> Result:
        """Checks a submission, and waits for its result."""
        if self._worker and not self._worker.is_alive:
            self.close()
        self._worker = self._worker or Worker(_checking)
        try:
            outcome = self._worker.ask(request)
        except BaseException:  # Interrupted: the answer must not be taken for the next one's.
            self.close()
            raise
        if outcome.failure:
            self.close()
            raise GraderError(f"The check failed: {outcome.failure} Try `grader check`.")
        if outcome.error:
            raise outcome.error
        result: Result = outcome.value
        return result

    def close(self) -> None:
        """Ends the process, if there is one."""
        worker, self._worker = self._worker, None
        if worker:
            worker.stop()


@contextlib.contextmanager
def _checking() -> Iterator[Callable[[Request], Result]]:
    with contextlib.closing(_Warm()) as warm:
        yield warm.answer


class _Warm:
    """The last course and its sandbox, kept while its files stay the same."""

    def __init__(self) -> None:
        self._version: object = None
        self._open: tuple[Course, Sandbox] | None = None

    def answer(self, request: Request) -> Result:
        submission, root, ids, assignment, student = request
        try:
            if (version := _version(root)) != self._version or not self._open:
                self.close()
                course = open_course(root)
                self._version, self._open = version, (course, open_sandbox(course))
            course, sandbox = self._open
            return check_submission(submission, course, ids, assignment, sandbox, student)
        except (GraderError, CourseFault) as error:
            self.close()
            raise GraderError(str(error)) from None

    def close(self) -> None:
        if self._open:
            self._open[1].close()
            self._open = None


def _version(root: Path) -> object:
    own = [] if root == BUILT_IN else [path for part in PARTS for path in root.glob(f"{part}/**/*")]
    files = (path for path in [*own, root / HANDOUT] if path.is_file() and path.suffix != ".pyc")
    return root, {path: path.stat().st_mtime_ns for path in files}
