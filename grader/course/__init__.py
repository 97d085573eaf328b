"""Files in, assignments with their keys out. A handout is a second source of the same.

The names here are for programs that call `starter` or `freeze`. The engine uses `open_course`.
"""

from pathlib import Path

from grader.course import course
from grader.course.assignment import Assignment
from grader.course.opening import open_course

__all__ = ["Assignment", "Course"]


class Course(course.Course):
    """The course or handout in `root`, or else the built-in course."""

    def __new__(cls, root: Path | None = None, secret: bool = False) -> course.Course:  # type: ignore[misc]
        opened = open_course(root, secret)
        return super().__new__(cls) if type(opened) is course.Course else opened
