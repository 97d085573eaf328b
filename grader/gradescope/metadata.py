"""Whose work Gradescope is grading, and how late it is."""

from pathlib import Path

import msgspec
from msgspec import Struct, structs

from grader.base.errors import GraderError
from grader.batch.deadlines import Deadline, Lateness
from grader.course.schema import LateSpec
from grader.submission.hand_in import HandIn


class Dates(Struct):
    due_date: str | None = None


class User(Struct):
    name: str | None = None
    email: str | None = None
    sid: str | int | None = None
    assignment: Dates | None = None  # This student's own, after any extension.


class Metadata(Struct):
    """The part of submission_metadata.json that we read."""

    created_at: str | None = None
    assignment: Dates | None = None
    users: list[User] = []

    def hand_in(self) -> HandIn:
        """Whose work this is and when it came, without its files."""
        ids = [str(id) for user in self.users for id in (user.sid, user.email) if id]
        student, *aliases = ids or ["student"]
        at = self.created_at or ""
        return HandIn(student, platform="gradescope", submitted_at=at, aliases=aliases)

    def lateness(self, late: LateSpec | None) -> Lateness:
        """How late the work is by the due date on Gradescope. A group has its latest one."""
        if late is None:
            return Lateness()
        common = (self.assignment and self.assignment.due_date) or late.due
        dues = [(user.assignment and user.assignment.due_date) or common for user in self.users]
        deadlines = [Deadline(structs.replace(late, due=due)) for due in dues or [common]]
        verdicts = [deadline.lateness(self.hand_in(), None) for deadline in deadlines]
        return min(verdicts, key=lambda lateness: lateness.percent)


def read_metadata(path: Path) -> Metadata:
    """Reads Gradescope's metadata, of which a trial by hand has none."""
    try:
        return msgspec.json.decode(path.read_bytes(), type=Metadata)
    except FileNotFoundError:
        return Metadata()
    except (OSError, ValueError, RecursionError) as error:
        raise GraderError(f"Cannot read {path.name}: {error}.") from None
