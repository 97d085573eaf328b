"""Marking a file of predictions. No code is run, and nothing that is said tells a label."""

import codecs
import math
import posixpath
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

import numpy as np

from grader.base.errors import CourseFault, GraderError
from grader.base.headers import Fit, by_headings, heading_key
from grader.base.numbers import read_number, shown_mark
from grader.base.tables import stream_table
from grader.base.text import count, listed, shorten
from grader.course.predictions.key import PredictionsKey, canonical
from grader.course.ready import ReadyExercise
from grader.results import CheckResult, ExerciseResult, Measure, tidy
from grader.submission.hand_in import Submission
from grader.submission.limits import FILE_BYTES

FORM_CHECK = "The file has a prediction for every row"
_DIGITS = 5  # Of a score. It is judged as it is shown.
_TABLES = (".csv", ".tsv", ".txt", ".xlsx")
_COPY_NUMBER = re.compile(r"( ?\(\d+\)|-\d+)(?=\.\w+$)")  # Added by a browser, or Canvas.

Row = tuple[int, str, str]  # Its line, its id and its prediction.


class _Unusable(Exception):
    """The message says what is wrong with the file."""


def mark_predictions(
    submission: Submission, exercise: ReadyExercise[PredictionsKey]
) -> ExerciseResult:
    """Scores the hand-in's file, and gives the points of each threshold that it reaches."""
    result = ExerciseResult(exercise.id, "missing", 0, tidy(float(exercise.points)), exercise.title)
    try:
        if isinstance(key := exercise.key, CourseFault):
            raise key
        files = submission.data or submission.unused
        if (name := _find(files, key.spec.file)) is None:
            result.message = f"There is no {key.spec.file}. Hand it in with your code."
            return result
        predicted = _predictions(name, files[name], key)
        result.status, result.checks = "passed", [CheckResult(FORM_CHECK, "passed", 0, 0)]
        if key.metric:
            _score(result, key, key.score(predicted), exercise.points)
    except _Unusable as problem:
        result.status, result.message = "failed", str(problem)
        result.checks = [CheckResult(FORM_CHECK, "failed", 0, 0)]
    except CourseFault as fault:
        result.status, result.checks = "grader_error", []
        result.message = "The course's metric failed." if fault.secret else str(fault)
    return result


def _find(files: dict[str, bytes], wanted: str) -> str | None:
    """The file of that name in any folder, or else the hand-in's only file, if that is a table."""
    wanted = posixpath.basename(wanted).casefold()
    names = {name: posixpath.basename(name).casefold() for name in files}
    found = [name for name, own in names.items() if own == wanted]
    found = (
        found or sorted(n for n, own in names.items() if _COPY_NUMBER.sub("", own) == wanted)[-1:]
    )
    if not found and len(files) == 1:
        found = [name for name, own in names.items() if own.endswith(_TABLES)]
    return min(found, key=lambda name: (name.count("/"), name), default=None)


def _predictions(name: str, content: bytes, key: PredictionsKey) -> np.ndarray:
    """The file's predictions, in the order of the key's rows."""
    label, rows = shorten(name, 80), key.rows
    headings = [heading_key(heading) for heading in (key.spec.id_column, rows.column) if heading]
    content, added = _with_heading(content, key)
    try:
        table, lines = stream_table(content, label, partial(_find_header, headings), FILE_BYTES)
        column, id_column = _columns(label, table.header, key)
        found = []
        for line, cells in lines:
            found.append((line - added, cells[id_column], cells[column]))
            if len(found) > 2 * rows.count + 100:
                raise _Unusable(f"{label} has far more than the {rows.count:,} rows that it needs.")
    except GraderError as error:
        raise _Unusable(str(error)) from None
    if rows.ids:
        found = _by_id(label, found, key)
    if len(found) != rows.count:
        raise _Unusable(f"{label} has {count(len(found), 'row')}, and needs {rows.count:,}.")
    return _values(label, [(line, text.strip()) for line, _, text in found], key)


def _find_header(headings: list[str], rows: Sequence[list[str]]) -> tuple[Fit, int]:
    """The row that has the headings, or else the first."""
    fit, index = by_headings(headings)(rows)
    return fit, index if fit[0] else 0


def _with_heading(content: bytes, key: PredictionsKey) -> tuple[bytes, int]:
    """A bare column, as `np.savetxt` writes one, with a heading above it. Also the lines added."""
    first, lines = content[:200].partition(b"\n")[0], content.strip().count(b"\n") + 1
    is_named = heading_key(key.rows.column) in heading_key(first.decode(errors="replace"))
    if key.rows.ids or lines != key.rows.count or is_named or b"\0" in first:
        return content, 0
    return f"{key.rows.column}\n".encode() + content.removeprefix(codecs.BOM_UTF8), 1


def _columns(label: str, header: list[str], key: PredictionsKey) -> tuple[int, int]:
    """The places of the predictions and of the ids. A lone column may have any heading."""
    keys = list(map(heading_key, header))
    wanted, id_heading = heading_key(key.rows.column), heading_key(key.spec.id_column)
    others = [at for at, own in enumerate(keys) if own != id_heading and header[at]]
    if (wanted in keys or len(others) == 1) and (not id_heading or id_heading in keys):
        column = keys.index(wanted) if wanted in keys else others[0]
        return column, keys.index(id_heading) if id_heading else column
    needed = listed([f"`{name}`" for name in (key.spec.id_column, key.rows.column) if name])
    raise _Unusable(
        f"{label} needs the headings {needed}, and has {shorten(','.join(header), 80)}."
    )


def _by_id(label: str, found: list[Row], key: PredictionsKey) -> list[Row]:
    by_id: dict[str, Row] = {}
    wanted = {canonical(id): id for id in key.rows.ids}
    for row in found:
        line, id, _ = row
        if (own := canonical(id.strip())) not in wanted:
            raise _Unusable(f"{label}, line {line}: no row has the id `{shorten(id, 40)}`.")
        if by_id.setdefault(own, row) is not row:
            raise _Unusable(f"{label}, line {line}: the id `{id}` is on line {by_id[own][0]} too.")
    if missing := [id for own, id in wanted.items() if own not in by_id]:
        raise _Unusable(f"{label} lacks {count(len(missing), 'row')}, such as id `{missing[0]}`.")
    return [by_id[own] for own in wanted]


def _values(label: str, cells: list[tuple[int, str]], key: PredictionsKey) -> np.ndarray:
    reads = key.rows.reads
    mark = "" if reads == "labels" else shown_mark(text for _, text in cells[:1000]) or "."
    values: list[object] = []
    for line, text in cells:
        place = f"{label}, line {line}"
        if not text:
            raise _Unusable(f"{place}: there is no prediction.")
        if reads == "labels":
            values.append(canonical(text))
            continue
        if (number := read_number(text, mark)) is None or not math.isfinite(number):
            raise _Unusable(f"{place}: `{shorten(text, 40)}` is not a number.")
        if reads == "probabilities" and not 0 <= number <= 1:
            raise _Unusable(f"{place}: {number:g} is not a probability.")
        values.append(number)
    return np.array(values, object if reads == "labels" else float)


def _score(result: ExerciseResult, key: PredictionsKey, exact: float, points: Fraction) -> None:
    assert key.metric
    title, higher = key.metric.title, key.metric.higher_is_better
    if not math.isfinite(exact):
        raise _Unusable(f"These predictions have no finite {title}.")
    value, so_far = float(f"{exact:.{_DIGITS}g}"), Fraction()
    for level, share in key.steps:
        before, so_far = so_far, so_far + share * points
        worth = tidy(tidy(float(so_far)) - tidy(float(before)))
        reached = value >= level if higher else value <= level
        name = f"{title[0].upper()}{title[1:]} of {level:g} or {'more' if higher else 'less'}"
        result.checks.append(
            CheckResult(name, "passed" if reached else "failed", worth * reached, worth)
        )
    result.score = tidy(sum(check.score for check in result.checks))
    result.status = "passed" if reached else "failed"
    result.message = f"Your predictions have {title} {value:g}."
    result.measure = Measure(title, value, higher, key.spec.leaderboard)
