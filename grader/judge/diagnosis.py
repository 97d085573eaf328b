"""Naming a known mistake from what a solution does, whatever its code looks like."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from grader.judge import patterns
from grader.judge.compare import same
from grader.judge.trials import Trial, as_function, objection, outcomes
from grader.judge.values import has_nan
from grader.key import Key, Mistake
from grader.results import Diagnosis
from grader.sandbox import wire
from grader.solution import CallFailed, Outcome, Solution, Trusted


class Finding(NamedTuple):
    diagnosis: Diagnosis | None
    shown_by: list[Trial]  # The failures to take a counterexample from.


def diagnose(key: Key, trials: Sequence[Trial], solution: Solution) -> Finding:
    failures = [trial for trial in trials if not trial.passed]
    reasons = {trial.outcome.failure.reason for trial in failures if trial.outcome.failure}
    if "forbidden_import" in reasons:
        return _forbidden(failures)
    if "limit" in reasons:
        return Finding(None, failures)
    evidence = [trial for trial in trials if not trial.check.property and not trial.check.raises]
    complete = len(evidence) == len(key.value_cases) and not all(t.passed for t in evidence)
    fits = [m for m in key.mistakes if m.test and _passes_test(m, solution)]
    if complete:
        fits += [m for m in key.mistakes if not m.test and _fits(key, m, evidence, frozenset())]
    if len(fits) == 1:
        return Finding(Diagnosis(fits[0].id, fits[0].hint), failures)
    if complete and not fits and (finding := _beside_a_crash(key, evidence)):
        return finding
    return Finding(patterns.notice(evidence) if complete else None, failures)


def _forbidden(failures: list[Trial]) -> Finding:
    refused = [t for t in failures if t.outcome.failure and not t.outcome.failure.kinds]
    refused = [t for t in refused if t.outcome.failure and t.outcome.failure.reason != "limit"]
    assert refused[0].outcome.failure
    package = refused[0].outcome.failure.text
    name = "scikit-learn (sklearn)" if package == "sklearn" else package
    message = f"This exercise is to be written from scratch, so it may not call {name}."
    return Finding(Diagnosis("forbidden_import", message), refused)


def is_broken(outcome: Outcome) -> bool:
    return outcome.failure is not None or has_nan(outcome.value)


def mistake_outcomes(key: Key, mistake: Mistake) -> list[list[Outcome]]:
    if mistake.outcomes is None:
        by_check = groupby(key.value_cases, key=lambda pair: pair[0])
        groups = [(check, [case for _, case in pairs]) for check, pairs in by_check]
        mistake.outcomes = [
            [one for check, cases in groups for one in outcomes(key, check, cases, Trusted(code))]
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
        crashes = [is_broken(trial.outcome) for trial, wrong in pairs if is_broken(wrong)]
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


def _beside_a_crash(key: Key, evidence: list[Trial]) -> Finding | None:
    """One mistake in the values, where a second known one explains every crash."""
    crashed = frozenset(i for i, trial in enumerate(evidence) if is_broken(trial.outcome))
    failures = [t for i, t in enumerate(evidence) if not t.passed and i not in crashed]
    if not crashed or len(failures) < 3:
        return None
    untested = [mistake for mistake in key.mistakes if not mistake.test]
    explained = any(
        crashed == {i for i, wrong in enumerate(variant) if is_broken(wrong)}
        for mistake in untested
        for variant in mistake_outcomes(key, mistake)
    )
    fits = [m for m in untested if _fits(key, m, evidence, crashed)] if explained else []
    return Finding(Diagnosis(fits[0].id, fits[0].hint), failures) if len(fits) == 1 else None
