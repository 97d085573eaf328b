"""A shortcut may save time and may never change a mark, so a lost mark can mean a second run."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Protocol, TypeVar

from grader.course.ready import ReadyAssignment
from grader.judge.key import Key
from grader.results import ExerciseResult
from grader.sandbox.plan import Plan, TimeLimits
from grader.sandbox.session import Session

_LOADS, _TRIES = 5, 2  # What the usual total limit has room for: loading, and tries at each check.


class Run(Protocol):
    """The verdicts of one pass over a hand-in, and its session if any code was run."""

    @property
    def results(self) -> dict[str, ExerciseResult]: ...

    @property
    def session(self) -> Session | None: ...


R = TypeVar("R", bound=Run)


def first_plan(assignment: ReadyAssignment) -> Plan:
    """The plan with every shortcut, and the assignment's time."""
    time = assignment.settings.time
    keys = (ready.key for ready in assignment.code.values() if isinstance(ready.key, Key))
    checking = sum(key.seconds * len(key.checks) for key in keys)
    usual_total = round(_LOADS * time.top_level + _TRIES * checking)
    return Plan(time=TimeLimits(time.top_level, time.total or max(usual_total, 60)))


def fairest(run: Callable[[Plan], R], plan: Plan) -> R:
    """Runs `plan`, and other plans for as long as one of them might win back a mark."""
    best = run(plan)
    if best.session and lost(best) and best.session.loading.doubtful():
        plan = replace(plan, thorough=True)
        # Of two equal runs, this is the one whose notes tell what Python would have done.
        best = max(run(plan), best, key=_score)
    for other in _lenient_plans(best, plan):
        best = max(best, run(other), key=_score)
    return best


def lost(run: Run) -> list[ExerciseResult]:
    """The answers that were attempted, and did not get full marks."""
    attempted = {name for _, name in run.session.loading.wanted} if run.session else set()
    return [
        result
        for result in run.results.values()
        if result.status == "failed" or result.status == "missing" and result.id in attempted
    ]


def _lenient_plans(run: Run, plan: Plan) -> Iterator[Plan]:
    if not run.session or not (results := lost(run)):
        return
    for part in run.session.loading.optional_parts():
        yield replace(plan, without=part)
    failures = (check.failure for result in results for check in result.checks)
    if run.session.loading.draws and any(f and f.reason == "limit" for f in failures):
        yield replace(plan, no_plots=True)  # A picture for each of many cases is slow.


def _score(run: Run) -> float:
    return sum(result.score for result in run.results.values())
