"""A student's check of their own work."""

from collections.abc import Sequence
from pathlib import Path

from grader.course import Assignment, Course
from grader.errors import GraderError
from grader.intake import Submission
from grader.program.imports import imported_modules
from grader.results import Result
from grader.sandbox.processes import Sandbox


def open_sandbox(course: Course, *hidden: Path) -> Sandbox:
    return Sandbox(course.exercise_folders, [*course.private_folders, *hidden])


def check_submission(
    submission: Submission,
    course: Course,
    ids: Sequence[str],
    assignment: str | None,
    sandbox: Sandbox,
) -> Result:
    """With nothing selected, checks the exercises that the submission defines."""
    sandbox.warm_up(name for source in submission.sources for name in imported_modules(source.text))
    from grader.grading import grade  # Loads numpy, while the launcher loads its own libraries.

    if not ids and assignment is None:
        return grade(submission, course, _defined(submission, course), sandbox)
    return grade(submission, course, course.select(ids, assignment), sandbox)


def _defined(submission: Submission, course: Course) -> Assignment:
    from grader.program.reading import Program

    program = Program(submission)
    ids = program.defined(course.ids) or program.nearly_defined(course.ids)
    if not ids:
        reason = submission.refusal or "It defines none of the course's exercises."
        raise GraderError(f"Nothing to check. {reason} `grader list` shows the exercises' names.")
    return Assignment("", "", dict.fromkeys(ids))
