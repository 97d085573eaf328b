"""Filling in one column of the gradebook that a TA downloaded."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from grader.base.errors import GraderError
from grader.base.names import printable
from grader.base.numbers import possible_marks, read_number
from grader.base.tables import Row, Table
from grader.platforms.columns import choose_column, confirm_column
from grader.platforms.matching import RosterMatch, match_roster
from grader.platforms.people import RosterRow
from grader.platforms.platform import GradeColumn, Platform
from grader.platforms.roster import Roster, read_class_table, roster_of
from grader.results import Result, read_result

_EXCUSED = {"ex", "excused", "exempt", "exempted"}
_BLANK = ("", "-")
_REPLACED = "Earlier marks that were replaced"

Remarks = dict[str, list[str]]  # What the TA should look at: a heading, and whom it concerns.


class Filled(Struct):
    content: bytes
    column: str
    marked: list[tuple[Result, RosterRow]]
    remarks: Remarks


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
    path: Path,
    platform: Platform,
    results: Sequence[Result],
    column: str | None = None,
    scale: bool = False,
    as_workbook: bool = False,
) -> Filled:
    """A copy of the gradebook with the results' marks in it, and what the TA should know of it."""
    table = read_class_table(path)
    if as_workbook and not table.workbook:
        raise GraderError(f"{table.label} is not a workbook, so end the copy's name with .csv.")
    roster = roster_of(table)
    columns = _columns(table, roster, platform)
    chosen = choose_column(table, platform, columns, column, results[0].title)
    match = match_roster(roster, results)
    pairs = _pairs(results, match)
    if not pairs:
        raise GraderError(_nobody_matches(roster, results, match))
    shown_mark = _decimal_mark(table, columns, chosen, results[0].max_score)
    mark = shown_mark or ("," if table.separator == ";" else ".")
    maximum = read_number(chosen.maximum, mark)
    if scale and not maximum:
        raise GraderError(f'--scale needs a maximum, and "{printable(chosen.heading)}" has none.')

    rows = {row.line: row for row in table.rows}
    remarks: Remarks = defaultdict(list)
    marked = []
    values: list[tuple[Row, str]] = []
    for result, person in pairs:
        old = rows[person.line][chosen.index]
        if held := _held_back(result, person, old, platform):
            remarks[held[0]].append(held[1])
            continue
        marked.append((result, person))
        new = _written(result, maximum if scale else None)
        if maximum is not None and float(new) > maximum:
            remarks["Above the column's maximum, so the platform may skip them"].append(
                person.label
            )
        if read_number(old, mark) != float(new):
            values.append((rows[person.line], new))
            if old not in _BLANK:
                remarks[_REPLACED].append(f"{person.label}: {old} is now {new.replace('.', mark)}")
    if not column:
        olds = {row[chosen.index].lower() for row, _ in values}
        confirm_column(chosen, results[0].title, bool(olds - {*_BLANK, *platform.statuses}))

    remarks |= _match_remarks(match)
    ours = next((item.max_score for item in results if item.max_score != maximum), None)
    if maximum is not None and ours is not None and not scale:
        remarks[
            f"The column's maximum is {maximum:g}, but the results are out of {ours:g}. "
            "The marks were written as they are; add --scale to convert them"
        ] = []
    if not shown_mark and mark == "," and any("." in value for _, value in values):
        remarks["No cell shows the decimal mark. A comma was used, as the separator is ;"] = []
    if as_workbook:
        content = table.workbook_with_cells(chosen.index, [(r, float(new)) for r, new in values])
    else:
        content = table.with_cells(chosen.index, [(r, new.replace(".", mark)) for r, new in values])
    return Filled(content, printable(chosen.heading), marked, dict(remarks))


def _columns(table: Table, roster: Roster, platform: Platform) -> list[GradeColumn]:
    name = platform.name.title()
    if roster.platform not in (platform.name, "plain"):
        raise GraderError(
            f"{table.label} looks like a {roster.platform.title()} gradebook, not a {name} one. "
            f"Use --to {roster.platform}."
        )
    columns = platform.grade_columns(table, roster.rows)
    if not columns:
        raise GraderError(
            f"{table.label} has no column for marks. {name} heads one {platform.heading_example}. "
            "Create the assignment there, and download the gradebook again."
        )
    return columns


def _pairs(results: Sequence[Result], match: RosterMatch) -> list[tuple[Result, RosterRow]]:
    """Each result with every row that is surely its student's, or a teammate's."""
    pairs = []
    for result in results:
        if result.student in match.rows and result.student not in match.by_number:
            pairs.append((result, match.rows[result.student]))
        pairs += [(result, row) for row in match.teams.get(result.student, [])]
    return pairs


def _held_back(
    result: Result, person: RosterRow, old: str, platform: Platform
) -> tuple[str, str] | None:
    """Why this cell must stay as it is, if it must: a heading, and a line to go under it."""
    if waiting := _waiting(result):
        heading = "Not written, because these need a mark from `grader mark` or `grader override`"
        return heading, f"{person.label}: {waiting}"
    if old.lower() in _EXCUSED:
        return "Left as excused", person.label
    if old.lower() in platform.untouchable:
        return "Left, because the platform takes no mark there", f"{person.label}: {old}"
    if person.is_locked:
        return "Left, because the grade is locked on the platform", person.label
    return None


def _decimal_mark(
    table: Table, columns: list[GradeColumn], chosen: GradeColumn, out_of: float
) -> str | None:
    """Columns of marks are believed first, since `1.2` elsewhere may be a section."""
    others = [
        index
        for index, heading in enumerate(table.header)
        if index > columns[0].index or "total" in heading.lower()
    ]
    if shown := table.decimal_mark([chosen.index, *(item.index for item in columns), *others]):
        return shown
    most = chosen.maximum
    fitting = [mark for mark in possible_marks(most) if read_number(most, mark) == out_of]
    if len(fitting) == 1:  # Of `10,000`, say, in a gradebook with three decimal places.
        return fitting[0]
    if "," in most and len(possible_marks(most)) == 1:
        return min(possible_marks(most))
    cells = [most, *(row[chosen.index] for row in table.rows)]
    doubtful = next((cell for cell in cells if "," in cell and possible_marks(cell)), None)
    if doubtful and table.separator != ";":
        raise GraderError(
            f'{table.label}: nothing shows whether the comma in "{doubtful}" is a decimal mark. '
            "Download the gradebook with two decimal places."
        )
    return None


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


def _match_remarks(match: RosterMatch) -> Remarks:
    remarks = {
        "Results that match nobody": [
            f"{student}: {why}" for student, why in match.unmatched.items()
        ],
        "Not written, because the number may be someone else's. Export the gradebook with names": [
            f"{student} fits {match.rows[student].label}" for student in match.by_number
        ],
        "Rows with no result, left as they were": [
            row.label for row in match.missing + match.in_doubt
        ],
        "Matched by name alone": [
            f"{student} is {match.rows[student].label}" for student in match.by_name
        ],
        "Given their group's mark": [
            f"{row.label}: {row.group}" for rows in match.teams.values() for row in rows
        ],
    }
    return {heading: items for heading, items in remarks.items() if items}


def _nobody_matches(roster: Roster, results: Sequence[Result], match: RosterMatch) -> str:
    first = results[0].student
    why = match.unmatched.get(first, "fits only by a number that may be someone else's")
    ours = ", ".join(result.student for result in results[:3])
    theirs = ", ".join(row.label for row in roster.rows[:3])
    return printable(
        f"No result matches a row of {roster.file}: {first} {why}. The results "
        f"are for {ours}..., and the rows for {theirs}... Is it this assignment's gradebook, "
        "with the students' ids or names in it?"
    )
