"""Finding inputs on which a solution works and its answers vary, by running it.

The search starts from cautious values and looks for shapes that fit. It then widens one range at
a time, for as long as the solution still gives sound answers.
"""

import copy
import heapq
import itertools
import math
import re
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from grader.course.declarative.parser import GeneratorReader
from grader.course.declarative.sources import reference_in
from grader.course.document import Document
from grader.instructor.scaffold.calls import guarded
from grader.instructor.scaffold.inputs import Shape
from grader.instructor.scaffold.new_files import flow
from grader.instructor.scaffold.subjects import Subject
from grader.values import wire
from grader.values.comparison import same
from grader.values.display import brief
from grader.values.draws import Draw
from grader.values.forms import sequence

_SIZES = [7, 1, 10, 2, 1, 4, 1, 3, 5, 9] * 4
_MOST_PLANS = 1200
_MOST_SECONDS = 30
_SECONDS_PER_CALL = 0.5
_LARGEST = 1e6  # Past this, an iteration is probably diverging.
_ENOUGH_VARIETY = 0.15  # The share of answers that differ from the commonest.
_LITERAL = ("choice", "constant", "words", "alphabet")  # Whose text names nothing.
_LOW = re.compile(r"lo|low|lower|start|min\w*|\w+_min")
_HIGH = re.compile(r"hi|high|upper|stop|end|max\w*|\w+_max")


class Unsound(Exception):
    """The solution's answer on some input is no use as an expected value."""


class Chance(Exception):
    """Any inputs on which a random solution's answers repeat would be degenerate ones."""


@dataclass(frozen=True)
class Plan:
    shapes: tuple[Shape, ...]
    values: tuple[Any, ...]
    condition: str
    lengths: dict[str, list[int]]  # The range of each dimension.


def _put(items: tuple[Any, ...], index: int, item: Any) -> tuple[Any, ...]:
    return (*items[:index], item, *items[index + 1 :])


def _dimensions_in(source: Any) -> set[str]:
    """The names of the lengths and bounds that a source uses."""
    if isinstance(source, dict):
        parts = [part for key, part in source.items() if key not in _LITERAL]
        return _dimensions_in(parts)
    if isinstance(source, list):
        return set().union(*map(_dimensions_in, source))
    return {reference_in(source)[0]} if isinstance(source, str) else set()


class Prober:
    def __init__(self, subject: Subject, scratch: Path) -> None:
        self.subject, self.file = subject, scratch / "probe.yaml"
        self.problem = ""  # Why the likeliest inputs failed.
        self.slowest = 0.0  # Seconds a call, on average, under the slowest plan that worked.
        self.discrete = False
        self._largest = _LARGEST
        self._deadline = time.process_time() + _MOST_SECONDS

    def mapping(self, plan: Plan) -> dict[str, Any]:
        """The plan as the value of `generate:`."""
        chosen = zip(self.subject.inputs, plan.shapes, plan.values)
        sources = {item.name: item.source(shape, value) for item, shape, value in chosen}
        used = _dimensions_in([source for source in sources.values() if isinstance(source, dict)])
        lengths = {name: ends for name, ends in plan.lengths.items() if name in used}
        parts = {"with": lengths or ..., **sources, "if": plan.condition or ...}
        return {key: part for key, part in parts.items() if part is not ...}

    def first_guess(self) -> Plan:
        return next(self.candidates())

    def plans(self) -> list[Plan]:
        """Those that work, from the widest to the most cautious. Raises Chance."""
        module = vars(sys.modules[self.subject.reference.__module__])
        before = module.get("zip", zip)
        if before is zip:  # Or lengths that do not fit would go unseen.
            module["zip"] = partial(zip, strict=True)
        found = self.search()
        module["zip"], self._largest = before, math.inf
        return found or self.search()

    def search(self) -> list[Plan]:
        best, most, working = None, 0.0, 0
        for plan in itertools.islice(self.candidates(), _MOST_PLANS):
            if (variety := self.variety(plan)) is None:
                continue
            if best is None or variety > most:
                best, most = plan, variety
            if most >= _ENOUGH_VARIETY or (working := working + 1) > 12:
                break
        if best is None:
            return []
        history = [(best, most)]
        for step in [*range(len(best.values)), *best.lengths, None]:
            for plan in self.wider(history[-1][0], step):
                variety = self.variety(plan)
                if variety is not None and variety >= min(history[-1][1], _ENOUGH_VARIETY):
                    history.append((plan, variety))
                    break
        if not history[-1][1]:
            self.problem = "it gave the same answer on every input that was tried"
        return [plan for plan, variety in reversed(history) if variety]

    def candidates(self) -> Iterator[Plan]:
        """Likeliest first. Another shape is a likelier cure than another range."""
        inputs = self.subject.inputs
        axes = [*(i.shapes for i in inputs), *(i.values.safe for i in inputs), self.conditions()]
        costs = [2] * len(inputs) + [3] * len(inputs) + [1]
        lengths = {name: ranges[0] for name, ranges in self.subject.dimensions.items()}
        start = (0,) * len(axes)
        heap, seen = [(0, start)], {start}
        while heap and (len(seen) == 1 or time.process_time() < self._deadline):
            cost, picks = heapq.heappop(heap)
            *chosen, condition = (axis[pick] for axis, pick in zip(axes, picks))
            shapes, values = tuple(chosen[: len(inputs)]), tuple(chosen[len(inputs) :])
            yield Plan(shapes, values, condition, lengths)
            for index, axis in enumerate(axes):
                following = _put(picks, index, picks[index] + 1)
                if following[index] < len(axis) and following not in seen:
                    seen.add(following)
                    heapq.heappush(heap, (cost + costs[index], following))

    def conditions(self) -> list[str]:
        first = [
            (item.name, item.values.safe[0]) for item in self.subject.inputs if not item.layers
        ]
        names = [n for n, s in first if isinstance(s, dict) and s.keys() & {"number", "integer"}]
        pairs = list(itertools.permutations(names, 2))
        named = [f"{a} < {b}" for a, b in pairs if _LOW.fullmatch(a) and _HIGH.fullmatch(b)]
        return named[:1] or ["", *(f"{a} < {b}" for a, b in pairs[:6])]

    def wider(self, plan: Plan, step: int | str | None) -> Iterator[Plan]:
        """Plans that are wider in an input (by number) or a dimension (by name), widest first.

        The last step is None, which gives numbers more digits.
        """
        if time.process_time() > self._deadline:
            return
        if step is None:
            if self.discrete:
                yield replace(plan, values=tuple(map(_off_the_edge, plan.values)))
        elif isinstance(step, int):
            value, options = plan.values[step], self.subject.inputs[step].values.wide
            for wide in options:
                if wide == value:
                    return
                if next(iter(wide)) == next(iter(value)):  # Labels do not become any numbers.
                    yield replace(plan, values=_put(plan.values, step, wide))
        elif step in self.mapping(plan).get("with", ()):
            for ends in self.subject.dimensions[step][1:]:
                yield replace(plan, lengths=plan.lengths | {step: ends})

    def variety(self, plan: Plan) -> float | None:
        """None if the solution does not work on the plan's inputs."""
        self.file.write_text(f"generate: {flow(self.mapping(plan))}", encoding="utf-8")
        document = Document(self.file, self.file.name)
        generator = GeneratorReader(document, []).read(document.data["generate"], [], "generate")
        answers: list[Any] = []
        start = time.process_time()
        for seed, size in enumerate(_SIZES):
            try:
                if (case := generator(Draw(seed), size)) is not None:
                    answers.append(self.answer(case, twice=len(answers) < 3))
            except Chance:
                raise
            except Exception as error:
                self.note(error, locals().get("case"))
                return None
        if len(answers) < len(_SIZES) // 6:
            return None
        self.slowest = max(self.slowest, (time.process_time() - start) / len(answers))
        self.discrete = any(type(leaf) is not float for leaf in _leaves(answers))
        rounded = Counter(brief([_rounded(leaf) for leaf in _leaves(a)]) for a in answers)
        return 1 - max(rounded.values()) / len(answers)

    def note(self, error: Exception, case: Any) -> None:
        what = str(error) if type(error) is Unsound else f"{type(error).__name__}: {error}"
        self.problem = self.problem or f"on {brief(case)[:200]}, {what[:200]}"

    def answer(self, case: dict[str, Any], twice: bool) -> Any:
        with guarded(_SECONDS_PER_CALL):
            got = wire.plain(self.subject.run(copy.deepcopy(case)))
        if got is None and self.subject.is_procedure:
            raise Unsound("it returns nothing, and only what is returned can be graded")
        for leaf in _leaves(got):
            if not (leaf is None or isinstance(leaf, (str, int, float))):
                raise Unsound(f"it returns a {type(leaf).__name__}, which needs a `call` to test")
            if isinstance(leaf, float) and not (math.isfinite(leaf) and abs(leaf) < self._largest):
                raise Unsound(f"it returns {brief(leaf)}")
        if twice and not same(self.answer(case, twice=False), got):
            raise Chance
        return got


def _leaves(value: Any) -> Iterator[Any]:
    parts = list(value.items()) if isinstance(value, dict) else sequence(value, unordered=True)
    if parts is None:
        yield value
    for part in parts or ():
        yield from _leaves(part)


def _rounded(leaf: Any) -> Any:
    return round(leaf, 3) + 0.0 if isinstance(leaf, float) else leaf


def _off_the_edge(source: Any) -> Any:
    """More digits make ties rare, which a statement seldom settles."""
    return source | {"places": 4} if isinstance(source, dict) and "number" in source else source
