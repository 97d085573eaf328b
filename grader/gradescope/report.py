"""A result in Gradescope's form. Nothing visible tells how a hidden check went.

No test is `hidden`: while one is, Gradescope never shows the student their total.
"""

import textwrap

from msgspec.structs import replace

from grader.base.text import count, harmless
from grader.report import terminal
from grader.results import CheckResult, ExerciseResult, Result, tidy

Test = dict[str, object]  # An entry of results.json.


def for_gradescope(result: Result) -> dict[str, object]:
    """The content of results.json."""
    shown = {exercise.id: _public_part(exercise) for exercise in result.exercises}
    tests: list[Test] = []
    for exercise in result.exercises:
        public = shown[exercise.id]
        public.carried_from = [id for id in public.carried_from if shown[id].status != "passed"]
        own = _tests(exercise, public, bool(result.refusal))
        tests += map(_as_bonus, own) if exercise.bonus else own
    faulty = any(exercise.status == "grader_error" for exercise in result.exercises)
    return {
        "score": result.score,
        "output": harmless("\n".join(_remarks(result, faulty))),
        "tests": tests,
        **({"leaderboard": board} if (board := _leaderboard(result)) else {}),
        "extra_data": {"status": "grader_error" if faulty else "graded", "sandbox": result.sandbox},
    }


def _as_bonus(test: Test) -> Test:
    return (
        test | {"name": f"{test['name']} (bonus)"} | ({"max_score": 0} if "score" in test else {})
    )


def _leaderboard(result: Result) -> list[dict[str, object]]:
    """A column for each score that is ranked. Gradescope sorts downwards, unless told "asc"."""
    return [
        {"name": f"{exercise.title}: {measure.name}", "value": measure.value}
        | ({} if measure.higher_is_better else {"order": "asc"})
        for exercise in result.exercises
        if (measure := exercise.measure) and measure.on_leaderboard
    ]


def for_staff(result: Result) -> str:
    """What students must not see. It is printed, since only staff can read the output."""
    faults = [f"{e.id}: {e.message}" for e in result.exercises if e.status == "grader_error"]
    repairs = [f"Repair of {e.id}:\n{e.repair.diff}" for e in result.exercises if e.repair]
    return harmless("\n".join([*faults, *result.flags, *repairs]))


def _public_part(exercise: ExerciseResult) -> ExerciseResult:
    checks = [check for check in exercise.checks if not check.hidden]
    if len(checks) == len(exercise.checks):
        return replace(exercise)
    passed = all(check.status == "passed" for check in checks)
    return replace(
        exercise,
        checks=checks,
        status="passed" if passed else "failed",
        repair=None if passed else exercise.repair,
        credit="",
        score=tidy(sum(check.score for check in checks)),
        max_score=tidy(sum(check.max_score for check in checks)),
        message="",
    )


def _tests(exercise: ExerciseResult, public: ExerciseResult, refused: bool) -> list[Test]:
    name = exercise.id
    if exercise.status == "grader_error":
        said = _feedback(replace(exercise, message=""))
        return [_test(f"{name}: not marked (grader_error)", said) | {"status": "failed"}]
    hidden = [check for check in exercise.checks if check.hidden]
    said = "" if refused else _feedback(public)
    if hidden:
        said = f"{said}\nThis leaves out {count(len(hidden), 'hidden check')}.".lstrip("\n")
    visible = [_test(name, said) | _marks(public)] if public.checks or not hidden else []
    kept = tidy(exercise.score - sum(check.score for check in exercise.checks))
    if hidden and exercise.credit and kept > 0:  # How much it adds depends on the hidden checks.
        credit = _test(f"{name}: credit for a slip", exercise.credit, "after_published")
        visible.append(credit | {"score": kept, "max_score": 0, "status": "passed"})
    return visible + [
        _test(f"{name}: {check.name}", "", "after_published") | _marks(check) for check in hidden
    ]


def _feedback(exercise: ExerciseResult) -> str:
    """What `grader check` prints between the exercise's heading and the total."""
    alone = Result(student="", score=0, max_score=0, exercises=[exercise])
    lines = terminal.render(alone, colour=False).split("\n")
    return textwrap.dedent("\n".join(lines[1:-1])).strip()


def _test(name: str, output: str, visibility: str = "visible") -> Test:
    text: Test = {"name_format": "text", "output_format": "text"}
    return {"name": name, "output": output, "visibility": visibility, **text}


def _marks(part: ExerciseResult | CheckResult) -> Test:
    status = "passed" if part.status == "passed" else "failed"
    return {"score": part.score, "max_score": part.max_score, "status": status}


def _remarks(result: Result, faulty: bool) -> list[str]:
    remarks = [result.refusal] if result.refusal else []
    if faulty:
        remarks.append("Part of this could not be marked, so the score is not final.")
    remarks += [f"{adjustment.reason}." for adjustment in result.adjustments]
    remarks += [f"{n.place.label}: {n.message}" if n.place else n.message for n in result.notes]
    return remarks + ([f"Your code printed:\n{result.log}"] if result.log.strip() else [])
