"""The other right solutions that a rubric lists, graded as hand-ins are."""

from collections.abc import Iterator
from pathlib import Path

from grader.course.access import open_sandbox
from grader.course.course import Course
from grader.course.schema import RubricSpec
from grader.results import ExerciseResult
from grader.student.self_check import check_submission
from grader.submission.intake import read_submission


def solution_files(course: Course, id: str) -> dict[str, Path]:
    """The paths of the rubric's `solutions`, by the names that it gives."""
    document, folder = course.rubric(id), course.owner(id).rubrics[id].parent
    names = document.read(RubricSpec).solutions
    for index, name in enumerate(names):
        if not (folder / name).exists():
            message = f'there is no file "{name}". Give its path from the rubric\'s folder.'
            raise document.error(message, "solutions", index)
    return {name: folder / name for name in names}


def solution_faults(course: Course, id: str, name: str, path: Path) -> Iterator[str]:
    with open_sandbox(course) as sandbox:
        (result,) = check_submission(read_submission(path), course, [id], None, sandbox).exercises
    if result.status != "passed":
        yield f"the right solution {name} does not pass: {_reason(result)}"


def _reason(result: ExerciseResult) -> str:
    if shown := result.counterexample:
        return f"{shown.call[:200]} gave {shown.got}; expected {shown.expected}"
    return result.message
