"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

F = TypeVar("F", bound=Callable[..., object])

PATH = click.Path(path_type=Path)

course_option = click.option(
    "--course",
    "course_path",
    type=PATH,
    metavar="DIR",
    help="An instructor's own course, or a handout.",
)
student_option = click.option("--student", metavar="ID", help="Use this student's own numbers.")
_exercise = click.option(
    "-e", "--exercise", "ids", multiple=True, metavar="ID", help="An exercise. Repeat for more."
)
_assignment = click.option("-a", "--assignment", metavar="NAME", help="An assignment.")


def selection_options(command: F) -> F:
    """Adds the parameters `ids`, `assignment` and `course_path`."""
    return _exercise(_assignment(course_option(command)))


def require_selection(ids: tuple[str, ...], assignment: str | None) -> None:
    if not ids and assignment is None:
        raise click.UsageError("Choose exercises with -e ID, or an assignment with -a NAME.")
