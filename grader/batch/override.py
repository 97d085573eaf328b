"""Recording a person's mark from the command line."""

import math
from collections.abc import Callable
from pathlib import Path

from grader.base.errors import GraderError, did_you_mean
from grader.base.names import printable
from grader.batch.outputs import Cache, Outputs
from grader.batch.refresh import blank_result, finished_run, redraw, up_to_date
from grader.results import Result, read_result
from grader.results.folder import Run
from grader.results.mark_book import editing
from grader.results.marks import mark_for, marked
from grader.values.wire import clean


def override(
    path: Path,
    name: str,
    exercise: str,
    score: float | None,
    comment: str | None,
    say: Callable[[str], None],
) -> list[Result]:
    """Marks a student, or all of a group, and gives their results.

    It changes whichever of `score` and `comment` is given. With neither, it removes the mark.
    """
    folder = Outputs(path)
    with finished_run(path, say) as run:
        results = _results_of(name, folder, run)
        with editing(path) as edit:
            for result in results:
                _vet(result, exercise, score)
                mark = None
                if score is not None or comment is not None:
                    old = edit.book.mark(result.student, exercise)
                    mark = mark_for(result, exercise, old, score, comment and clean(comment))
                edit.set_mark(result.student, exercise, mark)
        try:
            redraw(folder, run)
        except GraderError as error:
            raise GraderError(
                f"{error} The mark is saved, and the next command will put it in the outputs."
            ) from None
    return [marked(r, edit.book.students.get(r.student, {}), r.adjustments) for r in results]


def _results_of(name: str, folder: Outputs, run: Run) -> list[Result]:
    """The results that an id, another id of one student, or a group's name stands for."""
    if name in run.scores:
        return [read_result(folder.result_path(name))]
    records = up_to_date(folder, list(run.scores), Cache(folder).records())
    absent = {one.student: one for one in run.absentees if one.student not in records}
    ids = {id: record.aliases for id, record in records.items()}
    ids |= {id: one.aliases for id, one in absent.items()}
    students = [name] if name in ids else [id for id in ids if name in ids[id]]
    if len(students) > 1:
        raise GraderError(printable(f'"{name}" may be {" or ".join(students)}. Give one of those.'))
    students = students or [id for id, record in records.items() if name and record.group == name]
    if not students:
        # No guess is offered: a close id is a classmate's.
        raise GraderError(
            f'There is no student "{printable(name)}". The ids are in grades.csv. '
            "To mark one who handed in nothing, grade with a --roster that has them."
        )
    return [
        blank_result(folder, run, absent[id])
        if id in absent
        else read_result(folder.result_path(id))
        for id in students
    ]


def _vet(result: Result, exercise: str, score: float | None) -> None:
    worth = {item.id: item.max_score for item in result.exercises}
    if exercise not in worth:
        fix = did_you_mean(exercise, worth) or f" It has: {', '.join(worth)}."
        raise GraderError(f'The result has no exercise "{exercise}".{fix}')
    if score is not None and not (math.isfinite(score) and 0 <= score <= worth[exercise]):
        raise GraderError(f"The score for {exercise} must be from 0 to {worth[exercise]:g}.")
