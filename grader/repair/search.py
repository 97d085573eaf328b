"""The search for the smallest edit that makes wrong code pass.

It tries the likely single edits, then the differences from each model, then the unlikely single
edits, then further edits of whatever came nearer to right, and last of all pairs of edits.
"""

import contextlib
import heapq
import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.judge.shrinking import is_heavy
from grader.repair import lines, survival
from grader.repair.alignment import Differences, aligned
from grader.repair.bench import Bench, Probe, Reading, Spent, Trace
from grader.repair.fragments import names_in
from grader.repair.lines import NEW, Code
from grader.repair.models import Model, function_in, sample_of, translated
from grader.repair.ranking import Change, Ranking, combined
from grader.repair.scope import Vocabulary
from grader.repair.survival import Extent

BUDGET = 40_000  # Runs of a small case. A long run counts as several.
_RESERVE = 15_000  # For confirming and measuring what was found.
_BATCH = 60
_MOST_EDITS = 5
_FRESH_CASES = 10  # For each check.
_MOST_MEASURED = 20
_PATIENCE = 12_000  # Runs in which to better a clumsy repair.


class Found(NamedTuple):
    code: Code
    extent: Extent


class _State(NamedTuple):
    """Code on the way to a repair, with its readings on some of the probes."""

    code: Code
    readings: dict[Probe, Reading]
    edits: int = 0


class _Done(Exception):
    """A repair has been found."""


class Search:
    """One search. `run` gives the repair, if there is one within the budget."""

    def __init__(
        self, bench: Bench, code: Code, names: frozenset[str], models: list[Model]
    ) -> None:
        self.bench, self.code, self.key = bench, code, bench.key
        self._names, self._models = names, models
        self._cases = [
            sorted((Probe(check, case) for case in light), key=_length)
            for check in self.key.checks
            if (light := [case for case in check.cases + check.secret_cases if not is_heavy(case)])
        ]
        self._cases.sort(key=lambda probes: not all(map(bench.is_plain, probes)))
        self.probes: list[Probe] = []  # The few cases that a candidate meets before the rest.
        self._tried: set[Code] = {code}
        self._right: dict[Code, bool] = {}
        self._queue: list[tuple[float, int, _State]] = []
        self._queued: set[tuple[str, ...]] = set()
        self._measured: set[Code] = set()
        self._found: Found | None = None
        self._budget = BUDGET  # Each stage has a share of it.

    def run(self) -> Found | None:
        with contextlib.suppress(Spent, _Done):
            if start := self._start():
                self._explore(start)
        return self._found

    def _start(self) -> _State | None:
        """Finds where the code fails, and picks small probes of each way of failing or passing."""
        bench, readings = self.bench, {}
        for probes in self._cases:
            for probe in probes:
                bench.steps[probe] = 5000 + 20 * _length(probe)
            for probe in probes[:: 1 + len(probes) // 6]:
                readings[probe] = bench.run([self.code], [probe])[0][0]
        if all(reading.passed for reading in readings.values()):
            if not (failing := self._first_failure(self.code)):
                return None
            readings[failing] = bench.run([self.code], [failing])[0][0]
        kinds: dict[tuple[object, ...], list[Probe]] = {}
        for probe, reading in sorted(readings.items(), key=lambda item: _length(item[0])):
            kinds.setdefault((reading.passed, reading.error, probe.check), []).append(probe)
        in_turn = [
            probe for rank in itertools.zip_longest(*kinds.values()) for probe in rank if probe
        ]
        failures = [probe for probe in in_turn if not readings[probe].passed]
        chosen = dict.fromkeys(failures[:3] + in_turn)
        plain = [probe for probe in chosen if bench.is_plain(probe) or probe in failures[:1]]
        self.probes = (plain if len(plain) > 3 else list(chosen))[:10]
        self._study()
        return _State(self.code, {probe: readings[probe] for probe in self.probes})

    def _study(self) -> None:
        trace = self.bench.trace(self.code, sample_of(self.key), with_values=True)
        self._translations = [translated(m, self.code, trace, self.key.id) for m in self._models]
        words = Vocabulary(self.code, trace.kinds, self._names, self._translations)
        self._ranking = Ranking(words, self._translations)
        self._sound = _sound_variables(trace, self._models)

    def _explore(self, start: _State) -> None:
        innocence = self._innocence(start)
        likely = self._ranking.changes(start.code, innocence, deep=False)
        self._try(start, _applied(start, [c for c in likely if c.cost < 4]), 0.15)
        rest = [change for change in likely if change.cost >= 4]
        rest = sorted(rest + self._ranking.changes(start.code, innocence, deep=True), key=_cost)
        self._try(start, _applied(start, rest[:500]), 0.1)
        self._borrow(start)
        self._follow(0.15, 3, beyond=_passes(start))
        self._try(start, _applied(start, rest), 0.25)
        self._follow(0.3, 30)
        first = sorted(likely[:150] + rest[:150], key=_cost)
        self._try(start._replace(edits=1), _pairs(start.code, first), 0.1)
        self._follow(1, 100)
        self._try(start, _applied(start, rest), 1)

    def _follow(self, share: float, count: int, beyond: int | None = None) -> None:
        """Edits further the code that came nearest to right, for a share of the budget.

        With `beyond`, only code that passes more probes than that.
        """
        floor = self.bench.runs_left - share * self._budget
        for _ in range(count):
            if not self._queue or self.bench.runs_left < floor:
                return
            if beyond is not None and _passes(self._queue[0][2]) <= beyond:
                return
            state = heapq.heappop(self._queue)[2]
            innocence = self._innocence(state)
            changes = self._ranking.changes(state.code, innocence, deep=False)
            changes += self._ranking.changes(state.code, innocence, deep=True)
            self.bench.runs_left -= len(changes) / 25
            self._try(state, _applied(state, sorted(changes, key=_cost)), 0.05)

    def _innocence(self, state: _State) -> list[float]:
        """A cost for touching each line, from which cases run it and which values are right."""
        code, failing = state.code, self._targets(state)
        ran = [self.bench.trace(code, [probe]).ran for probe in failing]
        passing = [p for p in self.probes if p in state.readings and state.readings[p].passed]
        cleared = self.bench.trace(code, passing[:2]).ran
        crash = state.readings[failing[0]].line
        named = set(lines.tokens(code[crash].text)) if crash >= 0 else set()
        costs = []
        for index, line in enumerate(code):
            cost = 0.3 * (index in cleared) + 1.0 * (line.origin == NEW)
            if line.origin != NEW and line.text != self.code[line.origin].text:
                cost += 0.5
            if any(ran) and not any(index in rows for rows in ran):
                cost += 2.5 if not line.depth or lines.opener(line.text) == "else" else 4
            if (sets := lines.bound(line.text)) and self._sound.issuperset(sets):
                cost += 1
            if crash >= 0 and index != crash:
                cost += 0.5 if named.intersection(sets) else 1
            costs.append(cost - 0.5 * (index == crash))
        return costs

    def _targets(self, state: _State) -> list[Probe]:
        """Two small cases that the code fails, which every edit of it meets first."""
        failing = [p for p in self.probes if p in state.readings and not state.readings[p].passed]
        failing = list(filter(self.bench.is_plain, failing)) or failing[:1]
        failing.sort(key=_length)
        return list(dict.fromkeys([failing[0], failing[len(failing) // 2]]))

    def _try(self, state: _State, codes: Iterable[Code], share: float) -> None:
        """Tries edits of a state until they, or a share of the budget, run out."""
        bench, targets = self.bench, self._targets(state)
        floor, before = bench.runs_left - share * self._budget, [state.readings[p] for p in targets]
        fresh = (code for code in codes if code not in self._tried)
        while bench.runs_left > floor and (batch := dict.fromkeys(itertools.islice(fresh, _BATCH))):
            self._tried.update(batch)
            bench.runs_left -= len(batch)
            promising, nearer = [], []
            for code, after in zip(batch, bench.run(list(batch), targets)):
                gain = _score(code, after, 2) - _score(state.code, before, 2)
                if after[-1].passed or after[0].passed and gain > 0:
                    promising.append(code)
                elif gain > 0.005:
                    nearer.append((gain, code))
            promising += [code for _, code in heapq.nlargest(2, nearer, key=lambda pair: pair[0])]
            self._weigh(state, promising)

    def _weigh(self, parent: _State, codes: list[Code]) -> None:
        """Runs candidates on every probe. Accepts one that is right, and queues the nearer ones."""
        probes = list(self.probes)
        known = [probe for probe in probes if probe in parent.readings]
        before = _score(parent.code, [parent.readings[probe] for probe in known], len(known))
        results = self.bench.run(codes, probes, whole=True)
        self._accept([code for code, after in zip(codes, results) if _all_pass(after, probes)])
        for code, after in zip(codes, results):
            readings = dict(zip(probes, after))
            if _all_pass(after, probes):
                if self._right.get(code):
                    continue
                readings = dict(
                    zip(self.probes, self.bench.run([code], self.probes, whole=True)[0])
                )
            score = _score(code, list(readings.values()), len(readings))
            outputs = tuple(r.output or r.error + str(r.line) for r in readings.values())
            if score <= before or outputs in self._queued or parent.edits + 1 >= _MOST_EDITS:
                continue
            if (
                not all(r.passed for r in readings.values())
                and survival.extent(self.code, code).is_fair
            ):
                self._queued.add(outputs)
                priority = 0.012 * survival.size(self.code, code) - score
                state = _State(code, readings, parent.edits + 1)
                heapq.heappush(self._queue, (priority, len(self._queued), state))

    def _borrow(self, start: _State) -> None:
        """Takes as few as will do of the differences from each model."""
        where = function_in(self.code, self.key.id)
        versions = []
        for model in self._translations:
            if len(theirs := function_in(model, self.key.id)) > 1 and len(where) > 1:
                own = self.code[where.start : where.stop]
                likeness, body = aligned(own, model[theirs.start : theirs.stop])
                versions.append(
                    (likeness, self.code[: where.start] + body + self.code[where.stop :])
                )
        versions.sort(key=lambda version: -version[0])
        nearest = [Differences(self.code, code) for _, code in versions[:10]]
        self._try(start, (d.only(group) for d in nearest for group in d.groups), 0.04)
        wholes = [code for _, code in versions[:6]]
        right = itertools.compress(wholes, self._pass_probes(wholes))
        self._accept([self._trimmed(code) for code in right])
        couples = (d.only(a | b) for d in nearest for a, b in itertools.combinations(d.groups, 2))
        self._try(start._replace(edits=1), couples, 0.05)

    def _trimmed(self, code: Code) -> Code:
        """Right code, with every difference from the student's undone that can be."""
        differences = Differences(self.code, code)
        taken = differences.all
        while True:
            groups = list(dict.fromkeys(g & taken for g in differences.groups if g & taken))
            neighbours = [a | b for i, a in enumerate(groups) for b in groups[i + 1 : i + 4]]
            for options in (groups, neighbours):
                options = sorted(dict.fromkeys(options), key=len, reverse=True)
                codes = [differences.only(taken - group) for group in options]
                hopeful = itertools.compress(zip(options, codes), self._pass_probes(codes))
                if undone := next((g for g, code in hopeful if self._is_right(code)), None):
                    taken -= undone
                    break
            else:
                return differences.only(taken)

    def _pass_probes(self, codes: Sequence[Code]) -> list[bool]:
        self.bench.runs_left -= len(codes)
        alive = list(codes)
        for probes in (self.probes[:1], self.probes[1:3], self.probes[3:]):
            if probes:
                results = self.bench.run(alive, probes)
                alive = [code for code, after in zip(alive, results) if _all_pass(after, probes)]
        return [code in alive for code in codes]

    def _is_right(self, code: Code) -> bool:
        """Whether it passes every check. The case that it fails becomes a probe."""
        if code not in self._right:
            failing = self._first_failure(code)
            self._right[code] = failing is None
            if failing and failing not in self.probes:
                self.probes.append(failing)
        return self._right[code]

    def _first_failure(self, code: Code) -> Probe | None:
        for probes in [self.probes[10:], *self._cases]:
            if failing := self.bench.first_failure(code, probes):
                return failing
        return None

    def _accept(self, codes: list[Code]) -> None:
        """Ends the search with the smallest of these that is right, fair and no fluke.

        One that strands some of the student's work is kept in case nothing better turns up soon.
        """
        if not codes:
            return
        runs_left = self.bench.runs_left
        self.bench.runs_left += _RESERVE
        for code in sorted(codes, key=lambda code: survival.size(self.code, code)):
            if not survival.extent(self.code, code).is_fair or not self._is_right(code):
                continue
            code = self._trimmed(code)
            if code in self._measured:
                continue
            extent, strands = self._measure(code)
            if extent.is_fair and not (strands and self._found) and self._holds(code):
                self._found = Found(code, extent)
                if not strands:
                    raise _Done
                self.bench.runs_left -= max(runs_left - _PATIENCE, 0)
                self._budget = _PATIENCE
            if len(self._measured) >= _MOST_MEASURED:
                raise Spent
        self.bench.runs_left -= _RESERVE

    def _measure(self, code: Code) -> tuple[Extent, bool]:
        """A repair's extent, and whether it leaves idle a variable that the faulty lines read."""
        self._measured.add(code)
        idle = survival.idle_lines(code, self._pass_probes)
        bypassed: set[int] = set()
        if idle:
            ran = self.bench.trace(self.code, self.probes).ran
            runs = {code[index].origin for index in self.bench.trace(code, self.probes).ran}
            bypassed = idle & ran - runs
        texts = {line.text for line in code}
        read = {
            name for line in self.code if line.text not in texts for name in names_in(line.text)
        }
        strands = any(read.intersection(lines.bound(n.text)) for n in code if n.origin in idle)
        return survival.extent(self.code, code, idle, bypassed), strands

    def _holds(self, code: Code) -> bool:
        """Whether it passes cases of each check's kind that no candidate has met."""
        fresh = self.bench.fresh_cases(f"repair {len(self._measured)}", _FRESH_CASES)
        return self.bench.first_failure(code, fresh) is None


def _length(probe: Probe) -> int:
    return len(probe.case.payload)


def _passes(state: _State) -> int:
    return sum(reading.passed for reading in state.readings.values())


def _cost(change: Change) -> float:
    return change.cost


def _applied(state: _State, changes: Iterable[Change]) -> Iterator[Code]:
    return (change.applied(state.code) for change in changes)


def _pairs(code: Code, changes: list[Change]) -> Iterator[Code]:
    for first, second in sorted(itertools.combinations(changes[:90], 2), key=_joint_cost):
        if both := combined(code, first, second):
            yield both


def _joint_cost(pair: tuple[Change, Change]) -> float:
    return pair[0].cost + pair[1].cost


def _all_pass(readings: list[Reading], probes: list[Probe]) -> bool:
    return len(readings) == len(probes) and all(reading.passed for reading in readings)


def _score(code: Code, readings: list[Reading], count: int) -> float:
    """How near to right some readings are. An exception counts for more the later it comes."""
    total = 0.0
    for reading in readings:
        total += reading.nearness
        if reading.line >= 0 and reading.error != "StopIteration":
            total += 0.15 * max(code[reading.line].origin, 0) / len(code)
    return total / count


def _sound_variables(trace: Trace, models: list[Model]) -> set[str]:
    """The student's variables that take just the values of one of a model's."""
    right = [values for model in models for values in model.trace.values.values()]
    return {name for name, values in trace.values.items() if len(values) > 1 and values in right}
