"""A class list: a roster, a platform's gradebook or a Moodle worksheet."""

from pathlib import Path

from msgspec import Struct

from grader.base.headers import by_headings
from grader.base.tables import Table, read_table
from grader.platforms import NAMES, platform_named
from grader.platforms.dates import settle_order
from grader.platforms.people import HEADINGS, RosterRow


class Roster(Struct):
    file: str  # For messages.
    platform: str  # Whose gradebook it is, or "plain".
    rows: list[RosterRow]


def read_roster(path: Path) -> Roster:
    return roster_of(read_class_table(path))


def read_class_table(path: Path) -> Table:
    return read_table(path, by_headings(HEADINGS))


def roster_of(table: Table) -> Roster:
    """The students in a table, as the platform that made it lays them out."""
    platform = next(item for item in map(platform_named, NAMES) if item.is_gradebook(table))
    rows = platform.people(table)
    fields = ("submitted_at", "due", "extension")
    columns = [[getattr(row, field) for row in rows] for field in fields]
    for field, texts in zip(fields, settle_order(columns)):
        for row, text in zip(rows, texts):
            setattr(row, field, text)
    return Roster(table.label, platform.name, rows)
