"""One solution against one key: running the checks, scoring them, and explaining a failure."""

import hashlib
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from grader.judge.counterexamples import describe, illustrate
from grader.judge.diagnosis import diagnose
from grader.judge.key import Check, Key
from grader.judge.shrinking import shrink
from grader.judge.trials import Trial, try_cases
from grader.results import CheckResult, Counterexample, Diagnosis, tidy
from grader.sandbox.solution import Solution

_MOST_LIMITS = 2  # After this many hangs or crashes the other checks are not worth the wait.
_NO_RETURN = "Does every path through your code end in a `return`?"


@dataclass
class Attempt:
    """The trials of each check that had cases. None means that it was not run."""

    key: Key
    trials: dict[Check, list[Trial] | None] = field(default_factory=dict)

    @property
    def all_trials(self) -> list[Trial]:
        return [trial for trials in self.trials.values() for trial in trials or ()]

    def passes(self, check: Check) -> bool:
        """Whether the check was run and no case failed. One with no cases here passes."""
        trials = self.trials.get(check, [])
        return trials is not None and all(trial.passed for trial in trials)

    @property
    def passed(self) -> bool:
        return all(map(self.passes, self.trials))

    @property
    def share(self) -> Fraction:
        """The part of the points that these trials leave standing."""
        earned = sum(check.points for check in self.key.checks if self.passes(check))
        return Fraction(earned) / sum(check.points for check in self.key.checks)


def attempt(key: Key, solution: Solution, secret: bool = False) -> Attempt:
    """Tries a solution on each check's public cases, or else on its secret ones."""
    result, limits, ever_passed = Attempt(key), 0, False
    for check in key.checks:
        cases = check.secret_cases if secret else check.cases
        if not cases:
            continue
        if limits >= _MOST_LIMITS or (limits and not ever_passed):
            result.trials[check] = None
            continue
        solution.begin()
        trials = result.trials[check] = try_cases(key, check, cases, solution)
        limits += any(trial.outcome.hit_limit for trial in trials)
        ever_passed = ever_passed or any(trial.passed for trial in trials)
    return result


def explain(public: Attempt, solution: Solution) -> tuple[Diagnosis | None, Counterexample]:
    """Names the mistake if it can, and finds a small case that shows it."""
    diagnosis, failures = diagnose(public.key, public.all_trials, solution)
    counterexample = illustrate(public.key, shrink(public.key, failures, solution))
    is_said = diagnosis and "`return`" in diagnosis.message
    if counterexample.got == "None" and not is_said and not _may_be_none(public):
        counterexample.message = f"{counterexample.message} {_NO_RETURN}".strip()
    return diagnosis, counterexample


def _may_be_none(public: Attempt) -> bool:
    """Whether None is the right answer to some case, so that it may have been meant."""
    answers = (trial.case.expected for trial in public.all_trials if not trial.check.raises)
    return any(answer is not None and answer.value is None for answer in answers)


def behaviour(public: Attempt) -> str:
    """A digest that is equal for solutions that fail the same cases with the same outputs."""
    outputs = ["" if trial.passed else trial.output for trial in public.all_trials]
    return hashlib.sha256(ascii(outputs).encode()).hexdigest()[:12]


@lru_cache(maxsize=256)
def _worths(checks: tuple[Check, ...], points: Fraction) -> list[float]:
    """Each check's share of `points`, rounded so that the shares add up exactly."""
    total, so_far, worths = sum(check.points for check in checks), Fraction(), []
    for check in checks:
        before, so_far = so_far, so_far + check.points * points / total
        worths.append(tidy(tidy(float(so_far)) - tidy(float(before))))
    return worths


def check_results(public: Attempt, secret: Attempt, points: Fraction) -> list[CheckResult]:
    """Each check's verdict, and what it earns of `points`."""
    key, results = public.key, []
    for check, worth in zip(key.checks, _worths(tuple(key.checks), points)):
        passed = public.passes(check) and secret.passes(check)
        result = CheckResult(check.name, "passed" if passed else "failed", worth * passed, worth)
        if not check.cases:
            result.hidden = True
        elif (trials := public.trials[check]) is None:
            result.status = "not_run"
        else:
            failures = [trial for trial in trials if not trial.passed]
            result.cases, result.failed_cases = len(trials), len(failures)
            if failures:
                result.failure, result.hint = describe(key, failures[0]), check.hint
            elif not passed:
                result.hint = "It passed the cases that you can see, and failed a hidden one."
        results.append(result)
    return results
