"""A folder with a file, subfolder or zip for each student."""

from grader.base.names import stem
from grader.submission.entries import Entry
from grader.submission.hand_in import HandIn

Claim = tuple[list[HandIn], list[Entry]]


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


def latest(attempts: list[HandIn]) -> HandIn:
    """The last of one student's attempts."""
    last = max(attempts, key=lambda attempt: attempt.submitted_at)
    if len(attempts) > 1 and not all(attempt.submitted_at for attempt in attempts):
        last.flags.append(f"Of {len(attempts)} attempts, it is not clear which is the latest.")
    return last
