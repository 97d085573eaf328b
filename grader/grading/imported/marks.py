"""From the verdicts of imported tests to results."""

from collections.abc import Mapping
from fractions import Fraction

from grader.course.imported import ImportedSpec, ImportedTest
from grader.grading.imported.trial import Verdict
from grader.results import CheckResult, Counterexample, ExerciseResult, Reason, tidy
from grader.sandbox.inside.imported.messages import Done
from grader.values import wire

_REASONS: dict[str, Reason] = {"wrong": "wrong_value", "raised": "exception"}
_MOST_SHOWN = 1200
_STDERR = "Anything on standard error, a warning included, fails an nbgrader test."
_NOT_REACHED = Verdict(Done("stopped", "was never reached"), [], secret=False)


def exercise_result(
    spec: ImportedSpec, points: Fraction, verdicts: Mapping[int, Verdict]
) -> ExerciseResult:
    """Scores an exercise that is worth `points`. `verdicts` are by the number of the test."""
    scale = float(points / spec.points) if spec.points else 0.0
    checks, score, faults = [], 0.0, []
    for number, test in enumerate(spec.tests):
        verdict = verdicts.get(number, _NOT_REACHED)
        got = _earned(test, verdict.done)
        passed = verdict.done.outcome == "passed" and got == test.points
        share = 0 if spec.all_or_nothing else scale
        score += got * share
        check = CheckResult(
            test.name,
            "passed" if passed else "failed",
            tidy(got * share),
            tidy(test.points * share),
            test.hidden,
        )
        if not passed and not test.hidden:
            check.hint = test.hint
            check.failure = None if verdict.secret else _counterexample(verdict)
        if not passed and test.fault:
            faults.append(f'The course\'s own solution fails "{test.name}", so it is no fair test.')
        checks.append(check)
    all_passed = all(check.status == "passed" for check in checks)
    if spec.all_or_nothing:
        checks.append(_all_together(checks, points))
        score = checks[-1].score
    result = ExerciseResult(spec.id, "failed", tidy(score), tidy(float(points)), spec.title)
    result.checks = checks
    if all_passed or points and result.score == result.max_score:
        result.status = "passed"
        for check in checks:  # A test with no points may have failed. The list of checks says so.
            check.failure = None
    elif faults:
        result.status, result.message = "grader_error", faults[0]
    else:
        result.counterexample = next(filter(None, (check.failure for check in checks)), None)
        result.message = _summary(checks)
    return result


def _earned(test: ImportedTest, done: Done) -> float:
    """A test that sets its own score keeps that, within its points, even if it then fails."""
    if done.score is not None and done.outcome in ("passed", "wrong", "raised"):
        return min(done.score, test.points) if done.score > 0 else 0
    return test.points if done.outcome == "passed" else 0


def _all_together(checks: list[CheckResult], points: Fraction) -> CheckResult:
    """It holds the points, so that no public test's score tells how a hidden one went."""
    passed, worth = all(check.status == "passed" for check in checks), tidy(float(points))
    hidden = any(check.hidden for check in checks)
    status = "passed" if passed else "failed"
    return CheckResult("All of these together", status, worth * passed, worth, hidden)  # type: ignore[arg-type]


def _summary(checks: list[CheckResult]) -> str:
    public = [check for check in checks if not check.hidden]
    if any(check.status != "passed" for check in public):
        return ""
    return "It passed every test that you can see, and failed a hidden one." * bool(public) or (
        "It failed a hidden test."
    )


def _counterexample(verdict: Verdict) -> Counterexample | None:
    done = verdict.done
    if done.outcome == "passed":  # It gave itself part of the points.
        return None
    call, expected, got = (
        wire.clean(text[:_MOST_SHOWN]).rstrip() for text in (done.call, done.expected, done.got)
    )
    reason = _REASONS.get(done.outcome, "limit")
    shown = Counterexample(call or "The test", expected, got, reason, traceback=verdict.places)
    if done.outcome == "stderr":
        shown.got, shown.message = f"wrote to standard error: {got}", _STDERR
    elif done.outcome == "skipped":
        shown.got = "was skipped"
    return shown
