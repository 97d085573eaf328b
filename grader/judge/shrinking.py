"""Finding the shortest input that fails in the same way.

Every candidate comes from the check's own generator, so none leaves the statement's domain. The
budget is a number of tries and not a time, so the answer is the same on every machine.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from grader.base.errors import CourseFault
from grader.judge.degeneracy import DEGENERACIES
from grader.judge.key import Case, Check, Key
from grader.judge.trials import Trial, case_text, try_cases
from grader.sandbox.solution import Solution
from grader.values.comparison import same
from grader.values.forms import has_nan, is_large

_BATCH = 8
_MOST_REPLAYS = 120
MOST_CALLS_PER_CASE = 12  # A property that samples is too costly to repeat.
_REPEATS = 6  # A random solution has to fail this many more times.
_MOST_REPEATED = 12
_SHORT_CALL = 300  # Characters.
_CLEAR_GAPS = (0.001, 0.02)

Wish = Callable[[Trial], bool]


class Failures(NamedTuple):
    """The failed trials to start from, and what the counterexample should show, best wish first."""

    trials: Sequence[Trial]
    wishes: Sequence[Wish] = ()


class _GiveUp(Exception):
    pass


def shrink(key: Key, failures: Failures, solution: Solution) -> Trial:
    """The simplest failure that can be found. A wish that no failure meets is dropped."""
    ranked = sorted(failures.trials, key=lambda t: (_costly(t), _length(key, t.check, t.case)))
    ranked = [trial for trial in ranked if _costly(trial) == _costly(ranked[0])]
    if _costly(ranked[0]) > 1:
        return ranked[0]
    search = _Search(key, solution, ranked[0])
    try:
        for wish in failures.wishes:
            search.wish_for(wish, ranked)
        search.wish_for_costliest_fault(ranked)
        for gap in _CLEAR_GAPS:
            search.wish_for(partial(_is_clear, gap), ranked)
        search.wish_for_ordinary_input(ranked)
        solution.begin()
        search.wish_for(search.fails_again, ranked, _MOST_REPEATED)
        alike = (trial.check for trial in ranked if _kind(trial) == _kind(search.best))
        for check in list(dict.fromkeys([search.best.check, *alike]))[:3]:
            search.among(check, small_cases(key, check))
        search.simplify()
    except (_GiveUp, CourseFault):
        pass
    return search.best


def small_cases(key: Key, check: Check) -> list[Case]:
    if check.small_cases is None:
        generator = None if any(map(is_heavy, check.cases[:1])) else check.generator
        drawn = generator.small_cases() if generator else []
        check.small_cases = sorted(drawn, key=lambda case: _length(key, check, case))
    return check.small_cases


def is_heavy(case: Case) -> bool:
    """Whether a case or its answer is so large that more of its kind are too costly to try."""
    return len(case.payload) > 1 << 20 or bool(case.expected and is_large(case.expected.value))


def _costly(trial: Trial) -> int:
    if trial.outcome.hit_limit or trial.calls > MOST_CALLS_PER_CASE or is_heavy(trial.case):
        return 2
    return 1 if trial.check.property else 0


def _length(key: Key, check: Check, case: Case) -> int:
    return len(case_text(key, check, case))


def _kind(trial: Trial) -> tuple[object, ...]:
    if failure := trial.outcome.failure:
        lines = [place.line for place in failure.traceback[-1:]]
        return failure.reason, *failure.kinds[:1], *lines
    return has_nan(trial.outcome.value), trial.outcome.value is None


def _is_clear(gap: float, trial: Trial) -> bool:
    """Whether the answer is so far out that nobody would put it down to rounding."""
    expected = trial.case.expected
    if trial.check.property or trial.outcome.failure or expected is None:
        return True
    return not same(trial.outcome.value, expected.value, gap, trial.check.unordered)


def _is_not(degenerate: Callable[[Sequence[Any]], bool], trial: Trial) -> bool:
    """Whether the input is not that special case. A worked example is familiar as it is."""
    return trial.check.is_example or not degenerate(trial.case.values())


class _Search:
    def __init__(self, key: Key, solution: Solution, best: Trial) -> None:
        self.key, self.solution, self.best = key, solution, best
        self.wishes: list[Wish] = []

    def grants(self, trial: Trial) -> bool:
        return all(wish(trial) for wish in self.wishes)

    def wish_for(self, wish: Wish, ranked: list[Trial], most: int | None = None) -> None:
        """Keeps the wish if a failure meets it along with the earlier ones."""
        start = next(i for i, trial in enumerate(ranked) if trial is self.best)
        others = islice(filter(self.grants, ranked[start + 1 :]), most)
        if found := self.best if wish(self.best) else next(filter(wish, others), None):
            self.best = found
            self.wishes.append(wish)

    def wish_for_costliest_fault(self, ranked: list[Trial]) -> None:
        """Of several faults, shows the one whose mending would win back the most points."""
        failures = list(filter(self.grants, ranked))
        counts = Counter(trial.check for trial in failures)
        costs: dict[tuple[object, ...], float] = defaultdict(float)
        for trial in failures:
            costs[_kind(trial)] += trial.check.points / counts[trial.check]
        costliest = max(costs, key=costs.__getitem__)
        self.wish_for(lambda trial: _kind(trial) == costliest, ranked)
        # Two faults may both give wrong values. A light check often sees only the lesser one.
        most = max(trial.check.points for trial in failures if _kind(trial) == costliest)
        first = self.key.checks[0]
        self.wish_for(lambda t: t.check is first or 2 * t.check.points > most, ranked)

    def wish_for_ordinary_input(self, ranked: list[Trial]) -> None:
        """Avoids each kind of special case, unless that takes too long a call."""
        longest = max(_SHORT_CALL, 2 * self.length())
        short = [t for t in ranked if _length(self.key, t.check, t.case) <= longest]
        for degenerate in DEGENERACIES:
            self.wish_for(partial(_is_not, degenerate), short)

    def run(self, check: Check, cases: Sequence[Case]) -> Iterator[Trial]:
        for trial in try_cases(self.key, check, cases, self.solution):
            if trial.outcome.hit_limit:
                raise _GiveUp
            yield trial

    def fails_again(self, trial: Trial) -> bool:
        """A call that failed only by an unlucky tie-break would pass when it is pasted."""
        return not any(again.passed for again in self.run(trial.check, [trial.case] * _REPEATS))

    def length(self) -> int:
        return _length(self.key, self.best.check, self.best.case)

    def improves(self, check: Check, cases: Sequence[Case]) -> bool:
        for trial in self.run(check, cases):
            if not trial.passed and _kind(trial) == _kind(self.best) and self.grants(trial):
                self.best = trial
                return True
        return False

    def among(self, check: Check, cases: list[Case]) -> None:
        shorter = [case for case in cases if _length(self.key, check, case) < self.length()]
        for start in range(0, len(shorter), _BATCH):
            if self.improves(check, shorter[start : start + _BATCH]):
                return

    def simplify(self) -> None:
        check, tried = self.best.check, {self.best.case.payload}
        if check.generator is None:
            return
        position, replays = 0, 0
        while position < len(draws := self.best.case.draws or ()):
            candidates = []
            for simpler in _simpler(draws, position):
                replays += 1
                case = check.generator.replay(simpler)
                if case and case.payload not in tried and self.is_simpler(check, case):
                    tried.add(case.payload)
                    candidates.append(case)
            candidates.sort(key=lambda case: _length(self.key, check, case))
            if not candidates or not self.improves(check, candidates):
                position += 1
            if replays > _MOST_REPLAYS:
                return

    def is_simpler(self, check: Check, case: Case) -> bool:
        return (_length(self.key, check, case), case.draws) < (self.length(), self.best.case.draws)


def _simpler(draws: tuple[int, ...], at: int) -> Iterator[tuple[int, ...]]:
    """The draws with one of them lowered. The first is the size, which is at least 1."""
    value, least = draws[at], 0 if at else 1
    before, after = draws[:at], draws[at + 1 :]
    for lower in dict.fromkeys((least, value // 2, value - 1)):
        if least <= lower < value and (value < 1000 or lower < value - 1):
            yield (*before, lower, *after)
    if at and 0 < value < 20 and len(after) > 4:  # If it is a count, drop an earlier item too.
        for dropped in (1, 2, 3, 4):
            yield (*before, value - 1, *after[dropped:])
