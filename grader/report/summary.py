"""The little of a result that the class page and grades.csv need."""

from msgspec import Struct

from grader.base.text import shorten, signed
from grader.report import advice
from grader.results import ExerciseResult, Measure, Result, Status

_LIMIT = 400  # Characters kept of any one text.


class ExerciseSummary(Struct, omit_defaults=True, gc=False):
    id: str
    status: Status  # The grader's verdict, whatever a person marked.
    state: str  # As `advice.state`.
    score: float | None  # None while nobody has judged the work.
    max_score: float
    is_manual: bool = False
    message: str = ""  # Of a grader_error.
    mistake: str = ""
    hint: str = ""
    behaviour: str = ""  # Only where no mistake was named.
    example: tuple[str, str, str] | None = None  # Of that behaviour: call, got, expected.
    failed_checks: tuple[str, ...] = ()
    repair: str = ""  # Its group.
    change: tuple[str, str] | None = None  # That repair's summary and diff.
    measure: Measure | None = None


class Summary(Struct, kw_only=True):
    format: int = 1
    student: str
    name: str
    score: float
    max_score: float
    automatic_score: float | None
    exercises: list[ExerciseSummary]
    refusal: str
    flags: list[str]
    adjustments: list[str]
    sandbox: str

    def ids_in_state(self, state: str) -> list[str]:
        return [exercise.id for exercise in self.exercises if exercise.state == state]

    @property
    def has_score(self) -> bool:
        """False if none of the work has been judged."""
        return bool(self.score) or any(exercise.score is not None for exercise in self.exercises)

    @property
    def status(self) -> str:
        if self.ids_in_state("grader_error"):
            return "grader_error"
        if self.refusal:
            return "refused"
        return "unmarked" if self.ids_in_state("unmarked") else "graded"


def summarise(result: Result) -> Summary:
    """Cuts a result down to what a batch keeps in memory."""
    return Summary(
        student=result.student,
        name=shorten(result.name, _LIMIT),
        score=result.score,
        max_score=result.max_score,
        automatic_score=result.automatic_score,
        exercises=[_exercise(exercise) for exercise in result.exercises],
        refusal=shorten(result.refusal, _LIMIT),
        flags=[shorten(flag, _LIMIT) for flag in result.flags[:20]],
        adjustments=[f"{change.reason} ({signed(change.points)})" for change in result.adjustments],
        sandbox=result.sandbox,
    )


def _exercise(exercise: ExerciseResult) -> ExerciseSummary:
    score = exercise.score if advice.has_score(exercise) else None
    summary = ExerciseSummary(
        exercise.id, exercise.status, advice.state(exercise), score, exercise.max_score
    )
    summary.is_manual = exercise.kind == "manual"
    summary.measure = exercise.measure
    if exercise.status == "grader_error":
        summary.message = shorten(exercise.message, _LIMIT)
    if exercise.status != "failed":
        return summary
    summary.failed_checks = tuple(c.name for c in exercise.checks if c.status == "failed")
    if repair := exercise.repair:
        summary.repair = repair.group
        summary.change = (shorten(repair.summary, _LIMIT), shorten(repair.diff, 4 * _LIMIT))
    if exercise.diagnosis:
        summary.mistake = exercise.diagnosis.id
        summary.hint = shorten(exercise.diagnosis.message, _LIMIT)
    else:
        summary.behaviour = exercise.behaviour
        if exercise.behaviour and (failure := advice.shown_failure(exercise)):
            call, got = shorten(failure.call, _LIMIT), shorten(failure.got, _LIMIT)
            summary.example = (call, got, shorten(failure.expected, _LIMIT))
    return summary
