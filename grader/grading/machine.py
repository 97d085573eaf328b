"""What the machine had to do with a lost mark: a limit, a refused system call, or a fault."""

from collections.abc import Iterable, Iterator, Mapping

from grader import __version__
from grader.base.errors import SandboxFault
from grader.base.text import listed
from grader.course.ready import ReadyAssignment
from grader.judge.attempts import Attempt
from grader.results import ExerciseResult, Result, counted, tidy
from grader.results.flags import cost_flag
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission


def limit_flags(attempts: Mapping[str, Iterable[Attempt]]) -> Iterator[str]:
    """A flag for each limit that a check reached. Each exercise's public attempt comes first."""
    reached: dict[str, list[str]] = {}
    for id, tries in attempts.items():
        public, *secret = [*map(_limit_reached, tries), ""]
        # After a hidden case, the words for a limit could be the submission's own, and quote it.
        if text := public or any(secret) and "reached a limit on a hidden case":
            reached.setdefault(text, []).append(id)
    for text, ids in reached.items():
        yield cost_flag("A check reached a limit", f"The code {text}", ids)


def _limit_reached(attempt: Attempt) -> str:
    failures = (trial.outcome.failure for trial in attempt.all_trials)
    return next((failure.text for failure in failures if failure and failure.reason == "limit"), "")


def refusal_flags(sandbox: Sandbox, exercises: Iterable[ExerciseResult]) -> Iterator[str]:
    """A flag for what the sandbox did not allow, if a mark was lost."""
    lost = [e.id for e in exercises if e.status in ("failed", "missing") and e.kind != "manual"]
    if sandbox.refused and lost:
        tried = listed(list(dict.fromkeys(sandbox.refused))[:4])
        yield cost_flag("Refused by the sandbox", f"The code tried to {tried}", lost)


def unjudged(
    submission: Submission, assignment: ReadyAssignment, sandbox: Sandbox, fault: SandboxFault
) -> Result:
    """The result of a submission that the machine could not run. Grading again will redo it."""
    exercises = []
    for id in assignment.settings.points:
        ready = (
            assignment.code.get(id)
            or assignment.questions.get(id)
            or assignment.imported.get(id)
            or assignment.predictions[id]
        )
        exercise = ExerciseResult(id, "grader_error", 0, tidy(float(ready.points)), ready.title)
        exercise.kind = "question" if id in assignment.questions else "code"
        exercise.message, exercise.bonus = str(fault), id in assignment.settings.bonus
        exercises.append(exercise)
    return Result(
        student=submission.student,
        name=submission.name,
        title=assignment.settings.title,
        score=0,
        max_score=tidy(sum(exercise.max_score for exercise in counted(exercises))),
        exercises=exercises,
        flags=list(submission.flags),
        sources=submission.sources,
        submitted_at=submission.submitted_at,
        aliases=submission.aliases,
        digest=submission.digest,
        sandbox=sandbox.level,
        grader_version=__version__,
    )
