"""What can be said for certain about wrong outputs that fit no known mistake."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from grader.judge.features import input_features, leaves, telling_feature
from grader.judge.key import Key
from grader.judge.shrinking import Wish
from grader.judge.trials import Trial
from grader.results import Diagnosis
from grader.sandbox.solution import Solution
from grader.values.comparison import same
from grader.values.display import brief
from grader.values.forms import Wrong, as_array, as_number, sequence

_LEAST_EVIDENCE = 5
_NUMBER = re.compile(r"-?\d+(?:\.\d*)?(?:e[-+]?\d+)?")


class Pattern(NamedTuple):
    diagnosis: Diagnosis
    wishes: Sequence[Wish] = ()  # What a counterexample needs if it is to bear the message out.


def notice(key: Key, trials: list[Trial], solution: Solution) -> Pattern | None:
    """The first general pattern that holds of these trials."""
    raised = any(trial.outcome.failure for trial in trials)
    in_values = () if raised else (_no_result, _text, _constant, _transposed, _arithmetic)
    for pattern in (*in_values, _examples_only):
        if diagnosis := pattern(trials):
            return Pattern(diagnosis)
    return _feature(key, trials, solution)


def _expected(trial: Trial) -> Any:
    assert trial.case.expected
    return trial.case.expected.value


def _no_result(trials: list[Trial]) -> Diagnosis | None:
    if any(trial.outcome.value is not None for trial in trials):
        return None
    if 2 * sum(map(_printed_the_answer, trials)) > len(trials):
        message = "It prints the answer and returns None. Use `return` where you have `print`."
        return Diagnosis("prints_result", message)
    return Diagnosis("returns_none", "It always returns None. Does every path end in a `return`?")


def _printed_the_answer(trial: Trial) -> bool:
    first = next(leaves(_expected(trial)), None)
    if isinstance(first, bool) or not isinstance(first, (int, float)):
        return str(first) in trial.outcome.printed
    numbers = _NUMBER.findall(trial.outcome.printed)
    return any(same(float(number), first, 0.01) for number in numbers)


def _text(trials: list[Trial]) -> Diagnosis | None:
    if all(type(t.outcome.value) is str and type(_expected(t)) in (int, float) for t in trials):
        message = "It returns text. Return the number itself, without formatting it."
        return Diagnosis("returns_text", message)
    return None


def _constant(trials: list[Trial]) -> Diagnosis | None:
    first = trials[0].outcome.value
    if len(trials) < _LEAST_EVIDENCE or not all(same(t.outcome.value, first, 0) for t in trials):
        return None
    message = f"It returned {brief(first)[:80]} for every one of {len(trials)} different inputs."
    return Diagnosis("constant_result", message)


def _transposed(trials: list[Trial]) -> Diagnosis | None:
    try:
        turned = [(as_array(t.outcome.value, (None, None)).T, t) for t in trials]
    except Wrong:
        return None
    if all(same(array, _expected(trial), trial.check.tolerance) for array, trial in turned):
        message = "Every answer is the right one transposed: rows and columns are swapped."
        return Diagnosis("transposed", message)
    return None


def _numbers(trials: list[Trial]) -> tuple[np.ndarray, np.ndarray] | None:
    """Every number returned beside the right one, if each output has the right shape."""
    got, expected = [], []
    try:
        for trial in trials:
            value, right = trial.outcome.value, _expected(trial)
            if isinstance(right, dict) and isinstance(value, dict) and value.keys() == right.keys():
                value, right = [value[name] for name in right], list(right.values())
            if sequence(right) is None:
                value, right = [as_number(value)], [as_number(right)]
            expected.append(as_array(right))
            got.append(as_array(value, expected[-1].shape))
    except Wrong:
        return None
    return np.concatenate(got, axis=None), np.concatenate(expected, axis=None)


def _arithmetic(trials: list[Trial]) -> Diagnosis | None:
    numbers = None if any(trial.check.judge for trial in trials) else _numbers(trials)
    if numbers is None:
        return None
    got, expected = numbers

    def equals(other: np.ndarray, tolerance: float = 1e-4) -> bool:
        return bool(np.allclose(got, other, rtol=tolerance, atol=tolerance))

    with np.errstate(all="ignore"):
        if len(np.unique(expected.round(3))) < _LEAST_EVIDENCE:
            return None
        for places in range(4):
            rounded = expected.round(places)
            if equals(rounded, 1e-12) and not np.allclose(rounded, expected, 1e-12, 1e-12):
                to = f"{places} decimal place{'s' * (places > 1)}" if places else "a whole number"
                message = f"Every answer is rounded to {to}. Return it unrounded."
                return Diagnosis("rounded", message)
        if equals(-expected):
            return Diagnosis("wrong_sign", "Every answer has the right size and the wrong sign.")
        largest = np.abs(expected).argmax()
        factor, offset = got[largest] / expected[largest], float(np.median(got - expected))
        if abs(factor - 1) > 1e-3 and factor and equals(expected * factor):
            message = f"Every answer is {factor:.4g} times the right one."
            return Diagnosis("constant_factor", message)
        if abs(offset) > 1e-3 and np.allclose(got - expected, offset, atol=1e-4):
            size = "large" if offset > 0 else "small"
            return Diagnosis("constant_offset", f"Every answer is too {size} by {abs(offset):.4g}.")
    return None


def _examples_only(trials: list[Trial]) -> Diagnosis | None:
    examples = [trial.passed for trial in trials if trial.check.is_example]
    others = [trial.passed for trial in trials if not trial.check.is_example]
    if not examples or not all(examples) or len(others) < 10 or 10 * sum(others) > len(others):
        return None
    message = (
        f"Your code passes the worked examples, but is wrong on {others.count(False)} of "
        f"{len(others)} other inputs, so it does not yet do what the statement describes. "
        "Follow the statement by hand on the failing call, and compare each step with your code."
    )
    return Diagnosis("examples_only", message)


def _feature(key: Key, trials: list[Trial], solution: Solution) -> Pattern | None:
    feature = telling_feature(key, trials, solution)
    if feature is None:
        return None
    wrong = sum(not trial.passed for trial in trials)
    message = (
        f"It is wrong on all {wrong} inputs where {feature}, "
        f"and right on the other {len(trials) - wrong}."
    )
    return Pattern(
        Diagnosis("fails_on_feature", message), [lambda trial: feature in input_features(trial)]
    )
