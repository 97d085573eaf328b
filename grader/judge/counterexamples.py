"""A failed trial, put into words for the student."""

import contextlib
from typing import Any

import msgspec
import numpy as np

from grader.judge.key import Case, Key
from grader.judge.trials import Trial, case_text
from grader.results import Counterexample
from grader.sandbox.inside.code_rule import LOOPS
from grader.sandbox.solution import CallFailed
from grader.values import pictures, wire
from grader.values.display import NOISE, brief, exact
from grader.values.forms import is_large, kind_of

_LONGEST_CALL = 20_000
_LONGEST_VALUE = 200  # Of a variable. The message says where a longer one goes wrong.


def describe(key: Key, trial: Trial) -> Counterexample:
    """The call, what came back and what was expected."""
    failure, got = trial.outcome.failure, trial.output
    if failure and failure.reason == "forbidden_import":
        got = f"a call to {failure.text}"
    elif failure and failure.reason == "forbidden_code":
        got = "a loop" if failure.text == LOOPS else f"a use of {failure.text}"
    expected = _expected(trial)
    if key.conceals(trial.check):
        expected = "another value"
        got = got if failure or len(got) < _LONGEST_VALUE else kind_of(trial.outcome.value)
    elif trial.case.expected and got == expected:  # They differ beyond the digits shown.
        texts = exact(trial.outcome.value), exact(trial.case.expected.value)
        if max(map(len, texts)) <= _LONGEST_CALL:
            got, expected = texts
    call = case_text(key, trial.check, trial.case)
    if trial.last_call:
        call = trial.last_call.text(key)
    return Counterexample(
        call=call if len(call) <= _LONGEST_CALL else call[:_LONGEST_CALL] + "…",
        expected=expected,
        got=wire.clean(got),
        reason=failure.reason if failure else "wrong_value",
        message=wire.clean(trial.message),
        traceback=failure.traceback if failure else [],
    )


def _expected(trial: Trial) -> str:
    check, expected = trial.check, trial.case.expected
    if check.raises:
        return f"it to raise {check.raises}"
    if check.property or expected is None:
        return f"a result that passes “{check.name}”"
    text = brief(expected.value)
    if check.unordered:
        whole = check.unordered is True or 0 in check.unordered
        return f"{text}, in any order{'' if whole else ' within each part'}"
    is_label = isinstance(expected.value, (str, int))  # The judge's message names any others.
    if check.judge and not (is_label and trial.message):
        return f"an answer such as {text}"
    return text


def illustrate(key: Key, trial: Trial) -> Counterexample:
    """Describes a trial with its working and a picture. A fault in either only drops it."""
    counterexample = describe(key, trial)
    if trial.check.property or trial.check.raises or trial.case.expected is None:
        return counterexample
    if key.conceals(trial.check):
        return counterexample
    counterexample.working = working(key, trial.case)
    if not trial.outcome.failure and not is_large(trial.case.expected.value):
        with contextlib.suppress(Exception, CallFailed):
            counterexample.picture = _picture(key, trial, trial.case.expected.value)
    return counterexample


def working(key: Key, case: Case) -> list[tuple[str, str]]:
    """The labelled steps to the right answer, if the rubric gives any."""
    if key.working:
        with contextlib.suppress(Exception):
            return [(str(label), _step(value)) for label, value in key.working(*case.values())]
    return []


def _step(value: Any) -> str:
    return value if isinstance(value, str) else brief(value)


def _picture(key: Key, trial: Trial, expected: Any) -> dict[str, Any] | None:
    got, picture = trial.outcome.value, None
    if key.picture:
        with contextlib.suppress(AssertionError):
            picture = key.picture(wire.plain(got), wire.plain(expected), *trial.case.values())
    if picture is None and not trial.check.judge and not trial.check.unordered:
        picture = pictures.array_difference(_quiet(got), _quiet(expected), trial.check.tolerance)
    return None if picture is None else msgspec.json.decode(msgspec.json.encode(picture))


def _quiet(value: Any) -> Any:
    """An array or list with its rounding noise set to 0."""
    if isinstance(value, np.ndarray):
        return _quiet(value.tolist())
    if isinstance(value, (list, tuple)):
        return [_quiet(item) for item in value]
    return 0.0 if isinstance(value, float) and abs(value) < NOISE else value
