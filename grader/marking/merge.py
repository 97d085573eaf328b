"""Bringing the marks from another copy of an output folder into this one.

The two histories say which copy has changed a mark since they parted. If both have, and they
disagree, this copy's mark stands and holds the other as its `rival` until a person chooses.
"""

from dataclasses import dataclass, field
from pathlib import Path

from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.base.files import read_stored
from grader.marking.classwork import read_run
from grader.marking.history import describe
from grader.results import RubricItem
from grader.results.mark_book import FILE, FORMAT, Change, Edit, MarkChange, Overrides, editing
from grader.results.marks import Override

Key = tuple[str, str]  # A student and an exercise, or an exercise and an item.


@dataclass
class Merged:
    marks: int = 0  # How many were taken from the other copy.
    items: int = 0
    conflicts: list[str] = field(default_factory=list)
    strangers: list[str] = field(default_factory=list)  # Marked there, with no result here.


def merge(path: Path, other: Path, by: str = "") -> Merged:
    """Merges `other`, an output folder or its overrides.json, into `path`."""
    run = read_run(path)
    if other.is_dir() and (name := read_run(other).assignment) != run.assignment:
        raise GraderError(f'{other} holds the grades of "{name}", not of "{run.assignment}".')
    file = other / FILE if other.is_dir() else other
    if other.is_dir() and not file.exists():
        return Merged()
    theirs = read_stored(file, Overrides, FORMAT)
    with editing(path, by) as edit:
        merged = merge_books(edit, theirs)
    marked = [student for student, marks in theirs.students.items() if marks]
    merged.strangers = [student for student in marked if student not in run.scores]
    return merged


def merge_books(edit: Edit, theirs: Overrides) -> Merged:
    """Merges another copy's marks, items and history into those being edited."""
    return _Merge(edit, theirs).run()


class _Copy:
    """One copy's marks or items: what each is now, and how it came to be so."""

    def __init__(self, book: Overrides, of_marks: bool) -> None:
        table = book.students if of_marks else book.items
        self.now = {(a, b): value for a, inner in table.items() for b, value in inner.items()}
        self.changes: dict[Key, list[Change]] = {}
        for change in book.history:
            if isinstance(change, MarkChange) == of_marks:
                self.changes.setdefault(_key(change), []).append(change)

    def unknown_to(self, other: "_Copy", key: Key) -> list[Change]:
        """People's changes here that the other copy has not heard of."""
        known = {change.action for change in other.changes.get(key, [])}
        return [c for c in self.changes.get(key, []) if c.action not in known and c.note != "merge"]

    def is_behind(self, other: "_Copy", key: Key) -> bool:
        """Whether the other copy has heard of all that was done here."""
        if self.unknown_to(other, key):
            return False
        # The first release kept no history, so a mark may be new here with no change to show.
        changes = other.changes.get(key, [])
        held = [other.now.get(key), *(c.before for c in changes), *(c.after for c in changes)]
        return key not in self.now or _gist(self.now[key]) in map(_gist, held)

    def is_back_where_it_was(self, other: "_Copy", key: Key) -> bool:
        """As after a mark that was given and undone."""
        news = self.unknown_to(other, key)
        return bool(news) and _gist(news[0].before) == _gist(self.now.get(key))


class _Merge:
    def __init__(self, edit: Edit, theirs: Overrides) -> None:
        self.edit, self.book, self.theirs, self.merged = edit, edit.book, theirs, Merged()
        edit.note = "merge"

    def run(self) -> Merged:
        items, disputed_items = self._compare(of_marks=False)
        marks, disputed_marks = self._compare(of_marks=True)
        known = {(change.action, _key(change)) for change in self.book.history}
        self.book.history += [c for c in self.theirs.history if (c.action, _key(c)) not in known]
        for key in items:
            if item := self.theirs.item(*key):
                self.edit.set_item(*key, item)
        for key in disputed_items:
            self._dispute_item(key)
        for key in marks:
            self._restore_items(key)
            self.edit.put_mark(*key, self.theirs.mark(*key))
        for key in disputed_marks:
            self._restore_items(key)
            self._dispute_mark(key)
        for key in items:  # Last, when it is known who has them.
            if self.theirs.item(*key) is None:
                self._remove_item(key)
        self.merged.marks, self.merged.items = len(marks), len(items)
        return self.merged

    def _compare(self, of_marks: bool) -> tuple[list[Key], list[Key]]:
        """What to take from the other copy, and what the two disagree on."""
        ours, theirs = _Copy(self.book, of_marks), _Copy(self.theirs, of_marks)
        take, disputed = [], []
        for key in theirs.now | theirs.changes:
            here, there = ours.now.get(key), theirs.now.get(key)
            if _gist(here) == _gist(there):
                # Equal, but their copy may have confirmed it after a regrade or a conflict.
                if theirs.unknown_to(ours, key) and ours.is_behind(theirs, key) and here != there:
                    take.append(key)
            elif theirs.is_behind(ours, key):
                continue
            elif ours.is_behind(theirs, key):
                take.append(key)
            elif theirs.is_back_where_it_was(ours, key):
                continue
            elif ours.is_back_where_it_was(theirs, key):
                take.append(key)
            else:
                disputed.append(key)
        return take, disputed

    def _dispute_mark(self, key: Key) -> None:
        here, there = self.book.mark(*key), self.theirs.mark(*key)
        if here and there:
            mark = replace(here, rival=replace(there, rival=None))
        else:  # One copy removed it. The mark stands, against none.
            mark = replace(here or there or Override(), rival=Override())
        self.edit.put_mark(*key, mark)
        self.merged.conflicts.append(
            f"{key[0]}, {key[1]}: here {_signed(here)}; there {_signed(there)}."
        )

    def _dispute_item(self, key: Key) -> None:
        here, there = self.book.item(*key), self.theirs.item(*key)
        self.edit.set_item(*key, here or there)
        self.merged.conflicts.append(
            f"An item of {key[0]}: here {describe(here)}; there {describe(there)}. "
            f"It is now {describe(here or there)}."
        )

    def _restore_items(self, key: Key) -> None:
        """Brings back the items of their mark that this copy has removed."""
        mark, exercise = self.theirs.mark(*key), key[1]
        for id in mark.items_named if mark else ():
            if self.book.item(exercise, id) is None:
                self._dispute_item((exercise, id))

    def _remove_item(self, key: Key) -> None:
        marks = (marks.get(key[0]) for marks in self.book.students.values())
        if any(mark and key[1] in mark.items_named for mark in marks):
            self._dispute_item(key)
        else:
            self.edit.set_item(*key, None)


def _key(change: Change) -> Key:
    if isinstance(change, MarkChange):
        return change.student, change.exercise
    return change.exercise, change.item


def _gist(value: Override | RubricItem | None) -> object:
    return value.decision if isinstance(value, Override) else value


def _signed(mark: Override | None) -> str:
    return describe(mark) + (f" ({mark.by})" if mark and mark.by else "")
