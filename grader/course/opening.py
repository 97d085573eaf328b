"""Opening the folder that `--course` names."""

from pathlib import Path

from grader.base.errors import GraderError
from grader.course.course import Course
from grader.course.handout.folder import Handout
from grader.course.handout.format import HANDOUT


def open_course(root: Path | None = None, secret: bool = False) -> Course:
    """The course or handout in `root`, or else the built-in course.

    `secret` adds the cases that come from the secret seed, which only grading may use.
    """
    if root is None:
        return Course(None, secret)
    if (root / HANDOUT).is_file():
        return Handout(root, secret)
    if not (root / "rubrics").is_dir():
        problem = "it has no rubrics folder" if root.is_dir() else "there is no such folder"
        raise GraderError(f"{root} is not a course: {problem}.")
    return Course(root, secret)
