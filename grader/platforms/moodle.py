"""Moodle.

Download    `<Full name>_<participant>_assignsubmission_file[_<file>]`. A team's has the group's
            name and the group's id, which looks like a participant's number and may equal one
Gradebook   The assignment's offline grading worksheet, in any language, or the course's gradebook
Feedback    A folder for each participant, named as in the download
"""

import re

from grader.base.errors import GraderError
from grader.base.headers import heading_key
from grader.base.numbers import read_number
from grader.base.tables import Row, Table
from grader.platforms import plain
from grader.platforms.people import Layout, Person, RosterRow, keys, name_words
from grader.platforms.platform import Claim, GradeColumn, Platform, columns_headed
from grader.results import Result
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

_NAME = re.compile(r"(.*?)(?:_(\d+))?_assignsubmission_[a-z]+(?:_(.*))?")
_PARTICIPANT = re.compile(r"(\D+?)\d+")
_COURSE_HEADING = (
    r"(?!.*\b(total|gesamt) \()(\w+ ?: )?(?P<title>.+?) "
    r"\((real|reale|punkte|brut|(?P<shows>percentage|letter|prozentsatz|note))\)"
)
_STATUS = keys(
    "status, estado, statut, stato, estat, tila, staatus, stav, stan, статус, ステータス, 状态"
)
_NO = keys("no, nein, non, nee, não, nie, nej, nei, ne, ei, ez, hayır, нет, いいえ, 否, 아니오")
_EXTENDED_UNTIL = re.compile(r"[:：] ?([^:]*\d{4}[^:]*\d(?::\d\d)?[^:]*?)(?: - |$)")


class Moodle(Platform):
    name = "moodle"
    has_private_numbers = True
    heading_example = '"Grade", as in an offline grading worksheet'
    points_advice = 'Export the gradebook with the display type "Real".'
    feedback_advice = (
        "Upload the worksheet first, and then the zip with "
        '"Upload multiple feedback files in a zip". In the other order, Moodle skips the marks.'
    )
    feedback_needs = "has no participant number. Give the offline grading worksheet as --gradebook"

    def claim(self, entries: list[Entry]) -> Claim:
        hand_ins: dict[str, HandIn] = {}
        others = []
        for entry in entries:
            match = "_assignsubmission_" in entry.name and _NAME.fullmatch(entry.name)
            if not match or not (match[1] or match[2]):
                others.append(entry)
                continue
            name, number, file = match.groups()
            new = HandIn(number or name, name=name, platform=self.name)  # "Default group" has none.
            new.aliases = [f"moodle:{number}"] if number else []
            hand_ins.setdefault(new.student, new).entries.append(plain.renamed(entry, file))
        return list(hand_ins.values()), others

    def may_be(self, person: Person, row: RosterRow) -> bool:
        """The number may be a group's, so the name must bear it out."""
        if not person.name or person.group:  # A group's members got their ids from a roster.
            return True
        blind = ("participant", heading_key(row.pseudonym or "participant"))
        if row.platform_id and heading_key(person.name).endswith(blind):
            return True
        theirs, own = name_words(person.name), name_words(row.name)
        if not own:
            return not (row.platform_id and row.group)
        if own <= theirs:  # Older releases put the group first, and some sites the username.
            return True
        if row.group or not row.platform_id:
            return False
        # A worksheet without groups has no teams. Allow for names that a zip has garbled.
        theirs, own = ({word for word in words if word.isascii()} for words in (theirs, own))
        return not (theirs and own) or any(len(word) > 1 for word in theirs & own)

    def is_gradebook(self, table: Table) -> bool:
        return _identifier_column(table) is not None or any(columns_headed(table, _COURSE_HEADING))

    def people(self, table: Table) -> list[RosterRow]:
        layout = Layout.by_headings(table)
        layout.own = _identifier_column(table)
        if layout.own is None:
            return layout.people(table)
        status, modified = _status_column(table, layout.own), _last_modified_column(table)
        if layout.name is None and layout.own + 1 not in (status, *layout.ids):  # Unless blind.
            layout.name = layout.own + 1
        if layout.submitted_at is None:
            layout.submitted_at = modified
        grade, _ = _grade_and_maximum(table)
        if status is not None and grade is not None:
            # Between them come three dates if anyone has an override, and then the group.
            between = range(status + 1, grade)
            if layout.due is None and len(between) >= 3:
                layout.due = between[1]
            if layout.group is None and len(between) in (1, 4):
                layout.group = between[-1]
        changeable = table.column("gradecanbechanged") or (modified and modified - 1)
        people, rows = layout.people(table, self.name), {row.line: row for row in table.rows}
        for person in people:
            row = rows[person.line]
            person.pseudonym = row[layout.own].rstrip("0123456789")
            person.extension = person.extension or _extension(row, status, grade)
            person.is_locked = heading_key(row[changeable]) in _NO
        return people

    def grade_columns(self, table: Table, people: list[RosterRow]) -> list[GradeColumn]:
        if not people[0].platform_id:
            return list(columns_headed(table, _COURSE_HEADING))
        if table.column("scale") is not None:
            raise GraderError(f"{table.label} is graded on a scale. Set the grade type to Point.")
        grade, maximum = _grade_and_maximum(table)
        if grade is None:
            return []
        first = next(row for row in table.rows if row.line == people[0].line)
        heading, most = table.header[grade], first[maximum]
        return [GradeColumn(grade, heading, heading, maximum=most, is_certain=True)]

    def feedback_file(
        self, result: Result, row: RosterRow, page: bytes
    ) -> tuple[str, bytes] | None:
        """Moodle splits the folder's name at underscores, so the student's must have none."""
        ids = [text for text in [row.platform_id, *result.aliases] if text.startswith("moodle:")]
        if not ids:
            return None
        name = re.sub(r'[_/\\:*?"<>|]', " ", row.name or result.name).strip(". ") or "Participant"
        return f"{name}_{re.sub(r'[^0-9]', '', ids[0])}_assignsubmission_file_/feedback.html", page


# A worksheet's headings are translated, so its columns are also told by their values and order.


def _identifier_column(table: Table) -> int | None:
    for column in (table.column("identifier"), 0):
        values = [row[column] for row in table.rows if _PARTICIPANT.fullmatch(row[column])]
        if not values or 2 * len(values) < len(table.rows):
            continue
        if values[0].lower().startswith("participant") or _last_modified_column(table) is not None:
            return column
    return None


def _last_modified_column(table: Table) -> int | None:
    """In every language, a worksheet has "... (submission)" and then "... (grade)"."""
    found = (re.match(r"(.*)[(（]\D+$", heading[:200]) for heading in table.header)
    starts = [match and match[1] for match in found]
    return next((i for i, start in enumerate(starts) if start and start in starts[i + 1 :]), None)


def _status_column(table: Table, identifier: int) -> int | None:
    """Failing its heading, the first column in which most students have the same as another."""
    if (named := table.column(*_STATUS)) is not None:
        return named
    for column in range(identifier + 1, len(table.header)):
        values = [row[column] for row in table.rows]
        if all(values) and 2 * len(set(values)) <= len(values):
            return column
    return None


def _grade_and_maximum(table: Table) -> tuple[int | None, int | None]:
    """The grade comes just before the maximum, which is the same number for everyone."""
    if (grade := table.column("grade")) is not None:
        return grade, table.column("maximumgrade")
    for column in reversed(range(1, _last_modified_column(table) or len(table.header))):
        values = {row[column] for row in table.rows if _PARTICIPANT.fullmatch(row[0])}
        if len(values) == 1 and read_number(values.pop()) is not None:
            return column - 1, column
    return None, None


def _extension(row: Row, status: int | None, grade: int | None) -> str:
    """The date in a status such as "Submitted - Extension granted until: <date>"."""
    columns = range(grade or 0) if status is None else [status]
    found = (_EXTENDED_UNTIL.search(" ".join(row[column].split())[:500]) for column in columns)
    return next((match[1] for match in found if match), "")


PLATFORM = Moodle()
