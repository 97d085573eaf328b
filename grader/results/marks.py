"""What people add to an automatic result: overrides, comments, manual items and penalties."""

from msgspec import Struct
from msgspec.structs import replace

from grader.results import Adjustment, ExerciseResult, Result, tidy

CHANGED_SINCE = "The submission has changed since this was marked: "


class Override(Struct, omit_defaults=True):
    score: float | None = None
    comment: str = ""
    digest: str = ""  # Of the submission that the person saw.


def automatic(exercise: ExerciseResult) -> ExerciseResult:
    """The exercise as the grader left it."""
    score = exercise.score if exercise.automatic_score is None else exercise.automatic_score
    return replace(exercise, score=tidy(score), automatic_score=None, comment="")


def marked(result: Result, overrides: dict[str, Override], penalties: list[Adjustment]) -> Result:
    """`result` with these marks in place of any that it had."""
    own = [automatic(exercise) for exercise in result.exercises]
    exercises = [_overridden(exercise, overrides.get(exercise.id)) for exercise in own]
    score = sum(exercise.score for exercise in exercises)
    max_score = tidy(sum(exercise.max_score for exercise in exercises))
    adjustments = []
    for penalty in penalties:
        points = min(score, max_score * penalty.percent / 100)
        adjustments.append(replace(penalty, points=tidy(-points)))
        score -= points
    changed = adjustments or any(exercise.automatic_score is not None for exercise in exercises)
    return replace(
        result,
        exercises=exercises,
        score=tidy(score),
        max_score=max_score,
        automatic_score=tidy(sum(exercise.score for exercise in own)) if changed else None,
        adjustments=adjustments,
        flags=_flags(result, overrides),
    )


def _overridden(exercise: ExerciseResult, override: Override | None) -> ExerciseResult:
    if override is None:
        return exercise
    exercise = replace(exercise, comment=override.comment)
    if override.score is None:
        return exercise
    score = tidy(min(override.score, exercise.max_score))
    return replace(exercise, score=score, automatic_score=exercise.score)


def _flags(result: Result, overrides: dict[str, Override]) -> list[str]:
    flags = [flag for flag in result.flags if not flag.startswith(CHANGED_SINCE)]
    graded = [exercise.id for exercise in result.exercises]
    stale = [id for id in graded if id in overrides and overrides[id].digest != result.digest]
    return [*flags, f"{CHANGED_SINCE}{', '.join(stale)}."] if stale else flags
