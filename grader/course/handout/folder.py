"""A handout, as a course."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import msgspec

from grader.base.errors import GraderError, did_you_mean
from grader.base.files import read_stored
from grader.base.text import count, listed, points
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.course.document import Document
from grader.course.files import CourseFiles, Entry
from grader.course.handout.format import FORMAT, HANDOUT, KEYS, Contents, FrozenKey, Listed
from grader.course.schema import CourseSpec, ImportsSpec, TimeSpec, fraction
from grader.course.stubs import Stub

if TYPE_CHECKING:
    from grader.judge.key import Key


class Handout(Course):
    """A folder that `grader release` wrote."""

    def __init__(self, root: Path, secret: bool = False) -> None:
        if secret:
            raise GraderError(
                f"{root} is a handout, which has no solutions or hidden checks. "
                "Give --course the course that it was released from."
            )
        super().__init__(root, secret)
        self.contents = contents = read_stored(root / HANDOUT, Contents, FORMAT)
        self._listed = {exercise.id: exercise for exercise in contents.exercises}
        rule = contents.imports
        self.settings = CourseSpec(
            imports=rule and ImportsSpec(forbid=rule[0], allow=rule[1]),
            partial_credit=contents.partial_credit,
            show_repairs=contents.show_repairs,
            packages=contents.packages,
        )
        self.ids = list(self._listed)
        self.rubrics = {e.id: self._file(e) for e in contents.exercises if not e.built_in}
        self.assignment_files = {contents.assignment: self.root / HANDOUT}

    def _file(self, exercise: Listed) -> Path:
        if not exercise.id.isidentifier():
            raise self._damaged(f'"{exercise.id[:60]}" is no id')
        return self.root / KEYS / f"{exercise.id}.json"

    def _damaged(self, problem: object) -> GraderError:
        return GraderError(f"The handout in {self.root} is damaged: {problem}. Get a fresh copy.")

    def _about(self, id: str) -> Listed:
        self.owner(id)
        return self._listed[id]

    def owner(self, id: str) -> CourseFiles:
        owner = super().owner(id)
        if id not in owner.rubrics:
            version = self.contents.grader_version
            raise GraderError(f'The handout\'s "{id}" needs mlgrader {version} or later.')
        return owner

    def document(self, path: Path) -> Document:
        try:
            return _Stored(self.code.label(path), msgspec.json.decode(path.read_bytes(), type=dict))
        except OSError as error:
            raise self._damaged(f"{self.code.label(path)}: {error.strerror}") from None
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
            raise self._damaged(f"{self.code.label(path)}: {error}") from None

    def topic(self, id: str) -> str:
        return self._about(id).topic

    def entry(self, id: str) -> Entry:
        about = self._about(id)
        return Entry(id, about.title, about.topic, about.kind)

    def is_question(self, id: str) -> bool:
        return self._about(id).kind == "question"

    def is_predictions(self, id: str) -> bool:
        return self._about(id).predictions

    def is_imported(self, id: str) -> bool:
        return self._about(id).imported

    def _folders(self, suite: str) -> tuple[Path, Path]:
        return self.root / KEYS / suite, self.root

    def points(self, id: str) -> Fraction:
        return fraction(self._about(id).points)

    def helpers(self, id: str) -> list[str]:
        return self._about(id).helpers

    def stub(self, id: str) -> Stub:
        if self._about(id).built_in:
            return super().stub(id)
        return Stub(**msgspec.structs.asdict(self._frozen(id).stub), line=1)

    def assignment(self, name: str) -> Assignment:
        own = self.contents.assignment
        if name != own:
            fix = did_you_mean(name, [own]) or f' This handout is for "{own}".'
            raise GraderError(f'There is no assignment "{name}".{fix}')
        worth: dict[str, float | None] = {id: e.points for id, e in self._listed.items()}
        contents = self.contents
        return Assignment(
            name,
            contents.title,
            worth,
            contents.manual,
            personal=contents.personal,
            file=contents.file,
            time=contents.time or TimeSpec(),
            bonus=contents.bonus,
            required_files=contents.required_files,
            data=contents.data,
        )

    def checkable(self, assignment: Assignment) -> tuple[Assignment, list[str]]:
        worth: dict[str, float | None] = {}
        notes = []
        for id in assignment.points:
            about = self._about(id)
            share = Fraction(*about.unchecked.share)
            # The visible part of an nbgrader test earns nothing, and is still worth running.
            if share < 1 or about.predictions or about.imported and self.imported_spec(id).tests:
                worth[id] = float(self.points(id) * (1 - share))
            if share:
                notes.append(_left_to_grading(about, float(self.points(id) * share)))
        if not worth and not assignment.manual:
            raise GraderError(" ".join(["Nothing here can be checked before grading.", *notes]))
        if any(self._about(id).unchecked.secret_cases for id in worth):
            notes.append("Grading also runs generated checks on hidden cases of the same kinds.")
        return replace(assignment, points=worth), notes

    def _frozen(self, id: str) -> FrozenKey:
        try:
            return msgspec.convert(self.rubric(id).data, FrozenKey)
        except msgspec.ValidationError as error:
            raise self._damaged(f"{KEYS}/{id}.json: {error}") from None

    def _build_key(self, id: str) -> "Key":
        from grader.course.handout.key_reader import thaw

        if not self.has_stub(id) or self._about(id).built_in:
            return super()._build_key(id)
        try:
            return thaw(self._frozen(id), self.code)
        except (ValueError, TypeError, LookupError, ArithmeticError) as error:
            raise self._damaged(f"{KEYS}/{id}.json: {error}") from None


class _Stored(Document):
    """A JSON file, which may be larger than one that a person wrote."""

    def __init__(self, label: str, data: dict[str, Any]) -> None:
        self.label, self.data, self._root = label, data, None
        if isinstance(version := data.get("format"), int) and version > FORMAT:
            problem = f"{label} has format {version}, which needs a newer mlgrader."
            raise GraderError(f"{problem} Install a newer release.")


def _left_to_grading(about: Listed, worth: float) -> str:
    hidden, left = about.unchecked.hidden, about.unchecked.left
    checks = [count(hidden, "hidden check")] * bool(hidden) + [f'"{name}"' for name in left]
    return (
        f"{about.id}: {listed(checks)} will run only in grading. "
        f"That is {points(worth)} of its {points(about.points)} points, not counted here."
    )
