"""The marks' history, in words."""

from datetime import datetime
from typing import NamedTuple

from grader.base.text import points, signed
from grader.results import RubricItem
from grader.results.mark_book import Change, MarkChange, Overrides
from grader.results.marks import Override


class Line(NamedTuple):
    """One change to a mark, or to a rubric item."""

    at: str  # ISO 8601.
    by: str
    student: str  # Empty for a rubric item.
    exercise: str
    before: str
    after: str
    note: str


def lines(book: Overrides, student: str | None = None, exercise: str | None = None) -> list[Line]:
    """The changes, oldest first. A student's include those to the items that they have had."""
    changes = [change for change in book.history if exercise in (None, change.exercise)]
    if student is not None:
        own = [c for c in changes if isinstance(c, MarkChange) and c.student == student]
        had = {(c.exercise, id) for c in own if c.after for id in c.after.items_named}
        changes = [
            change
            for change in changes
            if (isinstance(change, MarkChange) and change.student == student)
            or (not isinstance(change, MarkChange) and (change.exercise, change.item) in had)
        ]
    return [_line(change) for change in sorted(changes, key=lambda change: change.at)]


def describe(thing: Override | RubricItem | None) -> str:
    """A mark or a rubric item, on one line."""
    if thing is None:
        return "nothing"
    if isinstance(thing, RubricItem):
        return f"{signed(thing.points)} {_quoted(thing.comment)}"
    parts = [describe(item) for item in thing.items]
    if thing.score is not None:
        parts.insert(0, f"a score of {points(thing.score)}")
    if thing.comment:
        parts.append(f"the comment {_quoted(thing.comment)}")
    return ", ".join(parts) or "no change to the score"


def when(at: str) -> str:
    """A stored time, to the minute in this machine's zone."""
    try:
        return f"{datetime.fromisoformat(at).astimezone():%Y-%m-%d %H:%M}"
    except (ValueError, OverflowError):
        return at


def _line(change: Change) -> Line:
    before, after = describe(change.before), describe(change.after)
    student = ""
    if isinstance(change, MarkChange):
        student = change.student
        if change.after and change.after.rival:
            after += f", against {describe(change.after.rival)}"
    elif change.after and change.after.from_full != bool(change.before and change.before.from_full):
        after += ", from full marks" if change.after.from_full else ", no longer from full marks"
    return Line(change.at, change.by, student, change.exercise, before, after, change.note)


def _quoted(text: str) -> str:
    return f'"{" ".join(text.split())}"'
