"""What people add to an automatic result: marks, rubric items, comments and penalties."""

from msgspec import Struct
from msgspec.structs import replace

from grader.results import Adjustment, ExerciseResult, Result, RubricItem, counted, tidy

CHANGED_SINCE = "The submission has changed since this was marked: "
REWEIGHTED = "The points have changed since this was marked, so check the mark: "
DISPUTED = "Two markers disagree, and `grader mark` shows both marks: "
OWN_FLAGS = (CHANGED_SINCE, REWEIGHTED, DISPUTED)
# A decision on a flag is kept as a mark under this and the flag's cause. It changes the total.
ABOUT_A_FLAG = "flag:"


class Override(Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A person's decision on one exercise. With no score and no items, the automatic one stands."""

    score: float | None = None  # Given outright, whatever the items add up to.
    comment: str = ""
    digest: str = ""  # Of the submission that the person saw.
    answer: str = ""  # For a manual item, the digest of the answer that they saw.
    out_of: float | None = None  # What the exercise was worth then.
    items: list[RubricItem] = []
    by: str = ""
    at: str = ""  # ISO 8601.
    rival: "Override | None" = None  # Another copy's mark, after a merge that could not choose.

    @property
    def decision(self) -> tuple[float | None, str, tuple[str, ...]]:
        """What was decided, apart from who did so and when."""
        return self.score, self.comment, tuple(sorted(item.id for item in self.items))

    @property
    def items_named(self) -> set[str]:
        """The ids of its items, and of its rival's."""
        return {item.id for item in self.items} | (self.rival.items_named if self.rival else set())

    def points(self, exercise: ExerciseResult) -> float | None:
        """The score that it gives the exercise, or None if it gives none."""
        if self.score is not None:
            return tidy(min(self.score, exercise.max_score))
        if not self.items:
            return None
        from_full = any(item.from_full for item in self.items)
        start = exercise.max_score if from_full else automatic(exercise).score
        total = start + sum(item.points for item in self.items)
        return tidy(max(0, min(total, exercise.max_score)))

    def is_stale(self, result: Result, exercise: ExerciseResult | None) -> bool:
        """Whether the work is no longer what the person saw."""
        if self.answer and exercise and exercise.answer_digest:
            return self.answer != exercise.answer_digest
        return self.digest != result.digest

    def is_reweighted(self, exercise: ExerciseResult) -> bool:
        """Whether a score was given outright when the exercise was worth something else."""
        if self.score is None:
            return False
        return self.score > exercise.max_score or self.out_of not in (None, exercise.max_score)


def mark_for(
    result: Result,
    exercise: str,
    old: Override | None,
    score: float | None = None,
    comment: str | None = None,
) -> Override:
    """`old`, given anew for the work as it is now, with whichever of the two is not None."""
    mark = replace(old or Override(), digest=result.digest, rival=None)
    if seen := next((item for item in result.exercises if item.id == exercise), None):
        mark.answer = seen.answer_digest
        if score is not None or comment is None:  # A comment alone says nothing of the old score.
            mark.out_of = seen.max_score
    if score is not None:
        mark.score = score
    if comment is not None:
        mark.comment = comment
    return mark


def automatic(exercise: ExerciseResult) -> ExerciseResult:
    """The exercise as the grader left it."""
    score = exercise.score if exercise.automatic_score is None else exercise.automatic_score
    return replace(exercise, score=tidy(score), automatic_score=None, comment="", items=[])


def marked(result: Result, overrides: dict[str, Override], penalties: list[Adjustment]) -> Result:
    """`result` with these marks in place of any that it had. `penalties` may be its own."""
    own = [automatic(exercise) for exercise in result.exercises]
    exercises = [_overridden(exercise, overrides.get(exercise.id)) for exercise in own]
    score = sum(exercise.score for exercise in exercises)
    max_score = tidy(sum(exercise.max_score for exercise in counted(exercises)))
    adjustments = []
    for change in _decided_on_flags(overrides):
        points = max(-score, min(change.points, max(0, max_score - score)))
        adjustments.append(replace(change, points=tidy(points)))
        score += points
    for penalty in (penalty for penalty in penalties if not penalty.by_marker):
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


def doubts(result: Result, exercise: ExerciseResult | None, mark: Override) -> list[str]:
    """Those of `OWN_FLAGS` that give a person reason to look at the mark again."""
    reasons = {
        CHANGED_SINCE: mark.is_stale(result, exercise),
        REWEIGHTED: exercise is not None and mark.is_reweighted(exercise),
        DISPUTED: mark.rival is not None,
    }
    return [flag for flag, applies in reasons.items() if applies]


def _decided_on_flags(overrides: dict[str, Override]) -> list[Adjustment]:
    changes = []
    for id, mark in overrides.items():
        if id.startswith(ABOUT_A_FLAG):
            changes += [Adjustment(i.comment, i.points, by_marker=True) for i in mark.items]
            if mark.comment:
                changes.append(Adjustment(mark.comment, 0, by_marker=True))
    return changes


def _overridden(exercise: ExerciseResult, override: Override | None) -> ExerciseResult:
    if override is None:
        return exercise
    exercise = replace(exercise, comment=override.comment, items=override.items)
    score = override.points(exercise)
    if score is None:
        return exercise
    return replace(exercise, score=score, automatic_score=exercise.score)


def _flags(result: Result, overrides: dict[str, Override]) -> list[str]:
    doubted: dict[str, list[str]] = {}
    exercises = {exercise.id: exercise for exercise in result.exercises}
    on_flags = [id for id, mark in overrides.items() if id.startswith(ABOUT_A_FLAG) and mark.items]
    for id in [*exercises, *on_flags]:
        if mark := overrides.get(id):
            for flag in doubts(result, exercises.get(id), mark):
                doubted.setdefault(flag, []).append(id)
    others = [flag for flag in result.flags if not flag.startswith(OWN_FLAGS)]
    return others + [f"{flag}{', '.join(ids)}." for flag, ids in doubted.items()]
