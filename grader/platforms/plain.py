"""No platform: a folder with a file, subfolder or zip for each student, and any class list."""

from grader.base.names import stem
from grader.base.tables import Table
from grader.platforms.platform import Platform
from grader.submission import file_kinds
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn


class Plain(Platform):
    name = "plain"

    def is_gradebook(self, table: Table) -> bool:
        return True


PLATFORM = Plain()


def hand_ins(entries: list[Entry]) -> list[HandIn]:
    return [hand_in(entry) for entry in entries]


def hand_in(entry: Entry) -> HandIn:
    if entry.kind == "folder":
        return HandIn(entry.name, [entry.named("")])
    return HandIn(stem(entry.name.rstrip("/").rpartition("/")[2]), [entry])


def renamed(entry: Entry, name: str | None) -> Entry:
    """An entry under the name that the student gave it, which a platform put after its own."""
    if entry.kind == "folder":
        return entry.named(name if name and name.strip(".") else "")
    return entry.named(name if name and name.strip(".") else "file")


def is_work(name: str) -> bool:
    """Whether a file is, or may hold, code or answers. Any other is data."""
    kinds = (file_kinds.is_code_name, file_kinds.is_answers_name, file_kinds.is_zip_name)
    return any(kind(name) for kind in kinds) or file_kinds.is_tar_name(name)


def names_for(given: str, originals: list[str]) -> list[str]:
    """The names for a file that a platform may have numbered. The last original has no number.

    The student may have numbered it themselves, so data goes by every name that the code may use.
    """
    return originals[-1:] if is_work(given) else list(dict.fromkeys([given, *originals]))


def latest(attempts: list[HandIn]) -> HandIn:
    """The last of one student's attempts."""
    last = max(attempts, key=lambda attempt: attempt.submitted_at)
    if len(attempts) > 1 and not all(attempt.submitted_at for attempt in attempts):
        last.flags.append(f"Of {len(attempts)} attempts, it is not clear which is the latest.")
    return last
