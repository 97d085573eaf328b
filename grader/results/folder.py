"""The output folder. Each file in it is replaced whole, and one command uses it at a time.

results/, reports/, grades.csv, index.html   what the TA reads
overrides.json    people's marks (see mark_book.py)
answers/, manual.json   what a person needs to mark by hand (see answers.py)
run.json          what the class page needs beyond the results
remembered.json   the deadline and the roster that were given (see batch/remembered.py)
removed/          the outputs of students who are no longer among the hand-ins
.cache.sqlite3    a digest of each result. Deleting it costs only time
"""

import contextlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import msgspec
from msgspec import Struct

from grader.base.errors import GraderError
from grader.base.files import PARTIAL_SUFFIX, TooNew, read_stored, write_whole
from grader.base.names import file_stem
from grader.results import GRADE_AGAIN, Result, read_result
from grader.results.answers import answers_path
from grader.results.matches import Match

T = TypeVar("T")
_FOLDERS = ("results", "reports", "answers")
_OUTPUTS = (*_FOLDERS, "manual.json", "grades.csv", "index.html")


class Absentee(Struct):
    """A student on the roster who handed in nothing."""

    student: str
    label: str  # As in `Run.absent`.
    name: str = ""
    aliases: list[str] = []


class Run(Struct):
    format: int = 1
    assignment: str = ""
    title: str = ""
    finished: bool = False
    scores: dict[str, float] = {}  # As last reported, to tell what a regrade changes.
    only: list[str] = []  # If they alone were being regraded when the run was interrupted.
    absent: list[str] = []
    absentees: list[Absentee] = []
    unmatched: list[str] = []
    changes: list[tuple[str, float, float]] = []
    similar: list[Match] = []
    similar_among: str = ""  # A digest of the submissions that `similar` was found among.


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path

    def result_path(self, id: str) -> Path:
        return self.path / "results" / f"{file_stem(id)}.json"

    def report_path(self, id: str) -> Path:
        return self.path / "reports" / f"{file_stem(id)}.html"

    @property
    def has_run(self) -> bool:
        """Whether `grade` has written here, even if run.json has since been lost."""
        own = ("run.json", "overrides.json", ".cache.sqlite3")
        return any((self.path / name).is_file() for name in own)

    def claim(self) -> None:
        """Makes the folder, unless that would put someone's own files at risk."""
        taken = [name for name in _OUTPUTS if (self.path / name).exists()]
        if taken and not self.has_run:
            raise GraderError(f"{self.path} already has its own {taken[0]}. Use another --out.")
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise GraderError(f"Cannot make the folder {self.path}: {error.strerror}.") from None

    @contextlib.contextmanager
    def locked(self, say: Callable[[str], None]) -> Iterator[None]:
        import filelock

        lock = filelock.FileLock(self.path / ".lock")
        try:
            try:
                lock.acquire(timeout=0)
            except filelock.Timeout:
                say(f"Waiting for another grader command to finish with {self.path}.")
                lock.acquire()
        except OSError as error:
            raise GraderError(f"Cannot write in {self.path}: {error.strerror}.") from None
        try:
            for folder in (self.path, *(self.path / name for name in _FOLDERS)):
                for leftover in folder.glob(f".*{PARTIAL_SUFFIX}"):
                    leftover.unlink()
            yield
        finally:
            lock.release()

    def read(self, form: type[T]) -> T:
        """`Run`, which is empty until first saved."""
        path = self.path / f"{form.__name__.lower()}.json"
        return read_stored(path, form, way_out=GRADE_AGAIN) if path.exists() else form()

    def save(self, value: Run) -> None:
        path = self.path / f"{type(value).__name__.lower()}.json"
        write_whole(path, msgspec.json.format(msgspec.json.encode(value), indent=1))

    def result(self, id: str) -> Result | None:
        """The stored result, or None if it must be made again."""
        try:
            return read_result(self.result_path(id))
        except TooNew:
            raise
        except GraderError:
            return None

    def written(self, id: str) -> list[int]:
        try:
            files = [self.result_path(id).stat(), self.report_path(id).stat()]
            if (answers := answers_path(self.path, id)).exists():
                files.append(answers.stat())
        except OSError:
            return []
        return [number for file in files for number in (file.st_mtime_ns, file.st_size)]

    def results_but(self, ids: list[str]) -> list[Path]:
        """The results that belong to none of these students."""
        wanted = {f"{file_stem(id)}.json" for id in ids}
        return sorted(path for path in self.path.glob("results/*.json") if path.name not in wanted)

    def set_aside(self, results: list[Path]) -> None:
        """Moves these results, if they exist, to removed/ with their reports. Their answers go."""
        try:
            for path in results:
                report = self.path / "reports" / f"{path.stem}.html"
                for file in filter(Path.exists, (report, path)):
                    (self.path / "removed").mkdir(exist_ok=True)
                    file.replace(self.path / "removed" / file.name)
                (self.path / "answers" / path.name).unlink(missing_ok=True)
        except OSError as error:
            raise GraderError(f"Cannot write in {self.path}: {error.strerror}.") from None
