"""The students in a roster, a platform's gradebook or a Moodle worksheet."""

import re
from pathlib import Path

from msgspec import Struct

from grader.base.errors import GraderError
from grader.base.names import printable
from grader.base.tables import Row, Table, heading_key, read_table


def _keys(headings: str) -> list[str]:
    return [heading_key(heading) for heading in headings.split(",")]


_IDS = _keys(
    "student, canvas user id, id, username, student id, sid, user id, id number, student number, "
    "student no, identifier, login, login id, netid, uid, user, org defined id, sis user id, "
    "sis login id, integration id, github, github username, roster identifier, canvas id, "
    "matrikelnummer, email, email address, student email, mail, e-mail-adresse, "
    "adresse de courriel, dirección de correo"
)
_NAMES = _keys(
    "name, full name, student name, vollständiger name, nom complet, nombre completo, nome completo"
)
_FIRST_NAMES = _keys("first name, given name, first, forename, vorname, prénom")
_LAST_NAMES = _keys("last name, surname, family name, last, nachname, nom")
_SUBMITTED = _keys("last modified (submission), submitted at, submitted, submission time")
_EXTENSION = _keys("extension, extension days, extension due date")
_DUE = _keys("due, due date, due at, deadline")
_GROUP = _keys("group name, group, team name, team")
_HEADINGS = {*_IDS, *_NAMES, *_FIRST_NAMES, *_LAST_NAMES, *_SUBMITTED, *_EXTENSION, *_DUE}

_PARTICIPANT = re.compile(r"\D+?(\d+)")
_SUMMARY_ROWS = {"Total", "TOTAL", "Average", "AVERAGE"}
_PLACEHOLDERS = {"", "-", "n/a", "#n/a", "null"}


class RosterRow(Struct):
    line: int
    student: str  # The first of `ids`, or else the name.
    name: str = ""
    ids: list[str] = []
    platform_id: str = ""  # Such as "canvas:123" or "moodle:45", as in a hand-in's aliases.
    submitted_at: str = ""  # These four are text as the file has it; empty for a dash.
    extension: str = ""
    due: str = ""
    group: str = ""

    @property
    def label(self) -> str:
        return (
            f"{self.student} ({self.name})" if self.name not in ("", self.student) else self.student
        )


class Roster(Struct):
    file: str  # For messages.
    platform: str  # canvas, moodle, blackboard, brightspace, or plain.
    rows: list[RosterRow]


def read_roster(path: Path) -> Roster:
    return roster_of(read_class_table(path))


def read_class_table(path: Path) -> Table:
    return read_table(path, _HEADINGS)


def roster_of(table: Table) -> Roster:
    platform = _platform(table)
    ids, name = table.columns(_IDS), table.column(*_NAMES)
    own = None
    if platform == "canvas":  # Its `Student` is a name.
        own, name = table.column("id"), table.column("student")
        ids = [column for column in ids if column != name]
    elif platform == "moodle":
        own = _participant_column(table)
        name = name if name is not None or own is None else own + 1
    first, last = table.column(*_FIRST_NAMES), table.column(*_LAST_NAMES)
    if first is not None and last is None:  # `Vorname, Name`
        name, last = None, name
    if not ids and own is None and name is None and (first is None or last is None):
        raise GraderError(
            f"{table.label} has no column of ids or names. Its header is "
            f'"{printable(", ".join(table.header))[:200]}"; it needs a heading such as '
            '"student", "id", "username", "email" or "name".'
        )
    extras = [table.column(*names) for names in (_SUBMITTED, _EXTENSION, _DUE, _GROUP)]
    if platform == "moodle" and extras[0] is None:
        extras[0] = _last_modified_column(table)
    rows = []
    for row in table.rows:
        known = [_id(row, column) for column in ids if column != own]
        full_name = _value(row, name) or f"{_value(row, first)} {_value(row, last)}".strip()
        person = RosterRow(row.line, "", full_name, list(dict.fromkeys(filter(None, known))))
        if own is not None:
            number = re.sub(r"^\D+", "", _id(row, own))
            if not number:  # Such as Canvas's rows of points possible and of posting policy.
                continue
            person.platform_id, person.ids = f"{platform}:{number}", [number, *person.ids]
        person.student = person.ids[0] if person.ids else full_name
        values = (_value(row, column) for column in extras)
        person.submitted_at, person.extension, person.due, person.group = values
        if any(map(str.isalnum, person.student)) and person.student not in _SUMMARY_ROWS:
            rows.append(person)
    if not rows:
        raise GraderError(f"{table.label} has a header but no students.")
    return Roster(table.label, platform, rows)


def _value(row: Row, column: int | None) -> str:
    text = printable(" ".join(row[column].split()))
    return "" if text.lower() in _PLACEHOLDERS else text


def _id(row: Row, column: int) -> str:
    """Without Brightspace's `#`, or the `.0` that a whole number gains in a data frame."""
    return re.sub(r"^(\d+)\.0$", r"\1", _value(row, column).removeprefix("#"))


def _platform(table: Table) -> str:
    keys = [heading_key(heading) for heading in table.header]
    if "endoflineindicator" in keys or "orgdefinedid" in keys:
        return "brightspace"
    if "id" in keys and "student" in keys and {"section", "sisloginid", "sisuserid"} & set(keys):
        return "canvas"
    if "username" in keys and any(re.search(r"\|\s*\d+$", heading) for heading in table.header):
        return "blackboard"
    if _participant_column(table) is not None or any(key.endswith("real") for key in keys):
        return "moodle"
    return "plain"


def _participant_column(table: Table) -> int | None:
    """A worksheet's `Identifier`, told by its values because its heading is translated."""
    named = table.column("identifier")
    for column in (named, 0):
        values = [row[column] for row in table.rows]
        values = [value for value in values if _PARTICIPANT.fullmatch(value)]
        if not values or 2 * len(values) < len(table.rows):
            continue
        if values[0].lower().startswith("participant") or _last_modified_column(table) is not None:
            return column
    return None


def _last_modified_column(table: Table) -> int | None:
    """In every language, a worksheet has "... (submission)" and then "... (grade)"."""
    starts = [heading.rpartition("(")[0] for heading in table.header]
    return next((i for i, start in enumerate(starts) if start and start in starts[i + 1 :]), None)
