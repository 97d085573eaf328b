"""Filling in one column of the gradebook that a TA downloaded."""

from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from grader.base.errors import GraderError
from grader.base.names import printable
from grader.base.numbers import read_number
from grader.base.tables import Table
from grader.platforms.columns import EXPECTED, GradeColumn, choose_column, grade_columns
from grader.platforms.matching import RosterMatch, match_roster
from grader.platforms.roster import Roster, RosterRow, read_class_table, roster_of
from grader.results import Result, read_result

_EXCUSED = {"ex", "excused", "exempt", "exempted"}


class Filled(Struct):
    content: bytes
    column: str
    marked: list[tuple[Result, RosterRow]]
    remarks: dict[str, list[str]]  # What the TA should look at: a heading, and whom it concerns.


def read_results(folder: Path) -> list[Result]:
    """The results in the output folder of `grade`, without the code and checks in them."""
    results = []
    for path in sorted((folder / "results").glob("*.json")):
        if not path.name.startswith("."):
            result = read_result(path)
            result.sources, result.log = [], ""
            for exercise in result.exercises:
                exercise.checks, exercise.counterexample = [], None
            results.append(result)
    if not results:
        raise GraderError(f"{folder} has no results. Give the --out folder of `grader grade`.")
    return results


def fill_gradebook(
    path: Path, lms: str, results: Sequence[Result], column: str | None = None, scale: bool = False
) -> Filled:
    table = read_class_table(path)
    roster = roster_of(table)
    columns = _columns(table, roster, lms)
    chosen = choose_column(columns, column, results[0].title, table.label)
    match = match_roster(roster, results)
    if not match.rows:
        raise GraderError(_nobody_matches(roster, results, match))
    shown_mark = _decimal_mark(table, columns)
    decimal_mark = shown_mark or ("," if table.separator == ";" else ".")
    maximum = read_number(chosen.maximum, decimal_mark)
    if scale and not maximum:
        raise GraderError(f'--scale needs a maximum, and "{printable(chosen.heading)}" has none.')

    rows = {row.line: row for row in table.rows}
    marked, values, held, excused, replaced = [], [], [], [], []
    for result in (result for result in results if result.student in match.rows):
        person = match.rows[result.student]
        old = rows[person.line][chosen.index]
        if waiting := _waiting(result):
            held.append(f"{person.label}: {waiting}")
        elif old.lower() in _EXCUSED:
            excused.append(person.label)
        else:
            new = _written(result, maximum if scale else None).replace(".", decimal_mark)
            before = read_number(old, decimal_mark)
            marked.append((result, person))
            if before != read_number(new, decimal_mark):
                values.append((rows[person.line], new))
                if before is not None:
                    replaced.append(f"{person.label}: {old} is now {new}")

    remarks = {
        "Not written, because these need a mark from `grader override`": held,
        "Left as excused": excused,
        "Earlier marks that were replaced": replaced,
        **_match_remarks(match),
    }
    remarks = {heading: items for heading, items in remarks.items() if items}
    ours = next((item.max_score for item in results if item.max_score != maximum), None)
    if maximum is not None and ours is not None and not scale:
        remarks[
            f"The column's maximum is {maximum:g}, but the results are out of {ours:g}. "
            "The marks were written as they are; add --scale to convert them"
        ] = []
    if not shown_mark and decimal_mark == "," and any("," in value for _, value in values):
        remarks["No cell shows the decimal mark. A comma was used, as the separator is ;"] = []
    content = table.with_cells(chosen.index, values)
    return Filled(content, printable(chosen.heading), marked, remarks)


def _columns(table: Table, roster: Roster, lms: str) -> list[GradeColumn]:
    if roster.platform not in (lms, "plain"):
        raise GraderError(
            f"{table.label} looks like a {roster.platform.title()} gradebook, not a {lms.title()} "
            f"one. Use --to {roster.platform}."
        )
    columns = grade_columns(table, roster, lms)
    if not columns:
        raise GraderError(
            f"{table.label} has no column for marks. {lms.title()} heads one {EXPECTED[lms]}. "
            "Create the assignment there, and download the gradebook again."
        )
    return columns


def _decimal_mark(table: Table, columns: list[GradeColumn]) -> str | None:
    """Columns of marks are believed first, since `1.2` elsewhere may be a section."""
    others = [
        index
        for index, heading in enumerate(table.header)
        if index > columns[0].index or "total" in heading.lower()
    ]
    return table.decimal_mark([*(column.index for column in columns), *others])


def _waiting(result: Result) -> str:
    """Why the score is not final, if it is not. It would look like the student's own zero."""
    return ", ".join(
        f"{exercise.id} is not marked yet"
        if exercise.kind == "manual"
        else f"{exercise.id} has a grader_error"
        for exercise in result.exercises
        if exercise.automatic_score is None
        and (
            exercise.status == "grader_error" or (exercise.kind == "manual" and not exercise.score)
        )
    )


def _written(result: Result, out_of: float | None) -> str:
    if out_of is None or out_of == result.max_score or not result.max_score:
        text = f"{result.score:.4f}"
    else:
        text = f"{result.score * out_of / result.max_score:.2f}"
    return text.rstrip("0").rstrip(".")


def _match_remarks(match: RosterMatch) -> dict[str, list[str]]:
    return {
        "Results that match nobody": [
            f"{student}: {why}" for student, why in match.unmatched.items()
        ],
        "Rows with no result, left as they were": [
            row.label for row in match.missing + match.in_doubt
        ],
        "Matched by name alone": [
            f"{student} is {match.rows[student].label}" for student in match.by_name
        ],
        "Matched by a number that may be someone else's. Export the gradebook with names in it": [
            f"{student} is {match.rows[student].label}" for student in match.by_number
        ],
    }


def _nobody_matches(roster: Roster, results: Sequence[Result], match: RosterMatch) -> str:
    first = results[0].student
    ours = ", ".join(result.student for result in results[:3])
    theirs = ", ".join(row.label for row in roster.rows[:3])
    return printable(
        f"No result matches a row of {roster.file}: {first} {match.unmatched[first]}. The results "
        f"are for {ours}..., and the rows for {theirs}... Is it this assignment's gradebook, "
        "with the students' ids or names in it?"
    )
