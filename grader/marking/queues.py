"""The class's work as queues, in which work that is alike stands together."""

import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

from grader.base.text import shorten
from grader.marking.classwork import Work
from grader.marking.likeness import in_a_row
from grader.results import ExerciseResult
from grader.results.flags import cause_of, detail_of
from grader.results.mark_book import Overrides
from grader.results.marks import ABOUT_A_FLAG, Override, doubts

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
_PLACE = re.compile(r"\S+\.(py|ipynb)\b|\b(cell|line) \d+")


class Pile(NamedTuple):
    """Students whose work is the same for the purpose of marking."""

    label: str  # What they have in common.
    works: list[Work]
    is_optional: bool = False  # Nothing here asks for a person's eye.


class Group(NamedTuple):
    """Those of a pile who have the same mark, so that a decision never hides another."""

    pile: Pile
    works: list[Work]
    mark: Override | None
    doubts: tuple[str, ...]
    state: Literal["open", "doubted", "marked", "optional"]

    @property
    def is_waiting(self) -> bool:
        return self.state in ("open", "doubted")


@dataclass
class Queue:
    """One manual item, exercise or cause of flags, across all students."""

    id: str  # Under which its marks and rubric items are stored.
    title: str
    kind: Literal["manual", "code", "flag"]
    points: float
    piles: list[Pile]

    def groups(self, book: Overrides) -> list[Group]:
        """Each pile, parted by the marks that its students have now."""
        return [group for pile in self.piles for group in self._part(pile, book)]

    def _part(self, pile: Pile, book: Overrides) -> Iterable[Group]:
        parts: dict[Hashable, Group] = {}
        for work in pile.works:
            mark, exercise = book.mark(work.student, self.id), work.exercises.get(self.id)
            reasons = tuple(doubts(work.result, exercise, mark)) if mark else ()
            key = mark and (mark.decision, reasons, mark.rival and mark.rival.decision)
            if key not in parts:
                parts[key] = Group(pile, [], mark, reasons, self._state(pile, mark, reasons))
            parts[key].works.append(work)
        return parts.values()

    def _state(
        self, pile: Pile, mark: Override | None, reasons: tuple[str, ...]
    ) -> Literal["open", "doubted", "marked", "optional"]:
        if reasons:
            return "doubted"
        if mark is None:
            return "optional" if pile.is_optional else "open"
        only_a_comment = mark.score is None and not mark.items
        return "open" if self.kind == "manual" and only_a_comment else "marked"


def make_queues(works: list[Work]) -> list[Queue]:
    """The manual items, then the flags, then the exercises that the grader marked."""
    first: dict[str, ExerciseResult] = {}
    for work in works:
        first = first | work.exercises | first
    manual, code = [], []
    for id, exercise in first.items():
        having = [work for work in works if id in work.exercises]
        title, points = exercise.title or id, exercise.max_score
        if exercise.kind == "manual":
            manual.append(Queue(id, title, "manual", points, _answer_piles(id, having)))
        else:
            code.append(Queue(id, title, "code", points, _code_piles(id, having)))
    return [*manual, *_flag_queues(works), *code]


def flags_of(work: Work, queue: Queue) -> list[str]:
    """The student's flags that put them in this queue."""
    return [flag for flag in work.result.flags if ABOUT_A_FLAG + _cause(flag) == queue.id]


def _answer_piles(id: str, works: list[Work]) -> list[Pile]:
    """Written answers with similar ones in a row, then empty ones, then those not found."""
    # A result of the first release has no digest, so nothing is known to be equal.
    equal = _sorted_into(works, lambda work: work.exercises[id].answer_digest or work.key)
    by_state = _sorted_into(equal.values(), lambda same: same[0].exercises[id].answer_state)
    written = by_state.pop("answered", [])
    order = in_a_row([same[0].exercises[id].answer for same in written])
    return [
        *(Pile("The same answer", written[number]) for number in order),
        *(Pile("No answer", same) for same in by_state.pop("empty", [])),
        *(Pile("The same hand-in", same) for rest in by_state.values() for same in rest),
    ]


def _code_piles(id: str, works: list[Work]) -> list[Pile]:
    """The largest piles first, and last the work that passed or is missing."""
    piles = [
        Pile(label, same, same[0].exercises[id].status in ("passed", "missing"))
        for (label, *_), same in _sorted_into(works, lambda work: _likeness(work, id)).items()
    ]
    return sorted(piles, key=lambda pile: (pile.is_optional, -len(pile.works)))


def _likeness(work: Work, id: str) -> tuple[str, str, float]:
    """What the student's work has in common with others': in words, exactly, and as a score."""
    exercise = work.exercises[id]
    if exercise.status == "failed" and exercise.repair and exercise.repair.group:
        label, key = f"The same repair: {exercise.repair.summary}", exercise.repair.group
    elif exercise.status == "failed" and exercise.diagnosis:
        label, key = f"The same mistake: {exercise.diagnosis.id}", exercise.diagnosis.id
    elif exercise.status == "failed" and exercise.behaviour:
        label, key = "The same wrong behaviour", exercise.behaviour
    elif exercise.status != "passed" and exercise.message and not exercise.defined_at:
        label, key = "The same reason", exercise.message
    else:
        label, key = "The same hand-in", work.result.digest or work.key
    return shorten(label, 200), key, exercise.score


def _flag_queues(works: list[Work]) -> list[Queue]:
    """A queue for each cause, in which flags that differ only in their place are one pile."""
    queues = []
    for cause in dict.fromkeys(_cause(flag) for work in works for flag in work.result.flags):
        queue = Queue(ABOUT_A_FLAG + cause, cause, "flag", 0, [])
        same: dict[tuple[str, ...], list[Work]] = {}
        for work in works:
            if flags := flags_of(work, queue):
                same.setdefault(tuple(_PLACE.sub("", flag) for flag in flags), []).append(work)
        queue.piles = [Pile("The same flag", w) for w in sorted(same.values(), key=len)[::-1]]
        queues.append(queue)
    return queues


def _cause(flag: str) -> str:
    return cause_of(flag) if detail_of(flag) else "Other flags"


def _sorted_into(things: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    found: dict[K, list[T]] = {}
    for thing in things:
        found.setdefault(key(thing), []).append(thing)
    return found
