"""Cases from a rubric's generator: drawn from a seed, or replayed from simpler choices."""

import pickle
from collections.abc import Sequence
from typing import Any

from grader.base.errors import CourseFault
from grader.base.faults import fault, where
from grader.course.stubs import Stub
from grader.judge.key import Case, Hook
from grader.values.draws import Draw, Overrun

LARGEST_SIZE = 10
_MOST_DISCARDS = 300
_RETRIES_FOR_A_NEW_CASE = 4
_SMALL_SIZES = [1] * 36 + [2] * 18 + [3] * 10 + [4] * 4
_MOST_REPLAYS_KEPT = 20_000


def make_case(values: Any, stub: Stub, loose: bool, draws: tuple[int, ...] | None = None) -> Case:
    """`loose` allows names other than the stub's. A ValueError says what does not fit."""
    if isinstance(values, tuple):
        extra = [f"argument_{i + 1}" for i in range(len(stub.parameters), len(values))]
        values = dict(zip([*stub.parameters, *extra], values))
    if not isinstance(values, dict):
        raise ValueError(f"a case is a tuple or a dict of arguments, not {type(values).__name__}")
    names = [name for name in stub.parameters if name in values]
    names += [name for name in values if name not in names]
    if not loose and (names != stub.parameters[: len(names)] or len(names) < stub.required):
        wanted, given = ", ".join(stub.parameters), ", ".join(map(str, values))
        raise ValueError(f"the stub takes ({wanted}), but the case gives ({given})")
    try:
        return Case(tuple(names), pickle.dumps(tuple(values[name] for name in names)), draws)
    except (pickle.PicklingError, AttributeError, TypeError):
        raise ValueError("a case must be plain data. Write a function as Function(...)") from None


class Generator:
    def __init__(self, function: Hook, stub: Stub, loose: bool) -> None:
        self._function, self._stub, self._loose = function, stub, loose
        self._replays: dict[tuple[int, ...], Case | None] = {}

    def cases(self, seed: str, count: int) -> list[Case]:
        """Small ones first, and no two alike unless the generator has few to give."""
        found: dict[bytes, Case] = {}
        for i in range(count):
            size = 1 + (LARGEST_SIZE - 1) * i // (count - 1) if count > 1 else LARGEST_SIZE // 2
            for retry in range(_RETRIES_FOR_A_NEW_CASE):
                case = self._insist(f"{seed}/{i}/{retry}", size)
                if found.setdefault(case.payload, case) is case:
                    break
        return list(found.values())

    def small_cases(self) -> list[Case]:
        drawn = (self._draw(Draw(i), size) for i, size in enumerate(_SMALL_SIZES))
        return list({case.payload: case for case in drawn if case}.values())

    def replay(self, draws: Sequence[int]) -> Case | None:
        """The case that these choices give, if any."""
        key = tuple(draws)
        if key not in self._replays:
            if len(self._replays) > _MOST_REPLAYS_KEPT:
                self._replays.clear()
            try:
                self._replays[key] = self._draw(Draw(_replay=key[1:]), key[0])
            except (Overrun, CourseFault):
                self._replays[key] = None
        return self._replays[key]

    def _insist(self, seed: str, size: int) -> Case:
        for attempt in range(_MOST_DISCARDS):
            larger = min(LARGEST_SIZE, size + attempt // 30)
            if case := self._draw(Draw(f"{seed}/{attempt}"), larger):
                return case
        fix = "Loosen its conditions, and see that it returns its case"
        raise CourseFault(f"{where(self._function)}the generator discards nearly every draw. {fix}")

    def _draw(self, rng: Draw, size: int) -> Case | None:
        try:
            values = self._function(rng, size)
        except (Exception, SystemExit) as error:
            raise fault(error, "the generator failed", self._function) from error
        if values is None:
            return None
        try:
            return make_case(values, self._stub, self._loose, (size, *rng._choices))
        except ValueError as error:
            raise CourseFault(f"{where(self._function)}{error}") from None
