"""`grader.check` on an Otter question: its visible tests, run on the notebook's live variables."""

from typing import Any

from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.course.course import Course
from grader.grading.imported.marks import exercise_result
from grader.grading.imported.trial import Verdict
from grader.results import ExerciseResult
from grader.sandbox.inside.imported import checks


def check_live(course: Course, ids: list[str], names: dict[str, Any]) -> list[ExerciseResult]:
    """The results on the visible tests alone, out of their points."""
    results = [_result(course, id, names) for id in ids]
    if not any(result.checks for result in results):
        raise GraderError("This can be judged only in grading.")
    return [result for result in results if result.checks]


def _result(course: Course, id: str, names: dict[str, Any]) -> ExerciseResult:
    key = course.imported_key(id)
    spec = key.exercises[id]
    if key.suite.tool != "otter":
        command = f"grader check FILE -a {spec.suite} --course {course.root}"
        raise GraderError(f"The tests of {id} run on a saved file. In a terminal: {command}")
    spec = replace(spec, tests=[test for test in spec.tests if not test.hidden])
    spec.all_or_nothing &= bool(spec.tests)
    verdicts = {}
    for number, test in enumerate(spec.tests):
        done = checks.run("doctest" if key.suite.doctests else "function", test.code, names, None)
        if done.got == "KeyboardInterrupt":
            raise KeyboardInterrupt
        verdicts[number] = Verdict(done, [], secret=False)
    return exercise_result(spec, spec.points, verdicts)
