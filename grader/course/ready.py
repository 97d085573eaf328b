"""An assignment with all that grading needs, whether it came from a course or a handout."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, TypeVar

from grader.base.errors import CourseFault
from grader.course.assignment import Assignment
from grader.course.imported import ImportedKey
from grader.course.predictions.key import PredictionsKey
from grader.course.questions.question import Question
from grader.judge.key import Key
from grader.sandbox.course_data import CourseData

K = TypeVar("K")


@dataclass(frozen=True)
class ReadyExercise(Generic[K]):
    """One exercise. If the course's own Python went wrong, the fault stands in for its key."""

    id: str
    title: str
    points: Fraction
    key: K | CourseFault
    helpers: list[str]  # The exercises that it uses, directly or through others.


@dataclass(frozen=True)
class ReadyAssignment:
    """What `Course.ready` makes of an assignment."""

    settings: Assignment  # Its `points` give the order of the exercises.
    code: dict[str, ReadyExercise[Key]]
    questions: dict[str, ReadyExercise[Question]]
    known_ids: list[str]  # All of the course's, so that none is taken for a misspelling.
    notes: list[str]  # What to tell the student of the parts that cannot be judged here.
    partial_credit: Fraction = Fraction()  # The share that one small slip keeps. 0 if it is off.
    show_repairs: bool = False  # Students see the edit, and not only its line.
    imported: dict[str, ReadyExercise[ImportedKey]] = field(default_factory=dict)
    predictions: dict[str, ReadyExercise[PredictionsKey]] = field(default_factory=dict)
    data: CourseData = CourseData()
    packages: dict[str, str] = field(default_factory=dict)  # The versions of those it lists.
