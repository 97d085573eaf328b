"""Brightspace.

Download    `<user>-<assignment> - [<username or group> - ]<Name> - <Mar 4, 2026 1227 PM>`, as
            folders or with ` - <file>` after it. That user number may not be the gradebook's
Gradebook   `OrgDefinedId, Username, …, Title Points Grade <…>, End-of-Line Indicator`
"""

import re
from collections import defaultdict
from datetime import datetime

from grader.base.tables import Table
from grader.platforms import plain
from grader.platforms.dates import with_iso_date
from grader.platforms.people import Person, RosterRow, name_key
from grader.platforms.platform import Claim, GradeColumn, Platform, columns_headed
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

_NAME = re.compile(
    r"(?P<user>\d+)-\d+(?: ?- |_)(?P<who>.+?)(?: ?- |_)"
    r"(?P<date>[^\W\d_]+\.? \d\d?,? \d{4}|\d\d?\.? [^\W\d]+\.?,? \d{4}|\d{4}-\d\d-\d\d),? "
    r"(?P<hour>\d\d?)[:_.h]?(?P<minute>\d\d)(?:\s?(?P<half>[AaPp])\.?[Mm]\.?)?"
    r"(?:(?: ?- |_)(?P<file>.+))?"
)
_HEADING = (
    r"(?P<title>.+?) (points grade|(?P<shows>scheme symbol|grade symbol|text grade))"
    r"( *<.*?(max ?points: *(?P<maximum>[\d.,]*\d).*)?>)?"
)


class Brightspace(Platform):
    name = "brightspace"
    has_private_numbers = True
    heading_example = '"Title Points Grade <Numeric MaxPoints:10>"'
    points_advice = 'Export the grades with "Points grade" ticked.'

    def claim(self, entries: list[Entry]) -> Claim:
        attempts: dict[str, dict[object, HandIn]] = defaultdict(dict)
        others = []
        for entry in entries:
            if match := _NAME.fullmatch(entry.name):
                user, (id, name) = match["user"], _id_and_name(match["who"])
                new = HandIn(user, [], name, self.name, _time(match))
                new.aliases = list(filter(None, [f"brightspace:{user}", id]))
                moment = match.group("date", "hour", "minute", "half")
                attempt = attempts[user].setdefault(moment, new)
                attempt.entries.append(plain.renamed(entry, match["file"]))
            elif entry.name != "index.html":
                others.append(entry)
        return [plain.latest(list(by_time.values())) for by_time in attempts.values()], others

    def may_be(self, person: Person, row: RosterRow) -> bool:
        """The number may be a classmate's id, so a name or a username must bear it out."""
        if not (person.name and row.name) or set(person.aliases) & set(row.ids):
            return True
        return name_key(person.name) == name_key(row.name)

    def is_gradebook(self, table: Table) -> bool:
        return bool(table.columns(["endoflineindicator", "orgdefinedid"]))

    def grade_columns(self, table: Table, people: list[RosterRow]) -> list[GradeColumn]:
        return list(columns_headed(table, _HEADING))


def _id_and_name(who: str) -> tuple[str, str]:
    """A site may put a username before the name, and a group's hand-in has the group's there."""
    id, _, name = who.rpartition(" - " if " - " in who else "_")
    return id, name


def _time(match: re.Match[str]) -> str:
    """ISO 8601, or nothing for a month in an unknown language."""
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] in "Pp" else 0)
    try:
        day = datetime.fromisoformat(with_iso_date(match["date"]))
        return day.replace(hour=hour, minute=int(match["minute"])).isoformat()
    except ValueError:
        return ""


PLATFORM = Brightspace()
