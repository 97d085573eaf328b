"""What the class as a whole did, counted from its summaries."""

from collections import Counter, defaultdict
from collections.abc import Callable

from msgspec import Struct

from grader.base.text import count
from grader.report.summary import ExerciseSummary, Summary
from grader.results.flags import cause_of, detail_of

BINS = 10
SUSPECT_SHARE = 0.9  # A check that this share of those who tried it fail is flagged,
SUSPECT_MINIMUM = 5  # if at least so many tried it.


class Rate(Struct):
    """How one exercise went."""

    id: str
    max_score: float
    statuses: Counter[str]
    mean: float | None
    failed_checks: Counter[str]

    @property
    def attempts(self) -> int:
        return self.statuses["passed"] + self.statuses["failed"]

    @property
    def judged(self) -> int:
        return self.attempts + self.statuses["missing"]

    @property
    def suspect_checks(self) -> list[tuple[str, int]]:
        """The checks that nearly everyone fails, and how many do."""
        if self.attempts < SUSPECT_MINIMUM:
            return []
        ranked = self.failed_checks.most_common()
        return [(name, n) for name, n in ranked if n / self.attempts >= SUSPECT_SHARE]


class Group(Struct):
    """Students with something in common on one exercise, and the first of them as a sample."""

    students: list[str] = []
    exercises: list[ExerciseSummary] = []

    @property
    def sample(self) -> ExerciseSummary:
        return self.exercises[0]


class Concern(Struct):
    """Something that needs a person, and the students it concerns."""

    kind: str
    message: str
    students: list[str] = []
    details: dict[str, list[str]] = {}  # By student, where their cases differ.


def histogram(summaries: list[Summary]) -> list[int]:
    """Students in each tenth of the marks. Full marks count in the last."""
    counts = [0] * BINS
    for summary in summaries:
        share = summary.score / summary.max_score if summary.max_score else 0
        counts[max(0, min(BINS - 1, int(share * BINS + 1e-9)))] += 1
    return counts


def rates(summaries: list[Summary]) -> list[Rate]:
    """How each exercise went, in the assignment's order."""
    by_id: dict[str, list[ExerciseSummary]] = defaultdict(list)
    for summary in summaries:
        for exercise in summary.exercises:
            by_id[exercise.id].append(exercise)
    return [_rate(exercises) for exercises in by_id.values()]


def groups(summaries: list[Summary], key: Callable[[ExerciseSummary], str]) -> list[Group]:
    """Students grouped by exercise and a key that is not empty, largest group first."""
    found: dict[tuple[str, str], Group] = {}
    for summary in summaries:
        for exercise in summary.exercises:
            if value := key(exercise):
                group = found.setdefault((exercise.id, value), Group())
                group.students.append(summary.student)
                group.exercises.append(exercise)
    return sorted(found.values(), key=lambda group: -len(group.students))


def concerns(summaries: list[Summary], exercise_rates: list[Rate]) -> list[Concern]:
    """What needs a person, most urgent first. Students with one trouble share an entry."""
    errors = groups(summaries, lambda e: (e.message or " ") if e.state == "grader_error" else "")
    unmarked = groups(summaries, lambda e: e.id if e.state == "unmarked" else "")
    return [
        *(
            Concern("Grader error", f"{g.sample.id}: {g.sample.message}", g.students)
            for g in errors
        ),
        *(_suspect(rate) for rate in exercise_rates if rate.suspect_checks),
        *(Concern("To mark", group.sample.id, group.students) for group in unmarked),
        *_by_message("Refused", summaries, lambda s: [s.refusal] if s.refusal else []),
        *_by_cause(summaries),
    ]


def _rate(exercises: list[ExerciseSummary]) -> Rate:
    scores = [exercise.score for exercise in exercises if exercise.score is not None]
    return Rate(
        exercises[0].id,
        exercises[0].max_score,
        Counter(exercise.status for exercise in exercises if not exercise.is_manual),
        sum(scores) / len(scores) if scores else None,
        Counter(name for exercise in exercises for name in dict.fromkeys(exercise.failed_checks)),
    )


def _suspect(rate: Rate) -> Concern:
    checks = ", ".join(f"“{name}” ({failed:,})" for name, failed in rate.suspect_checks)
    return Concern(
        "Nearly everyone fails",
        f"{rate.id}: of {count(rate.attempts, 'student')} who tried it, nearly all fail {checks}. "
        "Is the statement clear, and the check right?",
    )


def _by_message(
    kind: str, summaries: list[Summary], messages: Callable[[Summary], list[str]]
) -> list[Concern]:
    students: dict[str, list[str]] = defaultdict(list)
    for summary in summaries:
        for message in dict.fromkeys(messages(summary)):
            students[message].append(summary.student)
    return [Concern(kind, message, concerned) for message, concerned in students.items()]


def _by_cause(summaries: list[Summary]) -> list[Concern]:
    """The flags, with the cause that touches most students first."""
    found = _by_message("Flagged", summaries, lambda s: list(map(cause_of, s.flags)))
    by_cause = {concern.message: concern for concern in found}
    for summary in summaries:
        for flag in filter(detail_of, summary.flags):
            by_cause[cause_of(flag)].details.setdefault(summary.student, []).append(detail_of(flag))
    return sorted(found, key=lambda concern: -len(concern.students))
