"""A course: its files, and the keys that are built from them when first needed.

Keys need numpy, which `grader list` and `grader start` do not, so their imports are late.
"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from grader.base import packages
from grader.base.errors import CourseFault
from grader.course.assignment import Assignment
from grader.course.data import data_beside
from grader.course.files import CourseFiles
from grader.course.imported import FILES, LINKED, SUITE, ImportedKey, read_suite
from grader.course.questions.question import Question
from grader.course.schema import fraction

if TYPE_CHECKING:
    from grader.course.predictions.key import PredictionsKey
    from grader.course.ready import ReadyAssignment, ReadyExercise
    from grader.judge.key import Key

K = TypeVar("K")


class Course(CourseFiles):
    """A course's own folder. `open_course` makes one."""

    def __init__(self, root: Path | None = None, secret: bool = False) -> None:
        super().__init__(root, secret)
        self._keys: dict[str, Key | CourseFault] = {}
        self._questions: dict[str, Question | CourseFault] = {}
        self._predictions: dict[str, PredictionsKey | CourseFault] = {}
        self._suites: dict[str, ImportedKey] = {}

    def key(self, id: str) -> "Key":
        """An exercise's cases and expected values.

        Raises GraderError if the rubric is broken, and CourseFault if its Python goes wrong.
        """
        return _once(self._keys, id, self._build_key)

    def question(self, id: str) -> Question:
        """A written question, with its answer. Raises as `key` does."""
        return _once(self._questions, id, lambda id: Question(self, id))

    def predictions_key(self, id: str) -> "PredictionsKey":
        """The labels that a file of predictions is scored against. Raises as `key` does."""
        from grader.course.predictions.key import build_predictions_key

        return _once(self._predictions, id, lambda id: build_predictions_key(self, id))

    def imported_key(self, id: str) -> ImportedKey:
        """The key that an imported exercise shares with the others from its source."""
        return self._suite(self.topic(id))

    def imported_keys(self, assignment: Assignment) -> list[ImportedKey]:
        """The keys of the assignment's imported parts, even if those are all marked by hand."""
        names = [self.topic(id) for id in assignment.points if self.is_imported(id)]
        if assignment.manual and (self._folders(assignment.name)[0] / SUITE).is_file():
            names.append(assignment.name)
        return list(map(self._suite, dict.fromkeys(names)))

    def imported_suites(self) -> list[ImportedKey]:
        """The keys of all the imported assignments, found without reading other rubrics."""
        names = dict.fromkeys(map(self.topic, self.rubrics))
        return [self._suite(name) for name in names if (self._folders(name)[0] / SUITE).is_file()]

    def _suite(self, name: str) -> ImportedKey:
        if name not in self._suites:
            folder, data = self._folders(name)
            suite = read_suite(folder)
            specs = {id: self.imported_spec(id) for id in suite.exercises}
            files = {file: data / file for file in suite.files}
            files |= {file: self.root / LINKED / name / file for file in suite.linked_files}
            self._suites[name] = ImportedKey(suite, specs, files)
        return self._suites[name]

    def _folders(self, suite: str) -> tuple[Path, Path]:
        """Where an imported assignment has its suite, and its data."""
        return self.root / "rubrics" / suite, self.root / "rubrics" / suite / FILES

    def checkable(self, assignment: Assignment) -> tuple[Assignment, list[str]]:
        """The part that can be judged here, and what to say of the rest. Only a handout has any."""
        return assignment, []

    def ready(self, assignment: Assignment) -> "ReadyAssignment":
        """The assignment with its keys built, as grading takes it."""
        from grader.course.ready import ReadyAssignment

        assignment, notes = self.checkable(assignment)
        credit, shown = self.partial_credit(assignment), self.settings.show_repairs
        ready = ReadyAssignment(assignment, {}, {}, self.ids, notes, credit, shown)
        ready.packages.update(packages.versions(self.settings.packages))
        data = data_beside(self.root, assignment.data)
        links = {n: path for key in self.imported_keys(assignment) for n, path in key.links.items()}
        ready = replace(ready, data=data._replace(always={**data.always, **links}))
        for id, points in assignment.points.items():
            if self.is_question(id):
                ready.questions[id] = self._ready_exercise(id, points, self.question)
            elif self.is_predictions(id):
                ready.predictions[id] = self._ready_exercise(id, points, self.predictions_key)
            elif self.is_imported(id):
                self.key(id)
                ready.imported[id] = self._ready_exercise(id, points, self.imported_key)
            else:
                ready.code[id] = self._ready_exercise(id, points, self.key)
        return ready

    def _ready_exercise(
        self, id: str, points: float | None, key_of: Callable[[str], K]
    ) -> "ReadyExercise[K]":
        from grader.course.ready import ReadyExercise

        worth = self.points(id) if points is None else fraction(points)
        key: K | CourseFault
        try:
            key = key_of(id)
        except CourseFault as fault:
            key = fault
        return ReadyExercise(id, self.entry(id).title, worth, key, self.helpers(id))

    def _build_key(self, id: str) -> "Key":
        from grader.course.keys.builder import build_key
        from grader.judge.key import Key
        from grader.sandbox.inside.import_rule import ImportRule

        if self.has_stub(id):
            return build_key(self, id)
        # The others have nothing to call, but their rubrics are proved all the same.
        if self.is_question(id):
            self.question(id)
        elif self.is_predictions(id):
            self.predictions_key(id)
        else:
            self.imported_key(id).require_packages()
        return Key(id, self.entry(id).title, "", [], [], False, 0, ImportRule(), reference=None)


def _once(known: dict[str, K | CourseFault], id: str, build: Callable[[str], K]) -> K:
    """Builds a key the first time, and gives the same key or the same fault ever after."""
    if id not in known:
        try:
            known[id] = build(id)
        except CourseFault as fault:
            known[id] = fault
    if isinstance(key := known[id], CourseFault):
        raise key.with_traceback(None)
    return key
