"""`overrides.json`: people's marks, the rubric items that they use, and every change to either.

Nothing can make this file again, so each edit reaches the disk whole before it is confirmed. It has
a lock of its own, so that marking can go on while the class is being regraded.
"""

import contextlib
import getpass
import hashlib
import os
import secrets
from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timezone
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.base.files import read_stored
from grader.results import RubricItem
from grader.results.marks import Override

FILE = "overrides.json"
FORMAT = 2  # 1 had no items and no history, and its readers would drop them without a word.
ASSIGNMENT = "the assignment"  # Who changes the rubric items that the course's files set.
_SECONDS_TO_WAIT = 30
_MEND_IT = "Correct it in an editor, or put back a copy. It holds your marks, so do not delete it."


class _Change(Struct, kw_only=True, omit_defaults=True, tag_field="of"):
    action: str  # Shared by the changes that one key press or command made.
    at: str
    by: str
    exercise: str
    note: str = ""  # "undo" or "merge".


class MarkChange(_Change, kw_only=True, tag="mark"):
    student: str
    before: Override | None = None
    after: Override | None = None


class ItemChange(_Change, kw_only=True, tag="item"):
    item: str
    before: RubricItem | None = None
    after: RubricItem | None = None


Change = MarkChange | ItemChange


class Overrides(Struct, forbid_unknown_fields=True):
    """A key that is not known means damage, and such a file must not be taken for an empty one."""

    format: int = FORMAT
    students: dict[str, dict[str, Override]] = {}  # By student, then exercise.
    items: dict[str, dict[str, RubricItem]] = {}  # By exercise, then id, in their keys' order.
    history: list[Change] = []  # In the order in which this copy learnt of them.

    def mark(self, student: str, exercise: str) -> Override | None:
        return self.students.get(student, {}).get(exercise)

    def item(self, exercise: str, id: str) -> RubricItem | None:
        return self.items.get(exercise, {}).get(id)

    def uses(self, exercise: str) -> Counter[str]:
        """How many students have each of an exercise's items."""
        marks = filter(None, (marks.get(exercise) for marks in self.students.values()))
        return Counter(item.id for mark in marks for item in mark.items)


def read_marks(folder: Path) -> Overrides:
    """The marks of an output folder, which are empty until first saved."""
    path = folder / FILE
    return read_stored(path, Overrides, FORMAT, way_out=_MEND_IT) if path.exists() else Overrides()


def user_name() -> str:
    """Who is marking, unless they give a name."""
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"


class Edit:
    """One action on the marks. Each change that it makes goes into their history."""

    def __init__(self, book: Overrides, by: str) -> None:
        self.book, self.by = book, by
        self.action, self.note = secrets.token_hex(6), ""
        self.at = datetime.now(timezone.utc).isoformat(timespec="seconds")

    def set_mark(self, student: str, exercise: str, mark: Override | None) -> None:
        """Gives a mark in this person's name, or with None removes it."""
        self.put_mark(student, exercise, mark and replace(mark, by=self.by, at=self.at))

    def put_mark(self, student: str, exercise: str, mark: Override | None) -> None:
        """Stores a mark that keeps its own author, with its items as they are defined now."""
        before, after = self.book.mark(student, exercise), mark and self._current(exercise, mark)
        if before == after:
            return
        marks = self.book.students.setdefault(student, {})
        if after is None:
            del marks[exercise]
        else:
            marks[exercise] = after
        stamp = self._stamp(exercise)
        self.book.history.append(MarkChange(**stamp, student=student, before=before, after=after))

    def set_item(self, exercise: str, id: str, item: RubricItem | None) -> None:
        """Makes, changes or removes a rubric item, for everyone who has it too."""
        before = self.book.item(exercise, id)
        if before == item:
            return
        items = self.book.items.setdefault(exercise, {})
        if item is None:
            del items[id]
        else:
            items[id] = item
        if item and not before:
            self._restore_order(exercise, id)
        stamp = self._stamp(exercise)
        self.book.history.append(ItemChange(**stamp, item=id, before=before, after=item))
        for student, marks in self.book.students.items():
            mark = marks.get(exercise)
            if mark is None or id not in mark.items_named:
                continue
            if item is not None:  # The person's decision is the same, so it has no new history.
                marks[exercise] = self._current(exercise, mark)
            elif mark.decision == (None, "", (id,)) and not mark.rival:
                self.put_mark(student, exercise, None)
            else:
                self.put_mark(student, exercise, mark)

    def _restore_order(self, exercise: str, id: str) -> None:
        """An item that comes back, as after an undo, has its old number key again."""
        changes = (c for c in self.book.history if isinstance(c, ItemChange))
        order = [*(c.item for c in changes if c.exercise == exercise), id]
        items = self.book.items[exercise]
        self.book.items[exercise] = {id: items[id] for id in order if id in items} | items

    def _current(self, exercise: str, mark: Override) -> Override:
        given = {item.id for item in mark.items}
        defined = self.book.items.get(exercise, {})
        items = [item for id, item in defined.items() if id in given]
        return replace(mark, items=items, rival=mark.rival and self._current(exercise, mark.rival))

    def _stamp(self, exercise: str) -> dict[str, str]:
        who = {"by": self.by, "at": self.at}
        return {"action": self.action, "note": self.note, "exercise": exercise, **who}


@contextlib.contextmanager
def editing(folder: Path, by: str = "") -> Iterator[Edit]:
    """Holds the marks for one action, and saves them if it changed any and did not fail."""
    with locked(folder):
        edit = Edit(read_marks(folder), by or user_name())
        known = len(edit.book.history)
        yield edit
        if len(edit.book.history) > known:
            save(folder, edit.book)


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keeps every other command and marker from changing the marks."""
    import filelock

    lock = filelock.FileLock(folder / ".marks.lock")
    try:
        lock.acquire(timeout=_SECONDS_TO_WAIT, poll_interval=0.005)
    except filelock.Timeout:
        raise GraderError(f"Another command is holding {folder / FILE}. Try again.") from None
    except OSError as error:
        raise GraderError(f"Cannot write in {folder}: {error.strerror}.") from None
    try:
        yield
    finally:
        lock.release()


def save(folder: Path, book: Overrides) -> None:
    """Replaces the file. Once this returns, not even a power cut loses the change."""
    book.format = FORMAT
    draft = folder / f".{FILE}.new"  # Not a partial file, which a batch would clear away.
    try:
        with draft.open("wb") as file:
            file.write(msgspec.json.format(msgspec.json.encode(book), indent=1))
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, folder / FILE)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise GraderError(f"Cannot write {folder / FILE}: {error.strerror}.") from None
    with contextlib.suppress(OSError):  # Windows cannot open a folder, and has no need to.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def adopt_items(folder: Path, assigned: dict[str, list[RubricItem]]) -> None:
    """Brings in the assignment's rubric items, where its file has changed since it last did so.

    An item that a marker has edited therefore stays as they left it, until the file changes it.
    """
    with editing(folder, ASSIGNMENT) as edit:
        last: dict[tuple[str, str], ItemChange] = {
            (change.exercise, change.item): change
            for change in edit.book.history
            if isinstance(change, ItemChange) and change.by == ASSIGNMENT
        }
        wanted = {(id, item.id): item for id, items in assigned.items() for item in items}
        for key in [*wanted, *(key for key in last if key not in wanted and key[0] in assigned)]:
            previous = last.get(key)
            if wanted.get(key) != (previous and previous.after):
                # The same on every copy of the folder, so that a merge sees one change.
                story = msgspec.json.encode([key, previous and previous.action, wanted.get(key)])
                edit.action = hashlib.sha256(story).hexdigest()[:12]
                edit.set_item(*key, wanted.get(key))
