"""The little of each result that sorting and marking need, kept up to date with the folder."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from grader.base.errors import GraderError
from grader.batch.enrolment import SHARED
from grader.results import ExerciseResult, Result, read_result
from grader.results.folder import Folder, Run
from grader.results.marks import OWN_FLAGS, automatic

Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """Something that changes whenever the file is replaced. None if there is no file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def read_run(path: Path) -> Run:
    """The run of an output folder, or an error that says which folder was wanted."""
    if not Folder(path).has_run:
        raise GraderError(f"{path} has no results. Give the --out folder of `grader grade`.")
    return Folder(path).read(Run)


def key_of(student: str) -> str:
    """What the page calls a student. It does not give the id away."""
    return hashlib.sha256(student.encode(errors="replace")).hexdigest()[:16]


class Work(NamedTuple):
    """One student's result as the grader left it, without their code and the checks."""

    key: str
    result: Result
    exercises: dict[str, ExerciseResult]

    @property
    def student(self) -> str:
        return self.result.student


class Classwork:
    """Every student's work in an output folder."""

    def __init__(self, path: Path) -> None:
        self.folder = Folder(path)
        self.title = ""
        self.works: list[Work] = []  # In the order of their keys, which says nothing of names.
        self._run: Stamp = None
        self._known: dict[str, tuple[Stamp, Work]] = {}

    def update(self) -> bool:
        """Reads what a regrade has changed, and says whether any of the work is different."""
        now = stamp(self.folder.path / "run.json")
        if now is not None and now == self._run:
            return False
        run = read_run(self.folder.path)
        if not run.finished and self.works:  # A regrade is under way, and marking can go on.
            return False
        if not run.finished:
            raise GraderError(
                f"Grading into {self.folder.path} has not finished. Run `grader grade` again."
            )
        self._known = {student: self._read(student) for student in run.scores}
        works = sorted((work for _, work in self._known.values()), key=lambda work: work.key)
        changed = works != self.works
        self.title, self.works, self._run = run.title, works, now
        return changed

    def _read(self, student: str) -> tuple[Stamp, Work]:
        path = self.folder.result_path(student)
        now = stamp(path)
        if student in self._known and self._known[student][0] == now:
            return self._known[student]
        whole = read_result(path)
        exercises = {
            exercise.id: replace(automatic(exercise), checks=[], counterexample=None)
            for exercise in whole.exercises
        }
        result = Result(
            student=student,
            name=whole.name,
            aliases=whole.aliases,
            score=0,
            max_score=whole.max_score,
            exercises=list(exercises.values()),
            refusal=whole.refusal,
            flags=[flag for flag in whole.flags if not flag.startswith((*OWN_FLAGS, SHARED))],
            digest=whole.digest,
        )
        return now, Work(key_of(student), result, exercises)
