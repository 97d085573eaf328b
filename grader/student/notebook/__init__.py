"""`grader.check`: checking what a notebook, a script or an interpreter has defined."""

import atexit
import os
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from grader.base.errors import CourseFault, GraderError, did_you_mean
from grader.course.course import Course
from grader.course.opening import open_course
from grader.results import Result, counted, tidy
from grader.student.background import Checker, Request
from grader.student.notebook.gathering import Gathering
from grader.student.notebook.workspace import Workspace, running_shell
from grader.submission.limits import Refused, Unreadable

_checker = Checker()
_one_at_a_time = threading.Lock()
atexit.register(_checker.close)


@dataclass(frozen=True)
class Verdict:
    """True if everything that was checked got full marks."""

    passed: bool
    score: float
    max_score: float

    def __bool__(self) -> bool:
        return self.passed


class CheckError(GraderError):
    """A check that could not be made."""

    def _render_traceback_(self) -> list[str]:
        """What IPython shows in place of a traceback."""
        return [f"grader.check: {self}"]


def check(
    *exercises: Any,
    assignment: str | None = None,
    course: str | os.PathLike[str] | None = None,
    student: str | None = None,
) -> Verdict:
    """Check your work as it is now defined, and show the feedback.

        grader.check(entropy)
        grader.check(entropy, "information_gain")
        grader.check(assignment="information")

    Each of `exercises` is a function, a class, or the id of an exercise or question. With none,
    it checks the whole `assignment`, or else all that you have defined. `course` is the folder of
    an instructor's course or handout, and `student` is your id, for your own numbers.
    """
    try:
        _vet(assignment, course, student)
        root = None if course is None else Path(course).expanduser()
        result = _result(
            Workspace(sys._getframe(1)), open_course(root), exercises, assignment, student
        )
    except (GraderError, CourseFault, Refused, Unreadable) as error:
        raise CheckError(str(error)) from None
    _show(result)
    passed = all(exercise.status == "passed" for exercise in counted(result.exercises))
    return Verdict(passed, result.score, result.max_score)


def _vet(assignment: object, course: object, student: object) -> None:
    for name, value in {"assignment": assignment, "student": student}.items():
        if not isinstance(value, str | None):
            raise GraderError(f"`{name}` must be text in quotes, not {type(value).__name__}.")
    if not isinstance(course, str | os.PathLike | None):
        raise GraderError(f"`course` must be a folder's path, not {type(course).__name__}.")


def _result(
    workspace: Workspace,
    course: Course,
    given: Sequence[Any],
    assignment: str | None,
    student: str | None,
) -> Result:
    items = [item for one in given for item in (one if isinstance(one, list | tuple) else [one])]
    ids = list(dict.fromkeys(_id(item, workspace, course) for item in items))
    assigned = course.ids if assignment is None else list(course.assignment(assignment).points)
    ids = ids or [id for id in assigned if assignment or workspace.attempts(id, course)]
    if not ids:
        raise GraderError("Nothing to check: no exercise is defined yet. Run its cell first.")
    if imported := list(filter(course.is_imported, ids)):
        from grader.student.notebook.imported import check_live

        shown = check_live(course, imported, workspace.values)
        if others := [id for id in ids if id not in imported]:
            shown += _result(workspace, course, others, assignment, student).exercises
        score, most = sum(e.score for e in shown), sum(e.max_score for e in shown)
        return Result(student="", score=tidy(score), max_score=tidy(most), exercises=shown)
    gathering = Gathering(workspace)
    for id in ids:
        if course.is_predictions(id):
            gathering.add_file(course.predictions_key(id).spec.file)
        else:
            gathering.add_answer(id, course.is_question(id), course.ids)
    # Helpers are graded too, so that an error is carried forward as it is in the whole assignment.
    used = gathering.uses(name for id in ids for name in course.helpers(id) if name in assigned)
    helpers = [name for name in used if assignment or workspace.attempts(name, course)]
    submission = gathering.submission(student or "")
    graded = list(dict.fromkeys(ids + helpers))
    with _one_at_a_time:
        result = _checker.check(Request(submission, course.root, graded, assignment, student))
    if not (shown := [exercise for exercise in result.exercises if exercise.id in ids]):
        raise GraderError("This can be judged only in grading, not from a handout.")
    score, most = sum(e.score for e in shown), sum(e.max_score for e in counted(shown))
    return replace(result, exercises=shown, score=tidy(score), max_score=tidy(most))


def _id(item: Any, workspace: Workspace, course: Course) -> str:
    if isinstance(item, str):
        course.owner(item)
        return item
    if not callable(item):
        raise GraderError(
            f"It was given a value ({type(item).__name__}). Pass the function without calling it, "
            "as in grader.check(entropy), or the id of an exercise or question in quotes."
        )
    own = str(getattr(item, "__name__", type(item).__name__))
    names = [name for name in (own, *course.ids) if workspace.values.get(name) is item]
    if id := next((name for name in names if name in course.ids), None):
        return id
    if own not in course.ids:
        fix = did_you_mean(own, course.ids) or " `grader list` shows their names."
        raise GraderError(f'There is no exercise "{own}".{fix}')
    workspace.adopt(own, item)
    return own


def _show(result: Result) -> None:
    from grader.report import terminal

    if not hasattr(running_shell(), "kernel"):
        print(terminal.render(result, colour=sys.stdout is not None and sys.stdout.isatty()))
        return
    from IPython.display import display

    from grader.report.student import render_inline

    text = terminal.render(result, colour=False)
    display({"text/html": render_inline(result), "text/plain": text}, raw=True)
