"""Validating imported exercises: the solution must pass their tests, and the starter should not."""

from collections.abc import Sequence

from grader.base.errors import GraderError
from grader.course.access import open_sandbox
from grader.course.course import Course
from grader.course.imported import FILES, TOOL_NAMES, ImportedKey
from grader.grading.imported.exercises import run_all
from grader.instructor.importing.solution_run import SolutionRun, as_submission
from grader.instructor.validation.findings import ExerciseFindings
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission


def imported_findings(course: Course, ids: Sequence[str]) -> dict[str, ExerciseFindings]:
    """The findings for those of `ids` that are imported."""
    found: dict[str, ExerciseFindings] = {}
    for id in filter(course.is_imported, ids):
        if id not in found:
            key = course.imported_key(id)
            key.require_packages()
            with open_sandbox(course) as sandbox:
                found |= _findings(key, solution_of(course, key), sandbox)
    return found


def solution_of(course: Course, key: ImportedKey) -> Submission:
    """The solution that was imported with the tests."""
    folder = course.root / "rubrics" / key.suite.name / FILES
    try:
        return as_submission({name: (folder / name).read_bytes() for name in key.suite.solution})
    except OSError as error:
        raise GraderError(f"Cannot read {error.filename}. Import its source again.") from None


def _findings(
    key: ImportedKey, solution: Submission, sandbox: Sandbox
) -> dict[str, ExerciseFindings]:
    found = {id: ExerciseFindings(id, imported=TOOL_NAMES[key.suite.tool]) for id in key.exercises}
    for spec, test, how in SolutionRun(solution, key, sandbox).failures():
        found[spec.id].faults.append(f'The solution fails "{test.name}": {how}')
    starter = as_submission({name: text.encode() for name, text in key.suite.starters.items()})
    for part in run_all(starter, key, sandbox):
        for spec in part.specs:
            if score := part.result(spec.id, spec.points).score:
                found[spec.id].remark = f"The untouched starter earns {score:g} of its points."
    return found
