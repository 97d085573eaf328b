"""What a submission may read of a course."""

from pathlib import Path

from grader.course.code import BUILT_IN, PARTS
from grader.course.course import Course
from grader.course.handout.folder import Handout
from grader.course.handout.format import KEYS
from grader.course.secrets import Secrets
from grader.sandbox.processes import Sandbox


def open_sandbox(course: Course, *hidden: Path) -> Sandbox:
    """A sandbox that shows the course's exercises, and hides the rest of it and `hidden`."""
    return Sandbox(course.exercise_folders, [*private_paths(course), *hidden])


def private_paths(course: Course) -> list[Path]:
    """The folders that hold solutions, and the data files that only hidden checks use."""
    if isinstance(course, Handout):
        return [course.root / KEYS, course.root / "rubrics"]
    folders = [course.root / part for part in PARTS if part != "exercises"]
    return folders if course.root == BUILT_IN else folders + Secrets(course).unreadable_data
