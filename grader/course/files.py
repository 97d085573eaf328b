"""A course's files: its exercises and assignments, each read only when it is asked for."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from grader.base.errors import GraderError, did_you_mean
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN, Code, built_in_code
from grader.course.data import declared_data
from grader.course.document import Document
from grader.course.imported import ImportedSpec
from grader.course.imports import vet_imports
from grader.course.schema import (
    AssignmentSpec,
    CourseSpec,
    PredictionsSpec,
    QuestionSpec,
    RubricSpec,
    TimeSpec,
    fraction,
)
from grader.course.stubs import Stub, read_stub

_USUAL_CREDIT = Fraction(70, 100)


class Entry(NamedTuple):
    """An exercise as `grader list` shows it."""

    id: str
    title: str
    topic: str
    kind: str


class CourseFiles:
    """What the files under `root` say, read without running any of them.

    `secret` adds the cases that come from the secret seed, which only grading may use.
    """

    def __init__(self, root: Path | None = None, secret: bool = False) -> None:
        self.root = BUILT_IN if root is None else root.resolve()
        self.secret = secret
        self.code = built_in_code() if self.root == BUILT_IN else Code(self.root)
        self._helpers: dict[str, list[str]] = {}
        self._rubrics: dict[str, Document] = {}
        self._points: dict[str, Fraction] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.root, self.secret)

    @cached_property
    def settings(self) -> CourseSpec:
        path = self.root / "rubrics" / "course.yaml"
        if not path.exists():
            return CourseSpec()
        document = self.document(path)
        settings = document.read(CourseSpec)
        vet_imports(document, settings.imports)
        for index, id in enumerate(settings.reuse):
            if id not in self._built_in.rubrics:
                fix = did_you_mean(id, self._built_in.rubrics)
                raise document.error(f'no built-in exercise is called "{id}".{fix}', "reuse", index)
        return settings

    @property
    def exercise_folders(self) -> list[Path]:
        """What a submission may import as `exercises`."""
        return [root / "exercises" for root in dict.fromkeys([self.root, BUILT_IN])]

    def document(self, path: Path) -> Document:
        return Document(path, self.code.label(path))

    @cached_property
    def rubrics(self) -> dict[str, Path]:
        """The course's own exercises, by id."""
        folder = self.root / "rubrics"
        found: dict[str, Path] = {}
        for path in _yaml_files(folder, "*") + _yaml_files(folder, "*/*"):
            if path.parent.name == "assignments" or path == folder / "course.yaml":
                continue
            if other := found.get(path.stem):
                labels = f"{self.code.label(other)} and {self.code.label(path)}"
                raise GraderError(f"{labels} have the same id. Rename one of them.")
            found[path.stem] = path
        return found

    @cached_property
    def assignment_files(self) -> dict[str, Path]:
        files = _yaml_files(self.root / "rubrics" / "assignments", "*")
        return {path.stem: path for path in sorted(files, key=lambda p: self._rank(p.stem))}

    def _rank(self, topic: str) -> int:
        topics = self.settings.topics
        return topics.index(topic) if topic in topics else len(topics)

    @cached_property
    def _built_in(self) -> "CourseFiles":
        return self if self.root == BUILT_IN else CourseFiles()

    @cached_property
    def ids(self) -> list[str]:
        """Its own exercises, and the built-in ones that it lists or assigns."""
        named = list(self.settings.reuse)
        if self.root != BUILT_IN:
            for path in self.assignment_files.values():
                named += self.document(path).read(AssignmentSpec).exercises
        reused = [id for id in named if id not in self.rubrics and id in self._built_in.rubrics]
        return list(dict.fromkeys([*self.rubrics, *reused]))

    def owner(self, id: str) -> "CourseFiles":
        """The course whose files define the exercise."""
        if id in self.rubrics:
            return self
        if id in self.ids:
            return self._built_in
        fix = did_you_mean(id, self.ids) or " `grader list` shows them all."
        raise GraderError(f'There is no exercise "{id}".{fix}')

    def topic(self, id: str) -> str:
        owner = self.owner(id)
        folder = owner.rubrics[id].parent
        return "" if folder == owner.root / "rubrics" else folder.name

    def rubric(self, id: str) -> Document:
        if id not in self._rubrics:
            owner = self.owner(id)
            self._rubrics[id] = owner.document(owner.rubrics[id])
        return self._rubrics[id]

    def entry(self, id: str) -> Entry:
        data = self.rubric(id).data
        title, kind = data.get("title") or id, data.get("kind", "code")
        return Entry(
            id,
            str(title),
            self.topic(id),
            "code" if kind in ("imported", "predictions") else str(kind),
        )

    def entries(self) -> list[Entry]:
        """By topic, and within one in the order in which assignments set them."""
        assigned = [id for name in self.assignment_files for id in self.assignment(name).points]
        entries = map(self.entry, dict.fromkeys([*assigned, *self.ids]))
        return sorted(entries, key=lambda entry: (self._rank(entry.topic), entry.topic))

    def stub(self, id: str) -> Stub:
        code = self.owner(id).code
        if (path := code.find("exercises", self.topic(id), id)) is None:
            raise self.rubric(id).error(f"no file in exercises/ has a stub `def {id}`.", "id")
        return read_stub(path, id, code.label(path))

    def assignment(self, name: str) -> Assignment:
        if name not in self.assignment_files:
            fix = did_you_mean(name, self.assignment_files) or " `grader list` shows them all."
            raise GraderError(f'There is no assignment "{name}".{fix}')
        document = self.document(self.assignment_files[name])
        spec = document.read(AssignmentSpec)
        listed = isinstance(spec.exercises, list)
        if not spec.exercises and not spec.manual:
            raise document.error("list at least one exercise.", "exercises")
        for index, id in enumerate(spec.exercises):
            if id not in self.ids:
                fix = did_you_mean(id, [*self.ids, *self._built_in.rubrics])
                message = f'there is no exercise "{id}".{fix}'
                raise document.error(message, "exercises", index if listed else id)
        points = (
            spec.exercises if isinstance(spec.exercises, dict) else dict.fromkeys(spec.exercises)
        )
        for id in spec.manual.keys() & points.keys():
            raise document.error(
                f'"{id}" is an exercise too. Rename the manual item.', "manual", id
            )
        for index, id in enumerate(spec.bonus):
            if id not in points:
                message = f'"{id}" is not among the exercises.{did_you_mean(id, points)}'
                raise document.error(message, "bonus", index)
        title = spec.title or name
        return Assignment(
            name,
            title,
            points,
            spec.manual,
            spec.late,
            spec.personal,
            spec.partial_credit,
            file=spec.file,
            time=spec.time or TimeSpec(),
            bonus=spec.bonus,
            required_files=spec.required_files,
            data=declared_data(document, spec, self.root),
        )

    def partial_credit(self, assignment: Assignment) -> Fraction:
        """The share of an exercise's points that one small slip keeps. 0 if the setting is off."""
        setting = assignment.partial_credit
        if setting is None:
            setting = self.settings.partial_credit
        return _USUAL_CREDIT if setting is True else fraction(float(setting)) / 100

    def select(self, ids: Sequence[str], assignment: str | None) -> Assignment:
        """What `-e` and `-a` ask for. With both, those exercises at the assignment's points."""
        for id in ids:
            self.owner(id)
        if assignment is None:
            return Assignment("", "", dict.fromkeys(ids))
        whole = self.assignment(assignment)
        chosen = {id: whole.points.get(id) for id in ids}
        return replace(whole, points=chosen, manual={}, required_files=[]) if ids else whole

    def points(self, id: str) -> Fraction:
        """What the rubric says that the exercise is worth."""
        if id not in self._points and self.is_question(id):
            self._points[id] = fraction(self.rubric(id).read(QuestionSpec).points)
        if id not in self._points and self.is_predictions(id):
            steps = self.rubric(id).read(PredictionsSpec).thresholds
            self._points[id] = fraction(max(step.points for step in steps))
        if id not in self._points and self.is_imported(id):
            self._points[id] = self.imported_spec(id).points
        if id not in self._points:
            spec = self.rubric(id).read(RubricSpec)
            parts = [spec.points] if spec.points else [check.points for check in spec.checks]
            self._points[id] = sum(map(fraction, parts), Fraction())
        return self._points[id]

    def helpers(self, id: str) -> list[str]:
        """The exercises that `id` uses, directly or through others."""
        if id not in self._helpers:
            found = [id]
            for name in found:
                uses = self.rubric(name).data.get("uses")
                uses = uses if isinstance(uses, list) else []  # Its key will say what is wrong.
                found += [used for used in uses if used in self.ids and used not in found]
            self._helpers[id] = found[1:]
        return self._helpers[id]

    def is_question(self, id: str) -> bool:
        return self.rubric(id).data.get("kind") == "question"

    def is_predictions(self, id: str) -> bool:
        """Whether its answer is a file of predictions."""
        return self.rubric(id).data.get("kind") == "predictions"

    def has_stub(self, id: str) -> bool:
        """Whether its answer is a function, a class or a variable."""
        return not (self.is_question(id) or self.is_imported(id) or self.is_predictions(id))

    def is_variable(self, id: str) -> bool:
        return self.has_stub(id) and self.stub(id).is_variable

    def is_imported(self, id: str) -> bool:
        """Whether its checks are tests that `grader import` brought in."""
        return self.rubric(id).data.get("kind") == "imported"

    def imported_spec(self, id: str) -> ImportedSpec:
        return self.rubric(id).read(ImportedSpec)


def _yaml_files(folder: Path, pattern: str) -> list[Path]:
    found = [path for suffix in ("yaml", "yml") for path in folder.glob(f"{pattern}.{suffix}")]
    return sorted(p for p in found if "." not in (p.name[0], p.parent.name[0]))
