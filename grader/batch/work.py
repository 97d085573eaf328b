"""One student's part of a batch: what needs doing, the grading, and the files that follow."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from grader import __version__
from grader.base.workers import check_not_stopping
from grader.batch import versions
from grader.batch.manual import add_manual_items, written_digest
from grader.batch.outputs import Outputs, Record
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.course.ready import ReadyAssignment
from grader.grading.causes import lacked_a_package
from grader.grading.submission import grade
from grader.platforms.download import read_found
from grader.results import Adjustment, ExerciseResult, Result, tidy
from grader.results.flags import exercises_of
from grader.results.marks import Override, automatic, marked
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import HandIn, Submission


class Task(Struct):
    hand_in: HandIn
    overrides: dict[str, Override] = {}
    penalties: list[Adjustment] = []
    inputs: str = ""  # What the stored result was made from, if its files are as they were left.


class Pending(NamedTuple):
    submission: Submission
    inputs: str
    kept: dict[str, ExerciseResult]  # Verdicts that still stand.
    log: str  # What the submission printed when those were reached.


class Done(NamedTuple):
    student: str
    record: Record | None  # None if nothing had changed.
    graded: bool = False  # Some of the submission's exercises were judged afresh.


@dataclass
class Work:
    """The same for every student. It can be pickled, for a worker that is not a fork."""

    course: Course
    assignment: Assignment
    folder: Outputs
    hidden: list[Path]  # Paths that no submission may read, even if they are among the libraries.

    def __post_init__(self) -> None:
        self.versions = versions.exercise_versions(self.course, self.assignment)
        self._version = versions.digest(self.versions, self.assignment)

    @cached_property
    def _ready(self) -> ReadyAssignment:
        return self.course.ready(self.assignment)

    def do(self, task: Task, sandbox: Sandbox) -> Done:
        """Brings one student's result and report up to date."""
        if (pending := self.prepare(task, sandbox.level)) is None:
            return Done(task.hand_in.student, None)
        result = grade(pending.submission, self._ready, sandbox, pending.kept)
        return self.finish(task, pending, result)

    def prepare(self, task: Task, level: str) -> Pending | None:
        """Reads the hand-in and finds what needs judging. None if the result is up to date."""
        submission = read_found(task.hand_in)
        about = (submission.name, submission.aliases, submission.flags, submission.submitted_at)
        marks = (task.overrides, task.penalties, task.hand_in.group, task.hand_in.upload)
        written = written_digest(submission, self.assignment)
        inputs = versions.digest(self._version, level, submission.digest, written, about, marks)
        if inputs == task.inputs:
            return None
        old = self.folder.result(submission.student)
        if old is None or (old.digest, old.sandbox) != (submission.digest, level):
            return Pending(submission, inputs, {}, "")
        kept = self._still_standing(old)
        return Pending(submission, inputs, kept, old.log if kept else "")

    def _still_standing(self, old: Result) -> dict[str, ExerciseResult]:
        """The verdicts to keep. Not those of a stale exercise's helpers, which it may borrow."""
        fresh = {
            exercise.id: automatic(exercise)
            for exercise in old.exercises
            if exercise.kind == "code"
            and exercise.status != "grader_error"
            and not (exercise.status != "passed" and lacked_a_package(old))
            and exercise.version == self.versions.get(exercise.id)
        }
        stale = [id for id in self.assignment.points if id not in fresh]
        needed = {helper for id in stale for helper in self.course.helpers(id)}
        return {id: exercise for id, exercise in fresh.items() if id not in needed}

    def finish(self, task: Task, pending: Pending, result: Result) -> Done:
        """Adds manual items, people's marks and penalties to a result, and stores it."""
        check_not_stopping()
        if pending.kept:
            result.log = pending.log
            if old := self.folder.result(result.student):
                result.notes += [note for note in old.notes if note not in result.notes]
                standing = (f for f in old.flags if pending.kept.keys() & exercises_of(f))
                result.flags = list(dict.fromkeys([*result.flags, *standing]))
        graded = any(e.kind == "code" and e.id not in pending.kept for e in result.exercises)
        for exercise in result.exercises:
            exercise.version = self.versions.get(exercise.id, "")
        add_manual_items(self.folder.path, result, pending.submission, self.assignment)
        faulty = any(exercise.status == "grader_error" for exercise in result.exercises)
        faulty = faulty or lacked_a_package(result)  # It may be installed by the next run.
        result.group, result.upload = task.hand_in.group, task.hand_in.upload
        result = marked(result, task.overrides, task.penalties)
        record = self.folder.store(result, "" if faulty else pending.inputs, task.overrides)
        return Done(result.student, record, graded or not pending.kept)

    def give_up(self, task: Task, reason: str) -> Done:
        """Stores a result for a submission on which the grader itself failed."""
        hand_in, exercises = task.hand_in, []
        reason = f"The grader failed on this submission: {reason}"
        for id, points in self.assignment.points.items():
            worth = tidy(float(self.course.points(id) if points is None else points))
            exercises.append(ExerciseResult(id, "grader_error", 0, worth, id, message=reason))
            exercises[-1].bonus = id in self.assignment.bonus
        for id, item in self.assignment.manual.items():
            worth, title = tidy(item.points), item.title or id
            exercises.append(
                ExerciseResult(id, "grader_error", 0, worth, title, "manual", message=reason)
            )
        result = Result(
            student=hand_in.student,
            name=hand_in.name,
            aliases=hand_in.aliases,
            title=self.assignment.title,
            score=0,
            max_score=0,
            exercises=exercises,
            grader_version=__version__,
        )
        return self.finish(task, Pending(Submission(hand_in.student), "", {}, ""), result)
