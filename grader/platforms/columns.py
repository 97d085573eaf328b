"""The columns of a platform's gradebook that can take marks, and the choice of one."""

import re

from msgspec import Struct

from grader.base.errors import GraderError
from grader.base.names import printable
from grader.base.numbers import read_number
from grader.base.tables import Table, heading_key
from grader.platforms.roster import Roster

_HEADINGS = {
    "canvas": r"(?P<title>.+?) *\((?P<id>\d+)\)",
    "blackboard": r"(?P<title>.+?) *(\[[^\[\]:]+: *(?P<most>[\d.,]+) score\] *|(?<!\])(?<! ) *)"
    r"\| *(?P<id>\d+)",
    "brightspace": r"(?P<title>.+?) points grade( *<.*?(max ?points: *(?P<most>[\d.,]*\d).*)?>)?",
    "moodle": r"(?!.*\btotal \()(\w+: )?(?P<title>.+?) \(real\)",  # Not a worksheet's.
}
EXPECTED = {
    "canvas": '"Title (123)"',
    "blackboard": '"Title [Total Pts: 10 Score] |123"',
    "brightspace": '"Title Points Grade <Numeric MaxPoints:10>"',
    "moodle": '"Grade", as in an offline grading worksheet',
}


class GradeColumn(Struct):
    index: int
    heading: str
    title: str
    id: str = ""
    maximum: str = ""  # As written.


def grade_columns(table: Table, roster: Roster, lms: str) -> list[GradeColumn]:
    if lms == "moodle" and roster.rows[0].platform_id.startswith("moodle"):
        return _worksheet_column(table)
    above = [row for row in table.rows if row.line < roster.rows[0].line] if lms == "canvas" else []
    columns = []
    for index, heading in enumerate(table.header):
        if match := re.fullmatch(_HEADINGS[lms], " ".join(heading.split())[:500], re.IGNORECASE):
            parts = match.groupdict()
            points = [row[index] for row in above if read_number(row[index]) is not None]
            maximum = points[0] if points else parts.get("most") or ""
            columns.append(
                GradeColumn(index, match[0], parts["title"], parts.get("id", ""), maximum)
            )
    return columns


def choose_column(
    columns: list[GradeColumn], wanted: str | None, title: str, file: str
) -> GradeColumn:
    """The column that `wanted` names; or else the only one, or the one with our `title`."""
    if wanted:
        text = " ".join(wanted.split()).casefold()
        fitting = (
            [item for item in columns if text in (item.heading.casefold(), item.id)]
            or [item for item in columns if text == item.title.casefold()]
            or [item for item in columns if _has_phrase(item.heading, text)]
            or [
                item
                for item in columns
                if text in item.title.casefold() and not text[-1:].isdigit()
            ]
        )
        problem = f'{"Several columns fit" if fitting else "No column fits"} "{printable(wanted)}"'
    else:
        titled = [
            item for item in columns if title and heading_key(item.title) == heading_key(title)
        ]
        fitting = titled or columns
        problem = "Several columns could take the marks"
    if len(fitting) == 1:
        return fitting[0]
    listed = "".join(f"\n  {printable(item.heading)}" for item in fitting or columns)
    raise GraderError(f"{problem} in {file}. Choose one with --column:{listed}")


def _has_phrase(heading: str, text: str) -> bool:
    """`Homework 1` is not part of `Homework 10`."""
    return bool(re.search(rf"(?<!\w){re.escape(text)}(?!\w)", heading.casefold()))


def _worksheet_column(table: Table) -> list[GradeColumn]:
    grade, maximum = table.column("grade"), table.column("maximumgrade")
    if grade is None:  # In any language, the grade comes just before its maximum.
        constant = [index for index in range(1, len(table.header)) if _is_maximum(table, index)]
        if not constant:
            return []
        grade, maximum = constant[-1] - 1, constant[-1]
    elif table.column("scale") is not None:
        raise GraderError(f"{table.label} is graded on a scale. Set the grade type to Point.")
    return [
        GradeColumn(grade, table.header[grade], table.header[grade], "", table.rows[0][maximum])
    ]


def _is_maximum(table: Table, column: int) -> bool:
    values = {row[column] for row in table.rows}
    return len(values) == 1 and read_number(values.pop()) is not None
