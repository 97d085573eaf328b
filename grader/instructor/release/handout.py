"""Writing a handout: put together and proved in a scratch folder, then moved into place."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec

from grader import __version__
from grader.base.errors import CourseFault, GraderError
from grader.base.files import write_whole
from grader.course import manual
from grader.course.assignment import Assignment
from grader.course.code import BUILT_IN, PARTS
from grader.course.course import Course
from grader.course.handout.format import HANDOUT, KEYS, Contents, Listed, Unchecked
from grader.course.opening import open_course
from grader.course.questions.question import freeze
from grader.course.secrets import Secrets
from grader.course.slices import Slice
from grader.instructor.release import material, proofs
from grader.instructor.release.imported import PublicTests
from grader.instructor.release.key_writer import Frozen, freeze_exercise, freeze_predictions


@dataclass
class Release:
    """What the instructor should know about a handout."""

    hidden: int  # Checks.
    left_to_grading: list[str]
    code: list[str]  # The files that hold slices of the course's Python.
    data_left_out: list[str]
    built_in: list[str]
    without_numbers: list[str]  # Questions with personal numbers, of which the handout has none.


def release(course: Course, assignment: Assignment, out: Path, students: Sequence[str]) -> Release:
    """Writes a handout into `out`. `students` get their own numbers in the course's questions."""
    require_outside(course, out)
    try:
        if os.path.lexists(out) and (not out.is_dir() or any(out.iterdir())):
            raise GraderError(f"{out} already exists. Give --out a new or empty folder.")
        with tempfile.TemporaryDirectory(prefix="mlgrader-") as scratch:
            draft = _Draft(course, assignment, list(students))
            _move(draft.proved(Path(scratch).resolve()), out)
    except OSError as error:
        raise GraderError(f"Cannot release to {out}: {error.strerror}.") from None
    return draft.summary()


def require_outside(course: Course, out: Path) -> None:
    """Refuses an `out` that lies among the course's own files."""
    for part in PARTS:
        if out.resolve().is_relative_to(course.root / part):
            raise GraderError(f"{out} is inside the course's {part} folder. Choose another --out.")


class _Draft:
    def __init__(self, course: Course, assignment: Assignment, students: list[str]) -> None:
        self.course, self.assignment, self.students = course, assignment, students
        self.secrets = Secrets(course)
        self.ids = list(assignment.points)
        own = [id for id in self.ids if course.owner(id).root != BUILT_IN]
        for id in self.ids:
            proofs.require_full_marks(course, id)
        self.imported = PublicTests(course, assignment)
        self.questions = [course.question(id) for id in own if course.is_question(id)]
        self.without_numbers = [q.id for q in self.questions if q.is_personal and not students]
        if assignment.personal and self.without_numbers:
            raise GraderError(
                f"Each student has their own numbers in {self.without_numbers[0]}, and a handout "
                "cannot draw them. Add --roster FILE."
            )
        self.frozen: dict[str, Frozen] = {
            id: freeze_exercise(self.secrets, id, {}) for id in own if course.has_stub(id)
        }
        self.built_in = [id for id in self.ids if id not in own]

    def proved(self, scratch: Path) -> Path:
        """Writes the handout and gives its folder. Checks that fail in it are left to grading."""
        failures = self._failures(self._write(folder := scratch / "first"))
        if failures:
            for id, failed in failures.items():
                self.frozen[id] = freeze_exercise(self.secrets, id, failed)
            for id in self._failures(self._write(folder := scratch / "second")):
                raise GraderError(f"The reference for {id} does not pass in the handout.")
        proofs.require_no_secret(self.secrets, folder)
        return folder

    def _failures(self, handout: Course) -> dict[str, dict[str, str]]:
        failures = {}
        for id, frozen in self.frozen.items():
            try:
                failures[id] = dict(proofs.failed_checks(handout.key(id), self.course.key(id)))
            except CourseFault as fault:
                coded = [c for c in frozen.key.checks if (h := c.judge or c.property) and h.file]
                failures[id] = {c.name: f"its code does not load alone ({fault})" for c in coded}
        for question in self.questions:
            if handout.question(question.id).common != question.common:
                raise GraderError(f"{question.id} is not the same in the handout.")
        return {id: failed for id, failed in failures.items() if failed}

    def _write(self, folder: Path) -> Course:
        names = [name for frozen in self.frozen.values() for name in frozen.code]
        slices = Slice(self.secrets.sources, names).files()
        self.code = {self.course.code.label(path): text for path, text in slices.items()}
        code = [*self.code.values()]
        data, self.data_left_out = material.data(self.secrets, self.assignment, code)
        contents = self._contents()
        has_hidden = any(exercise.unchecked != Unchecked() for exercise in contents.exercises)
        files: dict[str, bytes | str] = {**data, **self.code}
        files |= {name: data[name] for name in data if not name.endswith("/__init__.py")}
        files |= {f"{KEYS}/{q.id}.json": freeze(q, self.students) for q in self.questions}
        files |= {
            f"{KEYS}/{id}.json": msgspec.json.encode(frozen.key) + b"\n"
            for id, frozen in self.frozen.items()
        }
        files |= {
            f"{KEYS}/{id}.json": freeze_predictions(self.course.predictions_key(id))
            for id in filter(self.course.is_predictions, self.ids)
        }
        files[HANDOUT] = msgspec.json.format(msgspec.json.encode(contents), indent=1) + b"\n"
        files["README.md"] = material.readme(self.course, self.assignment, has_hidden)
        files |= self.imported.files
        for name, content in files.items():
            write_whole(folder / name, content)
        handout = open_course(folder)
        starters = material.starters(handout, handout.assignment(self.assignment.name))
        for name, content in starters.items():
            write_whole(folder / name, content)
        return handout

    def _contents(self) -> Contents:
        rule = self.course.settings.imports
        return Contents(
            grader_version=__version__,
            assignment=self.assignment.name,
            title=self.assignment.title,
            file=self.assignment.file,
            time=self.assignment.time,
            bonus=self.assignment.bonus,
            required_files=self.assignment.required_files,
            data=self.assignment.data,
            personal=self.assignment.personal,
            imports=(rule.forbid, rule.allow) if rule else None,
            exercises=list(map(self._listed, self.ids)),
            manual={id: manual.public(item) for id, item in self.assignment.manual.items()},
            partial_credit=float(100 * self.course.partial_credit(self.assignment)),
            show_repairs=self.course.settings.show_repairs,
            packages=self.course.settings.packages,
        )

    def _listed(self, id: str) -> Listed:
        course, given = self.course, self.assignment.points[id]
        unchecked = self.frozen[id].unchecked if id in self.frozen else Unchecked()
        unchecked = self.imported.unchecked.get(id, unchecked)
        if course.is_predictions(id):
            unchecked = Unchecked(left=["its score"], share=(1, 1))
        unchecked.secret_cases = any(c.cases and c.secret_cases for c in course.key(id).checks)
        return Listed(
            *course.entry(id),
            points=float(course.points(id)) if given is None else given,
            helpers=[helper for helper in course.helpers(id) if helper in self.ids],
            built_in=id in self.built_in,
            unchecked=unchecked,
            imported=course.is_imported(id),
            predictions=course.is_predictions(id),
        )

    def summary(self) -> Release:
        return Release(
            hidden=sum(listed.unchecked.hidden for listed in map(self._listed, self.ids)),
            left_to_grading=[
                f'{id}, "{name}": {reason}'
                for id, frozen in self.frozen.items()
                for name, reason in frozen.reasons.items()
            ]
            + self.imported.left_to_grading,
            code=sorted(self.code),
            data_left_out=list(map(self.course.code.label, self.data_left_out)),
            built_in=self.built_in,
            without_numbers=self.without_numbers,
        )


def _move(folder: Path, out: Path) -> None:
    """Moves a handout to `out`, its contents file last, so that half is never taken for all."""
    out.mkdir(parents=True, exist_ok=True)
    with contextlib.ExitStack() as undo:
        for path in sorted(folder.iterdir(), key=lambda path: path.name == HANDOUT):
            undo.callback(_remove, out / path.name)
            shutil.move(path, out / path.name)
        undo.pop_all()


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        shutil.rmtree(path) if path.is_dir() else path.unlink()
