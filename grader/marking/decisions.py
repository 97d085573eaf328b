"""What a marker can do to the marks. None of it overwrites a change that they have not seen."""

import hashlib
from typing import Annotated

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.base.text import points
from grader.marking.classwork import Work
from grader.marking.queues import Queue
from grader.results import RubricItem, tidy
from grader.results.mark_book import Edit, ItemChange, MarkChange, Overrides
from grader.results.marks import Override, mark_for

Comment = Annotated[str, Meta(max_length=10_000)]
Points = Annotated[float, Meta(ge=-1e6, le=1e6)]


class Overtaken(GraderError):
    """Someone else changed the same thing first, so nothing was saved."""


class Mark(Struct, tag="mark", tag_field="do"):
    """The whole new mark of the group on the screen."""

    items: list[str] = []
    score: Points | None = None
    comment: Comment = ""


class Clear(Struct, tag="clear", tag_field="do"):
    """Removes the mark of the group on the screen."""


class SetItem(Struct, tag="item", tag_field="do"):
    """Makes a rubric item, or changes the one that the marker saw as `was`."""

    points: Points
    comment: Comment
    was: RubricItem | None = None


class RemoveItem(Struct, tag="remove_item", tag_field="do"):
    was: RubricItem


class SetStart(Struct, tag="start", tag_field="do"):
    """Says whether the queue's items count from full marks."""

    from_full: bool


class Undo(Struct, tag="undo", tag_field="do"):
    action: str


Decision = Mark | Clear | SetItem | RemoveItem | SetStart | Undo


def version(book: Overrides, queue: Queue, works: list[Work]) -> str:
    """A hash of who these students are, what they handed in, and what they have been given."""
    seen = []
    for work in works:
        mark, exercise = book.mark(work.student, queue.id), work.exercises.get(queue.id)
        handed_in = (exercise and exercise.answer_digest) or work.result.digest
        seen.append((work.key, handed_in, _standing(mark)))
    return hashlib.sha256(msgspec.json.encode(seen)).hexdigest()[:16]


def give(edit: Edit, queue: Queue, works: list[Work], mark: Mark) -> None:
    """Gives each of the students this mark."""
    if mark.score is not None and queue.kind == "flag":
        raise GraderError("A flag has no score of its own. Give an item, or mark an exercise.")
    if mark.score is not None and not 0 <= mark.score <= queue.points:
        raise GraderError(f"The score must be from 0 to {points(queue.points)}.")
    items = [item for id in mark.items if (item := edit.book.item(queue.id, id))]
    if len(items) < len(mark.items):
        raise Overtaken("Someone has just removed that item, so your mark was not saved.")
    score = None if mark.score is None else tidy(mark.score)
    new = Override(score, mark.comment.strip(), items=items)
    for work in works:
        edit.set_mark(work.student, queue.id, mark_for(work.result, queue.id, new))


def set_item(edit: Edit, queue: Queue, change: SetItem) -> None:
    """Makes or changes an item."""
    worth, comment = tidy(change.points), change.comment.strip()
    if not comment:
        raise GraderError("An item needs a comment, which is what the student reads.")
    if change.was:
        _require_unchanged(edit.book, queue.id, change.was)
        edit.set_item(queue.id, change.was.id, replace(change.was, points=worth, comment=comment))
        return
    others = edit.book.items.get(queue.id, {})
    from_full = any(item.from_full for item in others.values())
    if not others and queue.kind == "manual":
        from_full = worth < 0  # There is nothing to take it from but full marks.
    # Two markers who make the same item on their own copies have made one item.
    id = hashlib.sha256(msgspec.json.encode([worth, comment])).hexdigest()[:8]
    while id in others and (others[id].points, others[id].comment) != (worth, comment):
        id += "+"
    edit.set_item(queue.id, id, RubricItem(id, worth, comment, from_full))


def remove_item(edit: Edit, queue: Queue, was: RubricItem) -> None:
    """Removes an item from the rubric, and from everyone who has it."""
    _require_unchanged(edit.book, queue.id, was)
    edit.set_item(queue.id, was.id, None)


def set_start(edit: Edit, queue: Queue, from_full: bool) -> None:
    """Makes all of the queue's items count from full marks, or none of them."""
    for item in list(edit.book.items.get(queue.id, {}).values()):
        edit.set_item(queue.id, item.id, replace(item, from_full=from_full))


def undo(edit: Edit, action: str) -> None:
    """Puts back what an action changed, unless any of it has been changed again."""
    book, edit.note = edit.book, "undo"
    changes = [change for change in book.history if change.action == action]
    if not changes:
        raise GraderError("There is nothing to undo.")
    marks = [change for change in changes if isinstance(change, MarkChange)]
    items = [change for change in changes if isinstance(change, ItemChange)]
    for mark in marks:
        now = book.mark(mark.student, mark.exercise)
        if _standing(now) != _standing(mark.after):
            who = now.by if now else "Someone"
            raise Overtaken(f"{who} has changed that mark since, so it was not undone.")
    for item in items:
        if book.item(item.exercise, item.item) != item.after:
            raise Overtaken("Someone has changed that item since, so it was not undone.")
        if item.before is None and book.uses(item.exercise)[item.item]:
            raise Overtaken("That item has been given since, so it was not removed.")
    for item in items:  # First, since a mark can only hold items that exist.
        edit.set_item(item.exercise, item.item, item.before)
    for mark in marks:
        edit.put_mark(mark.student, mark.exercise, mark.before)


def _standing(mark: Override | None) -> object:
    """A mark without its items' wording and points, which belong to the rubric."""
    return mark and (mark.decision, mark.by, mark.at, mark.rival is not None)


def _require_unchanged(book: Overrides, exercise: str, was: RubricItem) -> None:
    if book.item(exercise, was.id) != was:
        raise Overtaken("Someone has just changed that item, so your change was not saved.")
