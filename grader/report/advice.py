"""What a student is told about a result, in the same words in the terminal and on the page."""

from msgspec import Struct

from grader.base.text import count, listed
from grader.results import CheckResult, Counterexample, ExerciseResult, Note, Place, Repair, Result

_SYNTAX_WORDS = ("syntax error", "syntaxerror", "indentationerror", "taberror")


class FirstFix(Struct):
    """The one thing to fix first."""

    subject: str
    message: str
    exercise: str = ""
    place: Place | None = None


def first_fix(result: Result) -> FirstFix | None:
    """A refusal, else a syntax error, else the first lost exercise that waits on no other."""
    if result.refusal:
        return FirstFix("your hand-in", result.refusal)
    lost = {exercise.id: exercise for exercise in result.exercises if _is_fixable(exercise)}
    if not lost:
        return None
    for note in result.notes:
        if _is_syntax_error(note):
            return FirstFix("a syntax error", note.message, place=note.place)
    attempted = [exercise for exercise in lost.values() if exercise.status == "failed"]
    exercise = _root_cause((attempted or list(lost.values()))[0], lost)
    return FirstFix(exercise.id, _reason(exercise), exercise.id, exercise.defined_at)


def state(exercise: ExerciseResult) -> str:
    """The status, or "unmarked" or "marked" where a person has the last word."""
    if exercise.automatic_score is not None:
        return "marked"
    if exercise.kind == "manual":
        return "marked" if exercise.score else "unmarked"
    return exercise.status


def has_score(exercise: ExerciseResult) -> bool:
    """False where a zero would only mean that nobody has judged the work."""
    return state(exercise) not in ("grader_error", "unmarked")


def waiting_points(result: Result) -> float:
    """What the work that nobody has judged is worth."""
    return sum(exercise.max_score for exercise in result.exercises if not has_score(exercise))


def is_judged(result: Result) -> bool:
    """False where the total would only mean that none of the work has been judged."""
    return bool(result.score) or any(map(has_score, result.exercises))


def shown_failure(exercise: ExerciseResult) -> Counterexample | None:
    """The smallest failing call, or else the first one in a check that is not hidden."""
    if exercise.status != "failed":
        return None
    failures = (check.failure for check in exercise.checks if not check.hidden)
    return exercise.counterexample or next(filter(None, failures), None)


def hints(exercise: ExerciseResult) -> list[str]:
    """The diagnosis, or without one the hint of the first failed check that has one."""
    if exercise.diagnosis:
        return [exercise.diagnosis.message]
    failed = [check for check in exercise.checks if check.status == "failed"]
    return [check.hint for check in failed if check.hint and not check.hidden][:1]


def explanations(exercise: ExerciseResult) -> list[str]:
    """Sentences on why the exercise has its status, apart from any failing call."""
    said = []
    if state(exercise) == "grader_error":
        said.append(
            "The grader could not mark this. That is not your fault and not a zero: "
            "please tell your instructor."
        )
    elif state(exercise) == "unmarked":
        said.append("A person will mark this.")
    elif exercise.message:
        said.append(exercise.message)
    if exercise.carried_from:
        outcome = "passes" if exercise.status == "passed" else "was marked"
        said.append(
            f"Error carried forward: this {outcome} with a correct "
            f"{listed(exercise.carried_from)} in place of yours, so that fault costs you only once."
        )
    if exercise.fix_first:
        said.append(f"Fix {listed(exercise.fix_first)} first: this may fail only because of that.")
    return said


def repair_heading(repair: Repair) -> str:
    """The sentence before a repair's lines."""
    if len(repair.slips) == 1:
        return "One change here makes every check pass:"
    return f"Changes in these {len(repair.slips)} places make every check pass:"


def verb(failure: Counterexample, kind: str = "code") -> str:
    """The word between a call and what came of it."""
    if kind == "question":
        return "answered"
    if failure.call.isidentifier() and failure.reason == "wrong_value":  # A variable.
        return "is"
    verbs = {"wrong_value": "returned", "exception": "raised", "forbidden_code": "ran"}
    return verbs.get(failure.reason, "stopped")


def check_detail(check: CheckResult) -> str:
    """A few words on how many of a check's cases ran and failed."""
    if check.status == "not_run":
        return "not run"
    if check.hidden:
        return "hidden"
    if check.cases > 1 and check.failed_cases:
        return f"{check.failed_cases} of {check.cases} cases failed"
    return count(check.cases, "case") if check.cases > 1 else ""


def _is_fixable(exercise: ExerciseResult) -> bool:
    if exercise.bonus and exercise.status == "missing":
        return False
    lost_points = exercise.automatic_score is None or exercise.score < exercise.max_score
    return exercise.kind != "manual" and exercise.status in ("failed", "missing") and lost_points


def _is_syntax_error(note: Note) -> bool:
    return any(word in note.message.lower() for word in _SYNTAX_WORDS)


def _root_cause(exercise: ExerciseResult, lost: dict[str, ExerciseResult]) -> ExerciseResult:
    """Follows wrong helpers down to one that depends on no other lost exercise."""
    seen = {exercise.id}
    while helpers := [
        name
        for name in exercise.fix_first + exercise.carried_from
        if name in lost and name not in seen
    ]:
        exercise = lost[helpers[0]]
        seen.add(exercise.id)
    return exercise


def _reason(exercise: ExerciseResult) -> str:
    if exercise.diagnosis:
        return exercise.diagnosis.message
    if exercise.repair and exercise.repair.slips:
        slip = exercise.repair.slips[0]
        return f"{slip.place.label}: {slip.message}"
    if exercise.message:
        return exercise.message
    if exercise.status == "missing":
        return "There is no answer to it yet."
    failure = shown_failure(exercise)
    if failure is None:
        return "It fails at least one check."
    if failure.reason != "wrong_value":
        return f"It {'raised' if failure.reason == 'exception' else 'stopped:'} {failure.got}"
    if exercise.kind == "question":
        return failure.message or "That is not the answer. Go through your working again."
    if failure.call.isidentifier():
        return failure.message or "Its value is not the one that the question asks for."
    return "It gives a wrong answer. Work the failing call by hand, then trace your code on it."
