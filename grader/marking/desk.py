"""The state that markers share: the queues, the marks, and who is looking at what."""

import time
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

from grader.base.errors import GraderError
from grader.marking import decisions
from grader.marking.classwork import Classwork, Stamp, Work, stamp
from grader.marking.decisions import Decision, Overtaken
from grader.marking.queues import Group, Queue, make_queues
from grader.results.mark_book import FILE, Edit, Overrides, locked, read_marks, save

_SECONDS_PRESENT = 45  # A page that is open says so more often than this.

Move = Literal["stay", "waiting", "next", "previous", "next_member", "previous_member"]


class Request(Struct):
    """What a page shows, what its marker decided there, and where they want to go."""

    page: Annotated[str, Meta(max_length=64)] = ""  # Each open page has an id of its own.
    by: Annotated[str, Meta(max_length=100)] = ""
    queue: str = ""
    student: str = ""  # A `Work.key`.
    alone: bool = False  # The decision is for this student, not for their group.
    version: str = ""  # `decisions.version` of what the page shows.
    decision: Decision | None = None
    move: Move = "stay"
    hide_names: bool = False
    panel: Literal["", "hand_in", "history"] = ""


class Spot(NamedTuple):
    """A student in a queue."""

    queue: Queue
    group: Group
    work: Work

    def targets(self, alone: bool) -> list[Work]:
        """Those whom a decision here is for."""
        return [self.work] if alone else self.group.works


class _Presence(NamedTuple):
    by: str
    queue: str
    student: str
    until: float


class Desk:
    """One output folder, as it is now. Only one thread may use it at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.classwork = Classwork(path)
        self.queues: dict[str, Queue] = {}
        self.book = Overrides()
        self._book_stamp: Stamp = None
        self._groups: dict[str, list[Group]] = {}
        self._present: dict[str, _Presence] = {}
        self.update()
        if not self.queues:
            raise GraderError(f"{path} has no results to mark.")

    def update(self) -> None:
        """Takes in what other commands have changed in the folder."""
        if self.classwork.update():
            self.queues = {queue.id: queue for queue in make_queues(self.classwork.works)}
            self._groups = {}
        if (now := stamp(self.path / FILE)) != self._book_stamp:
            self.book, self._book_stamp, self._groups = read_marks(self.path), now, {}

    def groups(self, queue: Queue) -> list[Group]:
        if queue.id not in self._groups:
            self._groups[queue.id] = queue.groups(self.book)
        return self._groups[queue.id]

    def progress(self, queue: Queue) -> tuple[int, int]:
        """How many students have been marked, and how many wait."""
        groups = self.groups(queue)
        marked = sum(len(group.works) for group in groups if group.state == "marked")
        return marked, sum(len(group.works) for group in groups if group.is_waiting)

    def is_finished(self, queue: Queue) -> bool:
        """Whether nothing waits in this queue or in those that follow on from it."""
        return not any(self.progress(other)[1] for other in self._one_job_with(queue))

    def decide(self, request: Request, by: str) -> str:
        """Stores the request's decision. Gives the action to undo, or "" if nothing changed."""
        # As `mark_book.editing`, but without reading and regrouping a large class at every key.
        with locked(self.path):
            self.update()
            edit, known = Edit(self.book, by), len(self.book.history)
            try:
                self._apply(edit, request)
                if changes := self.book.history[known:]:
                    save(self.path, self.book)
            except BaseException:  # What was not saved must not be shown.
                self.book, self._groups = read_marks(self.path), {}
                raise
            self._book_stamp = stamp(self.path / FILE)
        for change in changes:
            self._groups.pop(change.exercise, None)
        return edit.action if changes else ""

    def _apply(self, edit: Edit, request: Request) -> None:
        if (queue := self.queues.get(request.queue)) is None:
            raise Overtaken("A regrade has removed this question, so nothing was saved.")
        match request.decision:
            case decisions.Mark() as mark:
                decisions.give(edit, queue, self._targets(queue, request), mark)
            case decisions.Clear():
                for work in self._targets(queue, request):
                    edit.set_mark(work.student, queue.id, None)
            case decisions.SetItem() as change:
                decisions.set_item(edit, queue, change)
            case decisions.RemoveItem(was):
                decisions.remove_item(edit, queue, was)
            case decisions.SetStart(from_full):
                decisions.set_start(edit, queue, from_full)
            case decisions.Undo(action):
                decisions.undo(edit, action)

    def _targets(self, queue: Queue, request: Request) -> list[Work]:
        """The students on the marker's screen, if they are still as the screen shows them."""
        spot = _spot_of(queue, self.groups(queue), request.student)
        works = spot.targets(request.alone) if spot else []
        if decisions.version(self.book, queue, works) == request.version:
            return works
        mark = spot and spot.group.mark
        what = f"{mark.by} has marked this" if mark and mark.by else "This has changed"
        raise Overtaken(f"{what} since you opened it, so your mark was not saved.")

    def go(self, request: Request, move: Move) -> Spot:
        """Where the marker lands. With no student named, on the first answer that waits."""
        queue = self.queues.get(request.queue) or next(iter(self.queues.values()))
        here = _spot_of(queue, self.groups(queue), request.student)
        if here is None:
            queues = [queue] if request.queue in self.queues else list(self.queues.values())
            spot = self._first_waiting(queues, request.page) or _front(queue, self.groups(queue)[0])
        elif move == "waiting":
            spot = self._next_waiting(here, request.page) or here
        else:
            spot = self._step(here, move)
        until = time.monotonic() + _SECONDS_PRESENT
        self._present[request.page] = _Presence(request.by, spot.queue.id, spot.work.key, until)
        return spot

    def others(self, queue: Queue, page: str) -> dict[str, str]:
        """The name of each other marker in this queue, by the student whom they are looking at."""
        now = time.monotonic()
        self._present = {id: seen for id, seen in self._present.items() if seen.until > now}
        return {
            seen.student: seen.by
            for id, seen in self._present.items()
            if id != page and seen.queue == queue.id
        }

    def _step(self, here: Spot, move: Move) -> Spot:
        step = -1 if move.startswith("previous") else 1
        if move in ("next", "previous"):
            groups = self.groups(here.queue)
            return _front(here.queue, groups[(_index(groups, here.group) + step) % len(groups)])
        if move in ("next_member", "previous_member"):
            works = here.group.works
            return here._replace(work=works[(works.index(here.work) + step) % len(works)])
        return here

    def _next_waiting(self, here: Spot, page: str) -> Spot | None:
        """In this queue, and then in those that follow on from it."""
        groups = self.groups(here.queue)
        at = _index(groups, here.group)
        same_pile = [g for g in groups[:at] if g.pile is here.group.pile]
        later = [*same_pile, *groups[at + 1 :], *groups[:at]]
        if group := self._free(here.queue, later, page):
            return _front(here.queue, group)
        queues = self._one_job_with(here.queue)
        at = _index(queues, here.queue)
        return self._first_waiting([*queues[at + 1 :], *queues[:at]], page)

    def _one_job_with(self, queue: Queue) -> list[Queue]:
        """Marking answers is one job and reviewing code another, so that no key strays across."""
        is_manual = queue.kind == "manual"
        return [other for other in self.queues.values() if (other.kind == "manual") == is_manual]

    def _first_waiting(self, queues: list[Queue], page: str) -> Spot | None:
        for queue in queues:
            if group := self._free(queue, self.groups(queue), page):
                return _front(queue, group)
        return None

    def _free(self, queue: Queue, groups: list[Group], page: str) -> Group | None:
        """The first group that waits. One that another marker has open comes last."""
        taken = self.others(queue, page)
        waiting = [group for group in groups if group.is_waiting]
        free = (group for group in waiting if not any(work.key in taken for work in group.works))
        return next(free, waiting[0] if waiting else None)


def _spot_of(queue: Queue, groups: list[Group], key: str) -> Spot | None:
    spots = (Spot(queue, g, work) for g in groups for work in g.works if work.key == key)
    return next(spots, None)


def _front(queue: Queue, group: Group) -> Spot:
    return Spot(queue, group, group.works[0])


def _index(things: list[Group] | list[Queue], thing: object) -> int:
    """By identity, since comparing groups would compare all of their results."""
    return next(number for number, other in enumerate(things) if other is thing)
