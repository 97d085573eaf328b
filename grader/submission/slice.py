"""The statements of one file or session that the values of some names depend on."""

import ast
from bisect import bisect_left
from collections.abc import Sequence

from grader.submission.names import FUNCTIONS
from grader.submission.steps import Step

_MOST_EFFORT = 500_000  # Look-ups, so that a file built to be slow is not.


class Slice:
    """Grows from each name that is added to every step that gave the name its value.

    `kept` holds their indices. If the steps are too tangled to follow, it holds them all.
    """

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        self.kept: set[int] = set()
        self.asked: set[tuple[str, int]] = set()  # A name, and the step before which it is read.
        self._pending: list[tuple[str, int]] = []
        self._effort = 0
        self._binders: dict[str, list[int]] = {}
        self._altering: dict[str, set[int]] = {}
        for index, step in enumerate(steps):
            for name in step.names.now.binds:
                self._binders.setdefault(name, []).append(index)
        self.bound = set(self._binders)  # Every name that a step sets.
        for index in range(len(steps)):
            for name in self._altered_by(index):
                self._altering.setdefault(name, set()).add(index)

    def add(self, name: str) -> None:
        """Keeps what gives `name` its final value."""
        self._pending.append((name, len(self.steps)))
        self._follow()

    def keep(self, index: int) -> None:
        """Keeps one step, and what it needs."""
        self._keep(index, len(self.steps))
        self._follow()

    def binders(self, name: str) -> list[int]:
        """The steps that set `name`, in order."""
        return self._binders.get(name, [])

    def last_binder(self, name: str, before: int) -> int | None:
        """The step that last set `name` before that one."""
        self._effort += 1
        found = self.binders(name)
        position = bisect_left(found, before)
        return found[position - 1] if position and self._effort < _MOST_EFFORT else None

    def reached_by(self, index: int) -> list[Step]:
        """The steps that made the functions, classes and objects that a step may call on."""
        reached: dict[int, Step] = {}
        pending = [(name, index) for name in self.steps[index].names.now.reads]
        while pending:
            at = self.last_binder(*pending.pop())
            if at is not None and at not in reached:
                step = reached[at] = self.steps[at]
                pending += [(name, at) for name in step.names.now.reads]
                pending += [(name, index) for name in step.names.later.reads]
        return list(reached.values())

    def is_fixed(self, name: str, before: int) -> bool:
        """Whether no call can change the value: it is a module, a function or a constant."""
        if (at := self.last_binder(name, before)) is None:
            return True
        node = self.steps[at].node
        if isinstance(node, ast.Assign | ast.AnnAssign):
            return isinstance(node.value, ast.Constant)
        return isinstance(node, (*FUNCTIONS, ast.Import))

    def on_one_line(self, first: int, second: int) -> bool:
        """Whether two neighbours share a line, as in `a = 1; b = 2`."""
        return self.steps[first].last >= self.steps[second].first

    def _altered_by(self, index: int) -> set[str]:
        """What a step may change in place, itself or through the functions that it calls."""
        step = self.steps[index]
        if isinstance(step.node, ast.Expr) and step.names.now.reads & {"grader", "check", "help"}:
            return set()
        now = step.names.now
        altered, handled = set(now.alters), now.updates | now.passes
        for other in self.reached_by(index):
            later = other.names.later
            altered |= later.alters | later.binds
            handled |= later.updates | later.passes
        altered |= {name for name in handled if not self.is_fixed(name, index)}
        for name in (aliased := list(altered)):  # After `b = a`, a change to `b` changes `a`.
            if (at := self.last_binder(name, index)) is not None:
                aliased += self.steps[at].shares - altered
                altered |= self.steps[at].shares
        return altered

    def _follow(self) -> None:
        while self._pending and self._effort < _MOST_EFFORT:
            if (wanted := self._pending.pop()) not in self.asked:
                self.asked.add(wanted)
                self.find(*wanted)
        if self._effort >= _MOST_EFFORT:
            self.kept.update(range(len(self.steps)))

    def find(self, name: str, before: int) -> None:
        """Keeps what gave `name` the value that it had just before that step."""
        binders = [index for index in self.binders(name) if index < before]
        start = max((index for index in binders if self.steps[index].replaces), default=0)
        for index in (*binders, *self._altering.get(name, ())):
            self._effort += 1
            if start <= index < before:
                self._keep(index, before)

    def _keep(self, index: int, used_at: int) -> None:
        """A function reads its global names when it is called, which may be long after."""
        first = last = index
        while first > 0 and self.on_one_line(first - 1, first):
            first -= 1
        while last + 1 < len(self.steps) and self.on_one_line(last, last + 1):
            last += 1
        for at in range(first, last + 1):
            self._effort += 1
            self.kept.add(at)
            self._pending += [(name, at) for name in self.steps[at].names.now.reads]
            # It may wrap a function in an object that calls it later.
            for step in [self.steps[at], *self.reached_by(at)]:
                self._pending += [(name, used_at) for name in step.names.later.reads]
