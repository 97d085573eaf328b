"""The output folder. Each file in it is replaced whole, and one command uses it at a time.

results/, reports/, grades.csv, index.html   what the TA reads
overrides.json    people's marks (see mark_book.py)
answers/, manual.json   what a person needs to mark by hand (see answers.py)
run.json          what the class page needs beyond the results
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
from grader.base.files import PARTIAL_SUFFIX, read_stored, write_whole
from grader.base.names import file_stem
from grader.results import Result, read_result
from grader.results.matches import Match

T = TypeVar("T")
_OUTPUTS = ("results", "reports", "answers", "manual.json", "grades.csv", "index.html")


class Run(Struct):
    format: int = 1
    assignment: str = ""
    title: str = ""
    finished: bool = False
    scores: dict[str, float] = {}  # As last reported, to tell what a regrade changes.
    absent: list[str] = []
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
        return (self.path / "run.json").is_file()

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
            for folder in (self.path, self.path / "results", self.path / "reports"):
                for leftover in folder.glob(f".*{PARTIAL_SUFFIX}"):
                    leftover.unlink()
            yield
        finally:
            lock.release()

    def read(self, form: type[T]) -> T:
        """`Run`, which is empty until first saved."""
        path = self.path / f"{form.__name__.lower()}.json"
        return read_stored(path, form) if path.exists() else form()

    def save(self, value: Run) -> None:
        path = self.path / f"{type(value).__name__.lower()}.json"
        write_whole(path, msgspec.json.format(msgspec.json.encode(value), indent=1))

    def result(self, id: str) -> Result | None:
        try:
            return read_result(self.result_path(id))
        except GraderError:
            return None

    def written(self, id: str) -> list[int]:
        try:
            files = [self.result_path(id).stat(), self.report_path(id).stat()]
        except OSError:
            return []
        return [number for file in files for number in (file.st_mtime_ns, file.st_size)]

    def set_aside_all_but(self, ids: list[str]) -> list[str]:
        wanted = {f"{file_stem(id)}.json" for id in ids}
        strays = [path for path in self.path.glob("results/*.json") if path.name not in wanted]
        try:
            for path in strays:
                (self.path / "removed").mkdir(exist_ok=True)
                for file in filter(
                    Path.exists, (self.path / "reports" / f"{path.stem}.html", path)
                ):
                    file.replace(self.path / "removed" / file.name)
        except OSError as error:
            raise GraderError(f"Cannot write in {self.path}: {error.strerror}.") from None
        return sorted(path.stem for path in strays)
