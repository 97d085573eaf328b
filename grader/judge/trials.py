"""Trying a solution on cases, and deciding each one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from grader.base.errors import CourseFault
from grader.base.faults import fault, where
from grader.judge.key import Case, Check, Hook, Key
from grader.judge.scripts import Call, Caller, Subject, outcomes, script_text, watch_for
from grader.sandbox.inside.usage import compiled as script  # noqa: F401
from grader.sandbox.solution import CallFailed, Outcome, Solution, Trusted
from grader.values import wire
from grader.values.comparison import difference
from grader.values.display import brief, call_text
from grader.values.forms import has_nan, is_large, kind_of, size
from grader.values.storage import Opaque

_MOST_EXCESS = 4  # How many times larger than the expected one a large value may be.


@dataclass(slots=True)
class Trial:
    """One case, what a solution made of it, and the verdict."""

    check: Check
    case: Case
    outcome: Outcome
    passed: bool
    message: str = ""
    last_call: Call | None = None  # What a property last asked for.
    calls: int = 1

    @property
    def output(self) -> str:
        """The value, the exception or the limit, as text."""
        failure = self.outcome.failure
        return failure.text if failure else brief(self.outcome.value)


def try_cases(key: Key, check: Check, cases: Sequence[Case], solution: Solution) -> list[Trial]:
    """Runs and decides each case, up to a limit or the first that fails a property."""
    if any(other.forbid for other in key.checks):
        watch_for(check.forbid, solution)
    if not check.property:
        results = outcomes(key, check, cases, solution)
        return [_decide(key, check, case, outcome) for case, outcome in zip(cases, results)]
    trials = []
    for case in cases:
        trials.append(_try_property(key, check, check.property, case, solution))
        if not trials[-1].passed:
            break
    return trials


def expected_value(key: Key, check: Check, case: Case) -> Any:
    """The reference's value for a case, which is computed once."""
    if case.expected is None:
        assert key.reference
        (outcome,) = outcomes(key, check, [case], Trusted(key.reference))
        if check.raises and not _raised(outcome, check.raises):
            at = where(key.reference)
            raise CourseFault(f'{at}the reference does not raise {check.raises} in "{check.name}"')
        if outcome.failure and not check.raises:
            error = outcome.failure.error or RuntimeError(outcome.failure.text)
            raise fault(error, f'the reference failed in "{check.name}"', key.reference)
        if has_nan(outcome.value, in_tables=False):
            raise CourseFault(f'{where(key.reference)}the reference gives NaN in "{check.name}"')
        if key.returns_float and type(outcome.value) is int and not check.call:
            outcome.value = float(outcome.value)
        case.expected = outcome
    return case.expected.value


def case_text(key: Key, check: Check, case: Case) -> str:
    """The case as a line of Python that a student can paste."""
    if not case.text:
        if check.call:
            case.text = script_text(check.call, dict(zip(case.names, case.values())))
        elif key.is_variable:
            case.text = key.id
        else:
            case.text = call_text(key.id, case.values())
    return case.text


def objection(judge: Hook, first: Any, case: Case) -> str | None:
    """What a judge or property says against `first`, or None if it is content."""
    try:
        with np.errstate(all="ignore"):
            verdict = judge(first, *case.values())
    except AssertionError as wrong:
        return str(wrong)[:1000]
    return "" if verdict is False or verdict is np.False_ else None


def _raised(outcome: Outcome, name: str) -> bool:
    return outcome.failure is not None and name in outcome.failure.kinds


def _decide(key: Key, check: Check, case: Case, outcome: Outcome) -> Trial:
    expected = expected_value(key, check, case)
    if check.raises or outcome.failure:
        return Trial(check, case, outcome, bool(check.raises) and _raised(outcome, check.raises))
    if (
        key.reference
        and type(outcome.value) is not float  # For speed.
        and is_large(outcome.value)
        and size(outcome.value) > _MOST_EXCESS * size(expected)
    ):
        too_large = f"That is far larger than the answer, which is {kind_of(expected)}."
        return Trial(check, case, _outline(outcome), False, too_large)
    if not check.judge:
        found = difference(outcome.value, expected, check.tolerance, check.unordered)
        return Trial(
            check, case, outcome, not found, found.sentence(key.conceals(check)) if found else ""
        )
    try:
        message = objection(check.judge, _copy(outcome.value), case)
    except CallFailed as failed:
        return Trial(check, case, failed.outcome, False)
    except (Exception, SystemExit) as error:
        message = _blame(error, check, check.judge, [(outcome.value, expected)])
    if message is not None:
        _vouch(check, check.judge, _copy(expected), case)
    return Trial(check, case, outcome, message is None, message or "")


def _outline(outcome: Outcome) -> Outcome:
    """The outcome with a large value's text in its place, so that a trial is cheap to keep."""
    if not is_large(outcome.value):
        return outcome
    return Outcome(Opaque(brief(outcome.value)), outcome.failure, outcome.printed)


def _copy(value: Any) -> Any:
    """A judge may change what it is given."""
    return wire.plain(value)


def as_function(solution: Solution) -> Hook:
    """A solution as a plain function, which raises `CallFailed` where a call fails."""
    return Caller(solution)


def _try_property(key: Key, check: Check, hook: Hook, case: Case, solution: Solution) -> Trial:
    calls = Subject(key, check, solution)
    outcome = None
    try:
        message = objection(hook, _for_property(key, hook, calls), case)
    except CallFailed as failed:
        message, outcome = "", failed.outcome
    except (Exception, SystemExit) as error:
        reference = Trusted(key.reference) if key.reference else None
        pairs = [
            (got.value, reference.call(args, kwargs).value if reference and not call else None)
            for args, kwargs, got, call in calls.recent
        ]
        message = _blame(error, check, hook, pairs)
    last = calls.recent[-1] if calls.recent else None
    last = last and last._replace(outcome=_outline(last.outcome))
    outcome = outcome or (last.outcome if last else Outcome())
    if message is not None and key.reference:
        _vouch(
            check, hook, _for_property(key, hook, Subject(key, check, Trusted(key.reference))), case
        )
    return Trial(check, case, outcome, message is None, message or "", last, calls.count)


def _for_property(key: Key, hook: Hook, subject: Subject) -> Any:
    """A property in Python is given a variable's value, where it would be given a function."""
    return subject() if key.is_variable and not hasattr(hook, "description") else subject


def _vouch(check: Check, hook: Hook, reference: Any, case: Case) -> None:
    """Checks that a judge or property passes the reference, before it may fail a student."""
    if case.vouched:
        return
    what = f'"{check.name}" fails on the reference too'
    try:
        message = objection(hook, reference, case)
    except CallFailed as failed:
        assert failed.outcome.failure
        error = failed.outcome.failure.error or RuntimeError(failed.outcome.failure.text)
        raise fault(error, what, hook) from None
    except (Exception, SystemExit) as error:
        raise fault(error, what, hook) from error
    if message is not None:
        raise CourseFault(f"{where(hook)}{what}: {message}".removesuffix(": "))
    case.vouched = True


def _blame(error: BaseException, check: Check, hook: Hook, pairs: list[tuple[Any, Any]]) -> str:
    """Says what is malformed in a value that crashed a judge. If nothing is, blames the course."""
    if isinstance(error, CourseFault):
        raise error
    for got, expected in pairs:
        found = difference(got, expected, math.inf, check.unordered)
        if found and found.problem and expected is not None:
            return found.sentence()
        if found and (found.problem or has_nan(got) or found.got is None):
            return f"{brief(got)} is not in the form that the statement asks for."
    raise fault(error, f'"{check.name}" crashed', hook) from error
