"""Bringing an output folder into line with people's marks.

A mark is given once `overrides.json` has it. Everything else is drawn from that here, before any
command reads it, so it does not matter where an earlier command stopped.
"""

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path

from grader.base.errors import GraderError
from grader.batch.outputs import Cache, Outputs, Record, marks_digest
from grader.results import ExerciseResult, Result, read_result
from grader.results.folder import Absentee, Run
from grader.results.mark_book import FILE, Overrides, read_marks
from grader.results.marks import ABOUT_A_FLAG, marked
from grader.submission.hand_in import HandIn
from grader.submission.intake import read_hand_in

NOTHING = "Nothing was handed in."


def refresh(path: Path, say: Callable[[str], None]) -> None:
    """Redraws the results, reports, grades.csv and class page that a mark has outdated."""
    with finished_run(path, say) as run:
        redraw(Outputs(path), run)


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


def redraw(folder: Outputs, run: Run) -> None:
    """`refresh`, for a folder that is already held."""
    book, students = read_marks(folder.path), set(run.scores)
    for absentee in run.absentees:
        if not is_marked_absentee(absentee, book):
            students.discard(absentee.student)
            folder.set_aside([folder.result_path(absentee.student)])
        elif not folder.result_path(absentee.student).exists():
            folder.store(blank_result(folder, run, absentee), "", {})
    students |= {one.student for one in run.absentees if is_marked_absentee(one, book)}
    if students:
        records = up_to_date(folder, sorted(students), Cache(folder).records())
        folder.publish(run, [record.summary for record in records.values()])


def up_to_date(folder: Outputs, students: list[str], known: dict[str, Record]) -> dict[str, Record]:
    """These students' records, once their results and reports have the marks as they are now."""
    book, cache = read_marks(folder.path), Cache(folder)
    has_book = (folder.path / FILE).exists()  # If it is lost, the results have the last copy.
    records = {}
    for id in students:
        marks, record = book.students.get(id, {}), known.get(id)
        is_known = record and record.written == folder.written(id)
        if not (record and is_known and record.marks == marks_digest(marks)):
            result = read_result(folder.result_path(id))
            if has_book:
                record = folder.store(marked(result, marks, result.adjustments), "", marks)
            else:
                record = folder.record(result, "", marks)
            cache.add(record)
        records[id] = record
    cache.commit()
    return records


def unused_marks(book: Overrides, students: list[str], exercises: list[str]) -> list[str]:
    """A line for each student who has a mark that counts for nothing, as after a typo."""
    unused, known = [], set(students)
    for id, marks in book.students.items():
        others = [e for e in marks if e not in exercises and not e.startswith(ABOUT_A_FLAG)]
        if marks and id not in known:
            unused.append(f"{id}: has an override, and no hand-in")
        elif others:
            unused.append(f"{id}: has an override for {others[0]}, which is not being graded")
    return unused


def nothing_from(absentee: Absentee) -> HandIn:
    """What stands for the work of a student who handed in none."""
    return HandIn(absentee.student, name=absentee.name, aliases=absentee.aliases, refusal=NOTHING)


def is_marked_absentee(absentee: Absentee, book: Overrides) -> bool:
    """Whether they have a mark that was given for nothing, and not for work since withdrawn."""
    marks = book.students.get(absentee.student, {}).values()
    return any(mark.digest == read_hand_in(nothing_from(absentee)).digest for mark in marks)


def blank_result(folder: Outputs, run: Run, absentee: Absentee) -> Result:
    """The result of a student who handed in nothing, with a classmate's list of exercises."""
    model = read_result(folder.result_path(next(iter(run.scores))))
    return Result(
        student=absentee.student,
        name=absentee.name,
        aliases=absentee.aliases,
        title=model.title,
        score=0,
        max_score=model.max_score,
        exercises=[
            ExerciseResult(
                e.id, "missing", 0, e.max_score, e.title, e.kind, message=NOTHING, bonus=e.bonus
            )
            for e in model.exercises
        ],
        refusal=NOTHING,
        digest=read_hand_in(nothing_from(absentee)).digest,
        sandbox=model.sandbox,
        grader_version=model.grader_version,
    )
