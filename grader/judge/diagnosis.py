"""Naming a known mistake from what a solution does, whatever its code looks like."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from grader.base.errors import CourseFault
from grader.base.outdated import what_changed
from grader.judge import patterns
from grader.judge.key import Key, Mistake
from grader.judge.scripts import outcomes
from grader.judge.shrinking import Failures
from grader.judge.trials import Trial, as_function, objection, try_cases
from grader.results import Diagnosis
from grader.sandbox.inside.code_rule import rule_text
from grader.sandbox.solution import CallFailed, Outcome, Remembered, Solution
from grader.values import wire
from grader.values.comparison import same
from grader.values.forms import has_nan, is_large, scalar

_LEAST_BESIDE_A_CRASH = 3


class Finding(NamedTuple):
    diagnosis: Diagnosis | None
    shown_by: Failures  # What to take a counterexample from.


def diagnose(key: Key, trials: Sequence[Trial], solution: Solution) -> Finding:
    """Names the one known mistake that fits the trials, or else a general pattern in them."""
    failures = [trial for trial in trials if not trial.passed]
    reasons = {trial.outcome.failure.reason for trial in failures if trial.outcome.failure}
    if "forbidden_import" in reasons:
        return _forbidden(failures)
    if "forbidden_code" in reasons:
        return _against_the_rules(failures)
    if "limit" in reasons:
        return Finding(None, Failures(failures))
    if outdated := _outdated(failures):
        return outdated
    evidence = [trial for trial in trials if not trial.check.property and not trial.check.raises]
    complete = len(evidence) == len(key.value_cases) and not all(t.passed for t in evidence)
    fits = [m for m in key.mistakes if m.test and _passes_test(m, solution)]
    if complete:
        fits += [m for m in key.mistakes if not m.test and _fits(key, m, evidence, frozenset())]
        fits = fits or _beside_a_crash(key, evidence)
    if len(fits) == 1:
        (mistake,) = fits
        wishes = [
            partial(wish, key, mistake)
            for wish in (_exhibits, _is_answer, _is_typical, _is_telling)
        ]
        return Finding(Diagnosis(mistake.id, mistake.hint), Failures(failures, wishes))
    is_small = not any(is_large(trial.outcome.value) for trial in evidence)
    if complete and is_small and (general := patterns.notice(key, evidence, solution)):
        return Finding(general.diagnosis, Failures(failures, general.wishes))
    return Finding(None, Failures(failures))


def _forbidden(failures: list[Trial]) -> Finding:
    refused = [
        t for t in failures if t.outcome.failure and t.outcome.failure.reason == "forbidden_import"
    ]
    package = refused[0].output
    name = "scikit-learn (sklearn)" if package == "sklearn" else package
    message = f"This exercise is to be written from scratch, so it may not call {name}."
    return Finding(Diagnosis("forbidden_import", message), Failures(refused))


def _against_the_rules(failures: list[Trial]) -> Finding:
    reasons = (trial.outcome.failure for trial in failures)
    first = next(reason for reason in reasons if reason and reason.reason == "forbidden_code")
    same_way = [trial for trial in failures if trial.outcome.failure == first]
    message = f"This is to be written without {rule_text(first.text)}"
    if first.traceback:
        message += f", but see {first.traceback[-1].label}: `{first.traceback[-1].text}`"
    return Finding(Diagnosis("forbidden_code", f"{message}."), Failures(same_way))


def _outdated(failures: list[Trial]) -> Finding | None:
    """Says what changed, if most failures come of writing for an older Python or library."""
    advice = [_what_changed(trial.outcome) for trial in failures]
    if 2 * sum(map(bool, advice)) <= len(failures):
        return None
    first = next(filter(None, advice))
    alike = [trial for trial, said in zip(failures, advice) if said == first]
    return Finding(Diagnosis("outdated_code", first), Failures(alike))


def _what_changed(outcome: Outcome) -> str:
    failure = outcome.failure
    if failure is None:
        return ""
    return what_changed(failure.text, failure.traceback[-1].text if failure.traceback else "")


def is_broken(outcome: Outcome) -> bool:
    """Whether the call failed or gave NaN."""
    return outcome.failure is not None or has_nan(outcome.value)


def _gave_no_answer(trial: Trial) -> bool:
    """Whether it gave an exception, NaN, infinity or None, any of which one slip can cause."""
    value = trial.outcome.value
    endless = isinstance(number := scalar(value), float) and math.isinf(number)
    return is_broken(trial.outcome) or not trial.passed and (value is None or endless)


def mistake_outcomes(key: Key, mistake: Mistake) -> list[list[Outcome]]:
    """What each variant of a mistake gives on the key's `value_cases`, computed once."""
    if mistake.outcomes is None:
        by_check = groupby(key.value_cases, key=lambda pair: pair[0])
        groups = [(check, [case for _, case in pairs]) for check, pairs in by_check]
        mistake.outcomes = [
            [
                one
                for check, cases in groups
                for one in outcomes(key, check, cases, Remembered(code))
            ]
            for code in mistake.variants
        ]
    return mistake.outcomes


def _passes_test(mistake: Mistake, solution: Solution) -> bool:
    assert mistake.test
    solution.begin()
    try:
        return bool(mistake.test(as_function(solution)))
    except (CallFailed, Exception):
        return False


def _fits(key: Key, mistake: Mistake, evidence: list[Trial], excused: frozenset[int]) -> bool:
    """Whether the mistake accounts for every trial, leaving out those at `excused`."""
    for variant in mistake_outcomes(key, mistake):
        pairs = [pair for i, pair in enumerate(zip(evidence, variant)) if i not in excused]
        crashes = [_gave_no_answer(trial) for trial, wrong in pairs if is_broken(wrong)]
        rest = [(trial, wrong) for trial, wrong in pairs if not is_broken(wrong)]
        if rest and 2 * sum(crashes) >= len(crashes) and all(_agrees(mistake, *p) for p in rest):
            return True
    return False


def _agrees(mistake: Mistake, trial: Trial, wrong: Outcome) -> bool:
    if trial.outcome.failure:
        return False
    if not mistake.judge:
        return same(trial.outcome.value, wrong.value, trial.check.tolerance, trial.check.unordered)
    try:
        return objection(mistake.judge, wire.plain(trial.outcome.value), trial.case) is None
    except (CallFailed, Exception):
        return False


def _beside_a_crash(key: Key, evidence: list[Trial]) -> list[Mistake]:
    """The mistakes that fit every answer given, if the other calls are few or known to crash."""
    crashed = frozenset(i for i, trial in enumerate(evidence) if _gave_no_answer(trial))
    wrong_answers = sum(not trial.passed for trial in evidence) - len(crashed)
    if not crashed or wrong_answers < _LEAST_BESIDE_A_CRASH:
        return []
    untested = [mistake for mistake in key.mistakes if not mistake.test]
    excusable = 4 * len(crashed) <= len(evidence) or any(
        crashed == {i for i, wrong in enumerate(variant) if is_broken(wrong)}
        for mistake in untested
        for variant in mistake_outcomes(key, mistake)
    )
    return [m for m in untested if _fits(key, m, evidence, crashed)] if excusable else []


def _exhibits(key: Key, mistake: Mistake, trial: Trial) -> bool:
    """Whether the mistake gives this very output."""
    if trial.check.property:
        return False
    for code in mistake.variants:
        (wrong,) = outcomes(key, trial.check, [trial.case], Remembered(code))
        if _gave_no_answer(trial) if is_broken(wrong) else _agrees(mistake, trial, wrong):
            return True
    return False


def _is_answer(key: Key, mistake: Mistake, trial: Trial) -> bool:
    """Whether it gave a value, which says more than a crash where the mistake can give both."""
    return not _gave_no_answer(trial)


def _is_typical(key: Key, mistake: Mistake, trial: Trial) -> bool:
    """Whether every form of the mistake fails here, as on a case that the hint is about."""
    tried = (
        try_cases(key, trial.check, [trial.case], Remembered(code)) for code in mistake.variants
    )
    try:
        return not any(wrong.passed for (wrong,) in tried)
    except CourseFault:
        return False


def _is_telling(key: Key, mistake: Mistake, trial: Trial) -> bool:
    """Whether no other known mistake gives the same value."""
    if trial.check.property or trial.check.judge or _gave_no_answer(trial):
        return True
    return not any(_exhibits(key, other, trial) for other in key.mistakes if other is not mistake)
