"""What a platform's module can say about its download, its gradebook and its feedback."""

import re
from collections.abc import Iterator

from msgspec import Struct

from grader.base.tables import Table
from grader.platforms.people import Layout, Person, RosterRow
from grader.results import Result
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

Claim = tuple[list[HandIn], list[Entry]]  # The hand-ins, and the entries that are not among them.


class GradeColumn(Struct):
    """A gradebook's column for one assignment."""

    index: int
    heading: str
    title: str
    id: str = ""
    maximum: str = ""  # As written.
    shows: str = ""  # What it has in place of points, such as "Percentage". It can take no marks.
    is_certain: bool = False  # The file is about this assignment alone.


class Platform:
    """Each default is for a platform that has no such thing."""

    name: str  # Its module's.

    # The download.

    marks_late_work = False  # So work without the mark was on time, though no time is known.
    has_private_numbers = False  # The download's number for a student is in no class list.

    def claim(self, entries: list[Entry]) -> Claim:
        """The hand-ins among one folder's entries, if this platform named them."""
        return [], entries

    def completed(self, hand_in: HandIn) -> HandIn:
        """The hand-in with whatever takes reading a file to find out. Runs in a worker."""
        return hand_in

    def may_be(self, person: Person, row: RosterRow) -> bool:
        """False if a hand-in from here is not this row's, though an id of theirs is the same."""
        return True

    # The gradebook.

    heading_example = ""  # Of a column for marks.
    points_advice = ""  # How to get a column that shows something else to show points.
    statuses: tuple[str, ...] = ()  # What a cell may say while it has no mark.
    untouchable: tuple[str, ...] = ()  # Cells, besides excused ones, that must stay as they are.

    def is_gradebook(self, table: Table) -> bool:
        return False

    def people(self, table: Table) -> list[RosterRow]:
        """The students in one of its gradebooks."""
        return Layout.by_headings(table).people(table)

    def grade_columns(self, table: Table, people: list[RosterRow]) -> list[GradeColumn]:
        return []

    # Feedback.

    feedback_advice = ""  # How to upload the zip. Empty if the platform takes none.
    feedback_needs = ""  # Why `feedback_file` may have no name to give.

    def feedback_file(
        self, result: Result, row: RosterRow, page: bytes
    ) -> tuple[str, bytes] | None:
        """A report's name and content in the zip, or None if it cannot reach this student."""
        return None


def columns_headed(table: Table, pattern: str) -> Iterator[GradeColumn]:
    """The columns whose heading fits a pattern. Its groups are named as `GradeColumn`'s fields."""
    for index, heading in enumerate(table.header):
        if match := re.fullmatch(pattern, " ".join(heading.split())[:500], re.IGNORECASE):
            parts = match.groupdict("")
            id, maximum, shows = (parts.get(name, "") for name in ("id", "maximum", "shows"))
            yield GradeColumn(index, match[0], parts["title"], id, maximum, shows)
