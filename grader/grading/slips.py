"""The last step of grading: repairs for the wrong exercises, and the marks that slips keep."""

from collections.abc import Collection

from grader.base.errors import GraderError
from grader.base.text import points
from grader.course.ready import ReadyAssignment
from grader.grading.imported.exercises import beside_their_data
from grader.grading.shortcuts import first_plan
from grader.judge.key import Key
from grader.results import ExerciseResult, Result, tidy
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission
from grader.submission.program import Program

_AGAINST_THE_RULES = ("forbidden_import", "forbidden_code")
_MORE_IN_GRADING = "Grading tries more repairs than a handout can, and may give more credit."


def may_have_slips(result: Result, assignment: ReadyAssignment) -> list[ExerciseResult]:
    """The exercises that ran and were wrong. None, if the search is turned off."""
    if not assignment.settings.repair:
        return []
    return [
        exercise
        for exercise in result.exercises
        if exercise.id in assignment.code
        and exercise.status == "failed"
        and exercise.checks
        and exercise.defined_at
        and not (exercise.diagnosis and exercise.diagnosis.id in _AGAINST_THE_RULES)
    ]


def add_slips(
    result: Result,
    submission: Submission,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
    kept: Collection[str] = (),
) -> None:
    """Gives each wrong exercise its repair, if it has one, and raises its mark if that is due."""
    wrong = [exercise for exercise in may_have_slips(result, assignment) if exercise.id not in kept]
    if not wrong:
        return
    program = Program(beside_their_data(submission, assignment), assignment.settings.file)
    for exercise in wrong:
        try:
            _examine(exercise, result, program, assignment, sandbox)
        except GraderError:
            raise
        except Exception as error:  # The verdict stands, whatever became of the search.
            what = f"{exercise.id} has the mark of its checks ({type(error).__name__})."
            result.flags.append(f"The search for slips failed: {what}")
    result.score = tidy(sum(exercise.score for exercise in result.exercises))


def _examine(
    exercise: ExerciseResult,
    result: Result,
    program: Program,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
) -> None:
    from grader.repair import credit, finder, symptoms  # Right work never loads these.

    keys = {id: ready.key for id, ready in assignment.code.items() if isinstance(ready.key, Key)}
    if exercise.id not in keys or keys[exercise.id].is_variable or not exercise.defined_at:
        return
    key = keys[exercise.id]
    helpers = [id for id in assignment.code[key.id].helpers if id in keys]
    wrong = [other.id for other in result.exercises if other.status != "passed"]
    loans = {id: reference for id in exercise.carried_from if (reference := keys[id].reference)}
    others = [id for id in helpers if id in loans or id not in wrong or id in exercise.fix_first]
    home, plan = exercise.defined_at.file, first_plan(assignment)
    patient = finder.Patient(program, home, key, sandbox, others, loans, plan)
    mended = None
    if not exercise.fix_first:
        if mended := finder.find_repair(patient):
            exercise.repair, mended.repair.shown = mended.repair, assignment.show_repairs
        else:
            exercise.first_wrong = symptoms.first_wrong(patient, exercise)
    if not assignment.partial_credit:
        return
    earned = [credit.for_repair(patient, mended)] if mended else []
    if not earned or earned[0].slips != 1:
        earned.append(credit.for_diagnosis(patient, exercise))
    best = max(earned, key=lambda one: one.share(assignment.partial_credit))
    _raise_mark(exercise, best.share(assignment.partial_credit), best.reason)
    if not key.reference and best.slips != 1:
        exercise.credit = f"{exercise.credit} {_MORE_IN_GRADING}".strip()


def _raise_mark(exercise: ExerciseResult, share: float, reason: str) -> None:
    checked, percent = points(exercise.score), min(round(100 * share), 99)
    kept = tidy(exercise.max_score * percent / 100)
    if exercise.score < kept < exercise.max_score:
        exercise.score = kept
        exercise.credit = (
            f"The checks gave {checked}. Work with {reason} keeps {percent}% of the points."
        )
    elif share:
        exercise.credit = (
            f"The checks gave {checked}, no less than the {percent}% that work with {reason} keeps."
        )
    elif exercise.repair:
        exercise.credit = f"The checks gave {checked}. The repair is too large to count as a slip."
