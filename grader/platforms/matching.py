"""Which row of a roster each hand-in is. Where that is in doubt, it is nobody's."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from msgspec import Struct

from grader.platforms.roster import Roster, RosterRow

_PLATFORMS = ("canvas:", "moodle:", "brightspace:")
_TYPOGRAPHY = str.maketrans("\u2018\u2019\u2010\u2011\u2013\u2014", "''----")


class Person(Protocol):
    """A `HandIn`, `Submission` or `Result`."""

    student: str
    name: str
    aliases: list[str]


class RosterMatch(Struct):
    rows: dict[str, RosterRow]  # By the hand-in's `student`.
    missing: list[RosterRow]  # They handed in nothing.
    unmatched: dict[str, str]  # Why each of these hand-ins has no row, by `student`.
    in_doubt: list[RosterRow]  # One of the unmatched hand-ins may be theirs.
    by_name: list[str]  # Those in `rows` that were matched on their name alone.
    by_number: list[str]  # And those matched on a Brightspace number, with no name to confirm it.


def match_roster(roster: Roster, hand_ins: Sequence[Person]) -> RosterMatch:
    """Match by the platform's own id, then other ids, then the full name.

    A match must be the only one on both sides, so no two students are ever merged.
    """
    matcher = _Matcher(roster.rows, hand_ins)
    matcher.match(lambda row: [row.platform_id], lambda person: [_platform_id(person)])
    for spelling in (_as_written, _normalised, _loose):
        matcher.match_ids(spelling)
    by_id = set(matcher.rows)
    matcher.match(
        lambda row: [_name_key(row.name)], lambda person: [_name_key(person.name or person.student)]
    )
    rows, doubts = matcher.rows, matcher.doubts
    free = [row for row in roster.rows if row.line not in matcher.owners]
    return RosterMatch(
        rows=rows,
        missing=[row for row in free if row.line not in matcher.doubted_lines],
        unmatched={
            person.student: doubts.get(person.student) or _stranger(person)
            for person in hand_ins
            if person.student not in rows
        },
        in_doubt=[row for row in free if row.line in matcher.doubted_lines],
        by_name=[student for student in rows if student not in by_id],
        by_number=[
            person.student
            for person in hand_ins
            if _platform_id(person).startswith("brightspace:")
            and person.student in rows
            and not rows[person.student].name
        ],
    )


def _stranger(person: Person) -> str:
    return f"matches no row (named {person.name})" if person.name else "matches no row"


class _Matcher:
    def __init__(self, rows: list[RosterRow], people: Sequence[Person]) -> None:
        self.all_rows, self.people = rows, people
        self.rows: dict[str, RosterRow] = {}
        self.owners: dict[int, str] = {}  # By line.
        self.doubts: dict[str, str] = {}
        self.doubted_lines: set[int] = set()

    def match_ids(self, spelling: Callable[[str], list[str]]) -> None:
        self.match(
            lambda row: [key for text in row.ids for key in spelling(text)],
            lambda person: [key for text in _ids(person) for key in spelling(text)[:1]],
        )

    def match(
        self,
        row_keys: Callable[[RosterRow], Iterable[str]],
        person_keys: Callable[[Person], Iterable[str]],
    ) -> None:
        """One round. Those matched earlier still count against a key's being unique."""
        index = defaultdict(list)
        for row in self.all_rows:
            for key in filter(None, row_keys(row)):
                index[key].append(row)
        fits: dict[str, dict[int, RosterRow]] = {}
        claims = defaultdict(list)
        for person in self.people:
            found = (row for key in person_keys(person) for row in index.get(key, ()))
            fits[person.student] = {row.line: row for row in found if _may_be(person, row)}
            for line in fits[person.student]:
                claims[line].append(person.student)
        for student, rows in fits.items():
            if rows and student not in self.rows and student not in self.doubts:
                self._settle(student, list(rows.values()), claims)

    def _settle(self, student: str, rows: list[RosterRow], claims: dict[int, list[str]]) -> None:
        line = rows[0].line
        rivals = [self.owners[line]] if line in self.owners else claims[line][:2]
        rivals = [rival for rival in rivals if rival != student]
        if len(rows) > 1:
            self.doubts[student] = f"fits both line {line} and line {rows[1].line}"
        elif rivals:
            self.doubts[student] = f"fits line {line}, but so does {rivals[0]}"
        elif line in self.doubted_lines:
            self.doubts[student] = f"fits line {line}, but so does another"
        else:
            self.rows[student], self.owners[line] = rows[0], student
            return
        self.doubted_lines.update(row.line for row in rows)


def _platform_id(person: Person) -> str:
    return next((alias for alias in person.aliases if alias.startswith(_PLATFORMS)), "")


def _ids(person: Person) -> list[str]:
    return [text for text in [person.student, *person.aliases] if not text.startswith(_PLATFORMS)]


def _may_be(person: Person, row: RosterRow) -> bool:
    """A number in a download may, by chance, be another student's number in the roster."""
    own = _platform_id(person)
    platform = own.partition(":")[0]
    if own and row.platform_id.startswith(platform):
        return own == row.platform_id
    if platform in ("moodle", "brightspace") and person.name and row.name:
        return _name_key(person.name) == _name_key(row.name)
    return True


def _as_written(text: str) -> list[str]:
    return [text]


def _normalised(text: str) -> list[str]:
    return [unicodedata.normalize("NFC", text)]


def _loose(text: str) -> list[str]:
    """In any case, without the zeros that a spreadsheet drops; for a row, without @domain too."""
    text = unicodedata.normalize("NFC", text).casefold()
    return [text.lstrip("0") if text.isdigit() else text, text.partition("@")[0]]


def _name_key(name: str) -> str:
    """`Last, First` is `First Last`. Accents count, but not how they or dashes are encoded."""
    name = unicodedata.normalize("NFC", name).translate(_TYPOGRAPHY)
    last, _, first = name.casefold().partition(",")
    return " ".join(f"{first} {last}".split())
