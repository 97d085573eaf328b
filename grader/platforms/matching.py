"""Which row of a roster each hand-in is. Where that is in doubt, it is nobody's."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from msgspec import Struct

from grader.base.headers import heading_key
from grader.platforms import NAMES, platform_named
from grader.platforms.people import Person, RosterRow, name_key
from grader.platforms.roster import Roster

_PLATFORMS = tuple(f"{name}:" for name in NAMES)
_GROUP_WORD = re.compile(r"^(?:team|groupe?|gruppe|grupo|gruppo|groep)(?=.)")


class RosterMatch(Struct):
    rows: dict[str, RosterRow]  # By the hand-in's `student`.
    teams: dict[str, list[RosterRow]]  # Those who share each hand-in, apart from its own row.
    missing: list[RosterRow]  # They handed in nothing.
    unmatched: dict[str, str]  # Why each of these hand-ins has no row, by `student`.
    in_doubt: list[RosterRow]  # One of the unmatched hand-ins may be theirs.
    by_name: list[str]  # Those in `rows` that were matched on their name alone.
    by_number: list[str]  # And those matched on a private number, with nothing to confirm it.


def match_roster(roster: Roster, people: Sequence[Person], teams: bool = False) -> RosterMatch:
    """Matches by the platform's own id, then other ids, then the full name.

    A match must be the only one on both sides, so no two students are ever merged. A hand-in that
    bears a group's name counts for its members. With `teams`, so does any member's.
    """
    named = _named_groups(roster.rows, people)
    matcher = _Matcher(roster.rows, [p for p in people if not _is_team(p, named)])
    matcher.match(lambda row: [row.platform_id], lambda person: [_platform_id(person)])
    for spelling in (_as_written, _normalised, _loose):
        matcher.match_ids(spelling)
    by_id = set(matcher.rows)
    matcher.match(
        lambda row: [name_key(row.name)], lambda person: [name_key(person.name or person.student)]
    )
    rows = matcher.rows
    groups = {id: group for id, group in named.items() if id not in rows or rows[id].group == group}
    if teams:
        groups |= {id: row.group for id, row in rows.items() if row.group}
    shared = matcher.share(groups)
    free = [row for row in roster.rows if row.line not in matcher.owners]
    return RosterMatch(
        rows=rows,
        teams=shared,
        missing=[row for row in free if row.line not in matcher.doubted_lines],
        unmatched={
            person.student: matcher.doubts.get(person.student) or _stranger(person)
            for person in people
            if person.student not in rows and person.student not in shared
        },
        in_doubt=[row for row in free if row.line in matcher.doubted_lines],
        by_name=[student for student in rows if student not in by_id],
        by_number=[
            person.student
            for person in people
            if person.student in rows and _is_unconfirmed(person, rows[person.student])
        ],
    )


def _named_groups(rows: list[RosterRow], people: Sequence[Person]) -> dict[str, str]:
    """The group that each hand-in is named after, if any. Other groups may be only tutorials."""
    ids = {id for row in rows for id in row.ids}
    exact, loose = defaultdict(set), defaultdict(set)
    for group in {row.group for row in rows if heading_key(row.group)}:
        exact[group].add(group)
        loose[_GROUP_WORD.sub("", heading_key(group))].add(group)  # `team3` is group 3.
    named = {}
    for person in people if exact else ():
        labels = [person.group, person.name, *_ids(person)[bool(_platform_id(person)) :]]
        for label in (label for label in labels if label and label not in ids):
            fits = exact.get(label) or loose.get(_GROUP_WORD.sub("", heading_key(label)), set())
            if len(fits) == 1:
                named[person.student] = min(fits)
                break
    return named


def _is_team(person: Person, named: dict[str, str]) -> bool:
    """Whether the hand-in's number is a group's, and so must not be tried as a student's."""
    return person.student in named and not person.group and _has_private_number(person)


def _has_private_number(person: Person) -> bool:
    own = _platform_id(person)
    return bool(own) and platform_named(own.partition(":")[0]).has_private_numbers


def _is_unconfirmed(person: Person, row: RosterRow) -> bool:
    if not _has_private_number(person) or _platform_id(person) == row.platform_id:
        return False
    others = {key for text in _ids(person)[1:] for key in _loose(text)}
    return not (person.name and row.name) and not others & {_loose(id)[0] for id in row.ids}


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

    def share(self, groups: dict[str, str]) -> dict[str, list[RosterRow]]:
        """Gives each hand-in the members of its group who have none of their own."""
        free, claims = defaultdict(list), defaultdict(list)
        for row in self.all_rows:
            if row.line not in self.owners and row.line not in self.doubted_lines:
                free[row.group].append(row)
        together = {person.student: person.group for person in self.people}
        for student, group in groups.items():
            claims[group].append(student)
        shared = {}
        for group, students in claims.items():
            if len({together.get(student) or student for student in students}) > 1:
                self.doubted_lines.update(row.line for row in free[group])
                doubt = f"is one of {len(students)} hand-ins for {group}"
                self.doubts |= dict.fromkeys(students, doubt)
            elif free[group]:
                shared[students[0]] = free[group]
                self.owners |= {row.line: students[0] for row in free[group]}
        return shared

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
    if not own:
        return True
    platform = own.partition(":")[0]
    if row.platform_id.startswith(platform) and own != row.platform_id:
        return False
    return platform_named(platform).may_be(person, row)


def _as_written(text: str) -> list[str]:
    return [text]


def _normalised(text: str) -> list[str]:
    return [unicodedata.normalize("NFC", text)]


def _loose(text: str) -> list[str]:
    """In any case, without the zeros that a spreadsheet drops; for a row, without @domain too."""
    text = unicodedata.normalize("NFC", text).casefold()
    return [text.lstrip("0") if text.isdigit() else text, text.partition("@")[0]]
