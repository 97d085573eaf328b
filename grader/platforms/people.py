"""The students in a table, and the columns that say who they are."""

import re
import unicodedata
from typing import Protocol

from msgspec import Struct

from grader.base.errors import GraderError
from grader.base.headers import heading_key
from grader.base.names import printable
from grader.base.tables import Row, Table


def keys(headings: str) -> list[str]:
    """The key of each heading in a list with commas."""
    return [heading_key(heading) for heading in headings.split(",")]


_IDS = keys(
    "student, canvas user id, id, username, student id, sid, user id, id number, student number, "
    "student no, identifier, login, login id, netid, uid, user, org defined id, sis user id, "
    "sis login id, integration id, github, github username, roster identifier, canvas id, "
    "benutzername, anmeldename, gebruikersnaam, matrikelnummer, email, email address, "
    "student email, mail, e-mail-adresse, adresse de courriel, dirección de correo"
)
_NAMES = keys(
    "name, full name, student name, vollständiger name, nom complet, nombre completo, nome completo"
)
_FIRST_NAMES = keys("first name, given name, first, forename, vorname, prénom, voornaam")
_LAST_NAMES = keys("last name, surname, family name, last, nachname, nom, achternaam")
_SUBMITTED = keys("last modified (submission), submitted at, submitted, submission time")
_EXTENSION = keys("extension, extension days, extension due date")
_DUE = keys("due, due date, due at, deadline")
_GROUP = keys("group name, team name, team, group, gruppe, groupe, grupo, gruppo, groep")
HEADINGS = {*_IDS, *_NAMES, *_FIRST_NAMES, *_LAST_NAMES, *_SUBMITTED, *_EXTENSION, *_DUE}

_SUMMARY_ROWS = {"Total", "TOTAL", "Average", "AVERAGE"}
_PLACEHOLDERS = {"", "-", "n/a", "#n/a", "null"}  # And NaN, in that case: Nan is a name.
_TYPOGRAPHY = str.maketrans("\u2018\u2019\u2010\u2011\u2013\u2014", "''----")


class Person(Protocol):
    """A `HandIn` or a `Result`."""

    student: str
    name: str
    aliases: list[str]
    group: str


class RosterRow(Struct):
    """One student of a roster or a gradebook."""

    line: int
    student: str  # The first of `ids`, or else the name.
    name: str = ""
    ids: list[str] = []
    platform_id: str = ""  # Such as "canvas:123" or "moodle:45", as in a hand-in's aliases.
    submitted_at: str = ""  # These four are text as the file has it; empty for a dash.
    extension: str = ""
    due: str = ""
    group: str = ""
    pseudonym: str = ""  # What the platform calls them while marking is blind.
    is_locked: bool = False  # The platform will not take a new mark.

    @property
    def label(self) -> str:
        if self.name in ("", self.student):
            return self.student
        return f"{self.student} ({self.name})"


class Layout(Struct):
    """Which column holds what. A platform corrects what the headings alone suggest."""

    ids: list[int]
    name: int | None
    first: int | None
    last: int | None
    submitted_at: int | None
    extension: int | None
    due: int | None
    group: int | None
    own: int | None = None  # The platform's own number for each student.

    @classmethod
    def by_headings(cls, table: Table) -> "Layout":
        others = (_NAMES, _FIRST_NAMES, _LAST_NAMES, _SUBMITTED, _EXTENSION, _DUE, _GROUP)
        name, first, last, submitted, extension, due, group = (table.column(*h) for h in others)
        if first is not None and last is None:  # `Vorname, Name`
            name, last = None, name
        return cls(table.columns(_IDS), name, first, last, submitted, extension, due, group)

    def people(self, table: Table, platform: str = "") -> list[RosterRow]:
        """The rows that are students. `platform` is the one whose numbers are in `own`."""
        has_names = self.name is not None or None not in (self.first, self.last)
        if not self.ids and self.own is None and not has_names:
            raise GraderError(
                f"{table.label} has no column of ids or names. Its header is "
                f'"{printable(", ".join(table.header))[:200]}"; it needs a heading such as '
                '"student", "id", "username", "email" or "name".'
            )
        people = [person for row in table.rows if (person := self._person(row, platform))]
        if not people:
            raise GraderError(f"{table.label} has a header but no students.")
        return people

    def _person(self, row: Row, platform: str) -> RosterRow | None:
        ids = [_id(row, column) for column in self.ids if column != self.own]
        name = _value(row, self.name) or f"{_value(row, self.first)} {_value(row, self.last)}"
        person = RosterRow(row.line, "", name.strip(), list(dict.fromkeys(filter(None, ids))))
        if self.own is not None:
            number = re.sub(r"^\D+", "", _id(row, self.own))
            if not number:  # Such as Canvas's rows of points possible and of posting policy.
                return None
            person.platform_id, person.ids = f"{platform}:{number}", [number, *person.ids]
        person.student = person.ids[0] if person.ids else person.name
        person.submitted_at, person.due = _value(row, self.submitted_at), _value(row, self.due)
        person.extension, person.group = _value(row, self.extension), _value(row, self.group)
        if any(map(str.isalnum, person.student)) and person.student not in _SUMMARY_ROWS:
            return person
        return None


def _value(row: Row, column: int | None) -> str:
    text = printable(" ".join(row[column].split()))
    return "" if text.lower() in _PLACEHOLDERS or text in ("NaN", "NaT") else text


def _id(row: Row, column: int) -> str:
    """Without a leading `#`, or the `.0` that a whole number gains in a data frame."""
    return re.sub(r"^(\d+)\.0$", r"\1", _value(row, column).removeprefix("#"))


def name_key(name: str) -> str:
    """`Last, First` is `First Last`. Accents count, but not how they or dashes are encoded."""
    name = unicodedata.normalize("NFC", name).translate(_TYPOGRAPHY)
    last, _, first = name.casefold().partition(",")
    return " ".join(f"{first} {last}".split())


def name_words(name: str) -> set[str]:
    """A name's words, for comparing it with one that was made fit for a file's name."""
    return set(filter(None, map(heading_key, re.split(r"[\s,_\u2010-\u2014-]+", name))))
