"""Changing a finished run: recording a person's mark, and refreshing the outputs."""

import contextlib
import math
from collections.abc import Callable, Iterator
from pathlib import Path

from grader.base.errors import GraderError, did_you_mean
from grader.batch.outputs import Cache, Outputs, Record
from grader.results import Result, read_result
from grader.results.folder import Run
from grader.results.mark_book import editing
from grader.results.marks import mark_for, marked
from grader.values.wire import clean


@contextlib.contextmanager
def finished_run(path: Path, say: Callable[[str], None]) -> Iterator[Run]:
    """Holds an output folder in which every result is from one whole run."""
    folder = Outputs(path)
    if not folder.has_run:
        raise GraderError(f"{path} has no results. Give the --out folder of `grader grade`.")
    with folder.locked(say):
        run = folder.read(Run)
        if not run.finished:
            raise GraderError(f"Grading into {path} was interrupted. Run `grader grade` again.")
        yield run


def override(
    path: Path,
    student: str,
    exercise: str,
    score: float | None,
    comment: str | None,
    say: Callable[[str], None],
) -> Result:
    """Changes whichever of `score` and `comment` is given. With neither, removes the mark."""
    folder = Outputs(path)
    with finished_run(path, say) as run:
        if student not in run.scores:
            fix = did_you_mean(student, run.scores) or " The ids are in grades.csv."
            raise GraderError(f'There is no student "{student}".{fix}')
        result = read_result(folder.result_path(student))
        _vet(result, exercise, score)
        with editing(path) as edit:
            mark = None
            if score is not None or comment is not None:
                old = edit.book.mark(student, exercise)
                mark = mark_for(result, exercise, old, score, comment and clean(comment))
            edit.set_mark(student, exercise, mark)
        result = marked(result, edit.book.students.get(student, {}), result.adjustments)
        _refresh(folder, run, folder.store(result, ""))
    return result


def _vet(result: Result, exercise: str, score: float | None) -> None:
    worth = {item.id: item.max_score for item in result.exercises}
    if exercise not in worth:
        fix = did_you_mean(exercise, worth) or f" It has: {', '.join(worth)}."
        raise GraderError(f'The result has no exercise "{exercise}".{fix}')
    if score is not None and not (math.isfinite(score) and 0 <= score <= worth[exercise]):
        raise GraderError(f"The score for {exercise} must be from 0 to {worth[exercise]:g}.")


def _refresh(folder: Outputs, run: Run, changed: Record) -> None:
    cache = Cache(folder)
    records = cache.records() | {changed.summary.student: changed}
    cache.add(changed)
    for id in run.scores:
        if id not in records or records[id].written != folder.written(id):
            records[id] = folder.record(read_result(folder.result_path(id)), "")
            cache.add(records[id])
    cache.commit()
    folder.publish(run, [records[id].summary for id in run.scores])
