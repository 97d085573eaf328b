"""Checking in a process of its own, for callers that live in a student's Python.

A notebook or a pytest run has its own warning filters, numpy settings, random state and modules.
None of them may change a verdict, and the course's code may not change them.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from grader.base.errors import CourseFault, GraderError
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
        self._process: subprocess.Popen[bytes] | None = None

    def check(self, request: Request) -> Result:
        if self._process and self._process.poll() is not None:
            self.close()
        process = self._process = self._process or _start()
        assert process.stdin and process.stdout
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            answer: Result | str = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            raise GraderError("The grader stopped unexpectedly. Try `grader check`.") from None
        except BaseException:  # Interrupted: the answer must not be taken for the next one's.
            self.close()
            raise
        if isinstance(answer, str):
            raise GraderError(answer)
        return answer

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            process.terminate()
            with contextlib.suppress(OSError), process:
                pass


def _start() -> "subprocess.Popen[bytes]":
    """The student's folder is not on its path, so their `random.py` replaces nothing."""
    code = (
        f"import sys; sys.path[:] = [{str(BUILT_IN)!a}, *filter(None, sys.path)]; "
        "import grader; del sys.path[0]; from grader.background import serve; serve()"
    )
    threads = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
    return subprocess.Popen(
        [sys.executable, "-c", code],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=threads | dict(os.environ),
        start_new_session=True,
    )


def serve() -> None:
    """Answers requests until its caller has gone."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A course's code may print.
    warm = _Warm()
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        try:
            while True:
                pickle.dump(warm.answer(pickle.load(sys.stdin.buffer)), answers)
                answers.flush()
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            warm.close()
    sys.stdout.flush()
    os._exit(0)


class _Warm:
    """The last course and its sandbox, kept while its files stay the same."""

    def __init__(self) -> None:
        self._version: object = None
        self._open: tuple[Course, Sandbox] | None = None

    def answer(self, request: Request) -> Result | str:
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
            return str(error)

    def close(self) -> None:
        if self._open:
            self._open[1].close()
            self._open = None


def _version(root: Path) -> object:
    own = [] if root == BUILT_IN else [path for part in PARTS for path in root.glob(f"{part}/**/*")]
    files = (path for path in [*own, root / HANDOUT] if path.is_file() and path.suffix != ".pyc")
    return root, {path: path.stat().st_mtime_ns for path in files}
