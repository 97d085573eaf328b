"""One warm sandbox in which candidates are run and judged, against a budget of runs.

Candidates hold pieces of right solutions and meet hidden cases. So nothing that they print,
return or raise goes further than the search.
"""

import itertools
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import msgspec
import numpy as np

from grader.judge.key import Case, Check, Key
from grader.judge.scripts import outcomes
from grader.judge.shrinking import is_heavy
from grader.judge.trials import Trial, expected_value, try_cases
from grader.repair import lines
from grader.repair.excerpt import Excerpt
from grader.repair.lines import Code
from grader.repair.nearness import nearness
from grader.sandbox.inside import candidates
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.inside.messages import Home
from grader.sandbox.processes import Sandbox
from grader.sandbox.session import Sandboxed, Session
from grader.sandbox.solution import Failure, Outcome
from grader.submission.program import Program
from grader.values import wire

MOST_SECONDS = 30  # Of CPU time in the sandbox, for code whose single steps are very slow.
AMPLE_STEPS = 400_000
_HANG_SECONDS = 0.25
_HANG_RUNS = 1500  # What a hang or a crash of the process is charged.
_HEAVY = ("pandas", "scipy", "torch", "sklearn")
_Call = tuple[int, str, str, int, int]


class Spent(Exception):
    """The budget is used up."""


class Probe(NamedTuple):
    check: Check
    case: Case


class Reading(NamedTuple):
    """How a candidate did on one case."""

    passed: bool
    nearness: float = 0.0  # 1 for a pass, and 0 for an exception.
    steps: int = 0
    output: str = ""
    error: str = ""
    line: int = -1  # Of the error.


@dataclass
class Trace:
    """What some code did on some cases."""

    ran: set[int] = field(default_factory=set)  # Lines.
    values: dict[str, set[int]] = field(default_factory=dict)
    kinds: dict[str, str] = field(default_factory=dict)
    first_nan: int | None = None


class Bench:
    """Runs edited copies of an excerpt. `loans` stand in for the student's wrong helpers."""

    def __init__(
        self,
        sandbox: Sandbox,
        key: Key,
        excerpt: Excerpt,
        loans: Mapping[str, Callable[..., Any]],
        budget: float,
    ) -> None:
        self.key, self.runs_left = key, budget
        self.steps: dict[Probe, int] = {}  # Where a case gets fewer than AMPLE_STEPS.
        program = Program(excerpt.submission)
        homes = {id: Home(excerpt.home, -1) for id in [key.id, *loans]}
        self._session = Session(sandbox, program, homes, key.imports.forbid, key.libraries)
        self._session.transcript.secret = True
        self._session.lend(dict(loans))
        self._loans = list(loans)
        self._places, self._prepared = excerpt.places, 0
        written = {token for line in excerpt.code for token in lines.tokens(line.text)}
        self._imports = [name for name in candidates.IMPORTS if name not in written]
        self._solution = Sandboxed(self._session, key.id, key.seconds, ImportRule())
        self._verdicts: dict[tuple[Probe, str], tuple[bool, float]] = {}
        self._plain = {check: _is_plain(key, check) for check in key.checks}
        packages = {name.partition(".")[0] for name in [*program.imports, *key.libraries]}
        self._weight = 1 + 2 * bool(loans) + 8 * any(name in packages for name in _HEAVY)
        uses_arrays = any(b"numpy" in c.payload for check in key.checks for c in check.cases[:1])
        self._steps_in_a_run = 15 if uses_arrays or "numpy" in packages else 150

    def close(self) -> None:
        self._session.close()

    def is_plain(self, probe: Probe) -> bool:
        """Whether one call decides the case, so that many candidates can share a message."""
        return self._plain[probe.check]

    def run(
        self, codes: Sequence[Code], probes: Sequence[Probe], whole: bool = False
    ) -> list[list[Reading]]:
        """Each candidate's readings on the probes. Unless `whole`, an exception ends them."""
        if not codes:
            return []
        if all(map(self.is_plain, probes)):
            return self._screen(codes, probes, whole)
        return [list(self._one_by_one(code, probes, whole)) for code in codes]

    def first_failure(self, code: Code, probes: Sequence[Probe]) -> Probe | None:
        """The first of these that a candidate fails, with ample steps for each."""
        limits, self.steps = self.steps, {}
        try:
            for _, group in itertools.groupby(probes, key=lambda probe: probe.check):
                together = list(group)
                for probe, reading in zip(together, self.run([code], together)[0]):
                    if not reading.passed:
                        return probe
                    if probe in limits:
                        limits[probe] = max(limits[probe], 3 * reading.steps)
        finally:
            self.steps = limits
        return None

    def outcomes(self, code: Code, probes: Sequence[Probe]) -> list[Outcome]:
        """What some code gives on each case, up to the first limit."""
        found: list[Outcome] = []
        for check, group in itertools.groupby(probes, key=lambda probe: probe.check):
            self._install(code, 100 * AMPLE_STEPS)
            found += outcomes(self.key, check, [probe.case for probe in group], self._solution)
            if found[-1].hit_limit or _is_out_of_steps(found[-1]):
                break
        return found

    def fresh_cases(self, seed: str, count: int) -> list[Probe]:
        """New cases from each check's generator, or in a handout those kept for counterexamples."""
        found = []
        for check in self.key.checks:
            if any(map(is_heavy, check.cases)):
                continue
            cases = check.generator.cases(seed, count) if check.generator else check.small_cases
            found += [Probe(check, case) for case in cases or ()]
        return found

    def trace(self, code: Code, probes: Sequence[Probe], with_values: bool = False) -> Trace:
        """Follows a candidate through some cases."""
        trace = Trace()
        for probe in probes:
            self._install(code, min(self.steps.get(probe, AMPLE_STEPS), 20_000))
            self._call(candidates.start_tracing, with_values)
            try_cases(self.key, probe.check, [probe.case], self._solution)
            form = tuple[list[list[int]], dict[str, set[int]], dict[str, str], list[list[int]]]
            try:
                seen = msgspec.json.decode(self._call(candidates.stop_tracing), type=form)
                trace.ran |= {_line_at(code, *row) for row in seen[0]}
                trace.first_nan = _line_at(code, *seen[3][0]) if seen[3] else None
            except (msgspec.MsgspecError, TypeError):
                continue
            trace.kinds |= seen[2]
            for name, values in seen[1].items():
                trace.values.setdefault(name, set()).update(values)
        return trace

    def _begin(self, seconds: float) -> None:
        session = self._session
        if self.runs_left <= 0 or session.cannot_load or session.plan.meter.used > MOST_SECONDS:
            raise Spent
        session.begin(seconds, ImportRule())
        if self._prepared != session.loads:
            self.runs_left -= _HANG_RUNS * bool(self._prepared)
            self._prepared = session.loads
            self._call(candidates.prepare, self._places, self._imports, self._loans)

    def _call(self, function: Callable[..., Any], *args: Any) -> Any:
        return self._session.call(function, args, {}).value

    def _install(self, code: Code, steps: int) -> bool:
        self._begin(self.key.seconds)
        order = (lines.runnable(code), steps)
        return not self._session.call(candidates.install, order, {}).failure

    def _one_by_one(self, code: Code, probes: Sequence[Probe], whole: bool) -> Iterator[Reading]:
        for probe in probes:
            if not self._install(code, self.steps.get(probe, AMPLE_STEPS)):
                yield Reading(False, error="SyntaxError")
                return
            (trial,) = try_cases(self.key, probe.check, [probe.case], self._solution)
            self.runs_left -= (4 + 2 * trial.calls) * self._weight
            failure = trial.outcome.failure
            if failure and not trial.passed:
                self.runs_left -= 50 * _is_out_of_steps(trial.outcome)
                yield Reading(False, error=failure.text.partition(":")[0])
                if not whole:
                    return
            else:
                yield Reading(trial.passed, 1 if trial.passed else 0.3, output=trial.output)

    def _screen(
        self, codes: Sequence[Code], probes: Sequence[Probe], whole: bool
    ) -> list[list[Reading]]:
        seconds = _HANG_SECONDS if len(probes) <= 2 else self.key.seconds
        self._begin(seconds * len(codes) + 1)
        cases = [(probe.case.payload, self.steps.get(probe, AMPLE_STEPS)) for probe in probes]
        texts = list(map(lines.runnable, codes))
        reply = self._call(candidates.screen, self.key.id, texts, cases, seconds, whole)
        try:
            replies = msgspec.json.decode(reply, type=list[list[_Call]])
        except (msgspec.MsgspecError, TypeError, UnicodeError):
            replies = []
        if len(replies) == len(codes) and all(replies):
            return [
                [self._read(code, probe, call) for probe, call in zip(probes, calls)]
                for code, calls in zip(codes, replies)
            ]
        self.runs_left -= 10  # One of them ended the process, or gave too much to send.
        if len(codes) == 1:
            return [[Reading(False, error="Crash")]]
        half = len(codes) // 2
        return self._screen(codes[:half], probes, whole) + self._screen(codes[half:], probes, whole)

    def _read(self, code: Code, probe: Probe, call: _Call) -> Reading:
        steps, text, error, unit, row = call
        self.runs_left -= self._weight * (1 + max(steps, 0) / self._steps_in_a_run)
        if error or not text:
            self.runs_left -= _HANG_RUNS * (error in ("_Hung", "MemoryError"))
            self.runs_left -= 10 * (error == "RecursionError")
            return Reading(False, 0, steps, "", error, _line_at(code, unit, row))
        if (probe, text) not in self._verdicts:
            self.runs_left -= 1 + len(text) / 300
            self._verdicts[probe, text] = self._judge(probe, text)
        return Reading(*self._verdicts[probe, text], steps, text)

    def _judge(self, probe: Probe, text: str) -> tuple[bool, float]:
        try:
            value = wire.decode(json.loads(text, object_hook=_bytes), lambda other: None)
        except (wire.Malformed, ValueError, TypeError, RecursionError):
            return False, 0
        trial: Trial = try_cases(self.key, probe.check, [probe.case], _Answer(value))[0]
        if trial.passed:
            return True, 1
        return False, 0.2 + 0.5 * nearness(value, expected_value(self.key, *probe))


class _Answer(NamedTuple):
    """A value that has already come back, as a `Solution` for the judge."""

    value: Any

    def begin(self) -> None:
        return None

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        return [Outcome(self.value)]

    def call(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        return Outcome(failure=Failure("exception", ""))


def _is_out_of_steps(outcome: Outcome) -> bool:
    return bool(outcome.failure and "StopIteration" in outcome.failure.kinds)


def _bytes(data: dict[str, Any]) -> Any:
    return np.frombuffer(bytearray.fromhex(data["hex"]), np.uint8) if "hex" in data else data


def _is_plain(key: Key, check: Check) -> bool:
    if check.call or check.property or check.raises or check.plot or check.forbid:
        return False
    objects: list[Any] = []
    for case in [*check.cases, *check.secret_cases][:1]:
        wire.encode(expected_value(key, check, case), objects.append)
    return not objects


def _line_at(code: Code, unit: int, row: int) -> int:
    units = lines.units(code)
    if not 0 <= unit < len(units) or row < 1:
        return -1
    return min(units[unit].start + (row - 1) // 2, len(code) - 1)
