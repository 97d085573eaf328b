"""The output folder. Each file in it is replaced whole, and one command uses it at a time.

results/, reports/, grades.csv, index.html   what the TA reads
overrides.json    people's marks
run.json          what the class page needs beyond the results
removed/          the outputs of students who are no longer among the hand-ins
.cache.sqlite3    a digest of each result. Deleting it costs only time
"""

import contextlib
import sqlite3
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import msgspec
from msgspec import Struct

from grader.batch.marks import Override
from grader.errors import GraderError
from grader.files import PARTIAL_SUFFIX, read_stored, write_whole
from grader.intake import file_stem
from grader.report import classroom, grades, student
from grader.report.summary import Summary, summarise
from grader.results import Result, read_result, to_json
from grader.similarity import Fingerprint, Match, fingerprint

T = TypeVar("T")
_OUTPUTS = ("results", "reports", "grades.csv", "index.html")
_SECONDS_BETWEEN_COMMITS = 1.0


class Overrides(Struct):
    format: int = 1
    students: dict[str, dict[str, Override]] = {}  # By student, then exercise.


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


class Record(Struct):
    """What a batch keeps in memory about a student."""

    summary: Summary
    fingerprint: Fingerprint
    digest: str  # Of the submission.
    inputs: str  # A digest of all that the result was made from. Empty if it must be redone.
    written: list[int]  # When each output file was written, and its size.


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
        """`Run` or `Overrides`, which are empty until first saved."""
        path = self.path / f"{form.__name__.lower()}.json"
        return read_stored(path, form) if path.exists() else form()

    def save(self, value: Run | Overrides) -> None:
        path = self.path / f"{type(value).__name__.lower()}.json"
        write_whole(path, msgspec.json.format(msgspec.json.encode(value), indent=1))

    def result(self, id: str) -> Result | None:
        try:
            return read_result(self.result_path(id))
        except GraderError:
            return None

    def store(self, result: Result, inputs: str) -> Record:
        write_whole(self.report_path(result.student), student.render(result))
        write_whole(self.result_path(result.student), to_json(result))
        return self.record(result, inputs)

    def record(self, result: Result, inputs: str) -> Record:
        summary, written = summarise(result), self.written(result.student)
        return Record(summary, fingerprint(result.sources), result.digest, inputs, written)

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

    def publish(self, run: Run, summaries: list[Summary]) -> None:
        page = classroom.render(
            run.title,
            summaries,
            absent=run.absent,
            unmatched=run.unmatched,
            changes=run.changes,
            similar=run.similar,
        )
        write_whole(self.path / "grades.csv", grades.render(summaries))
        write_whole(self.path / "index.html", page)
        run.scores = {summary.student: summary.score for summary in summaries}
        run.finished = True
        self.save(run)


class Cache:
    """Records that outlast a run. A fault here is never fatal, since the results are the truth."""

    def __init__(self, folder: Folder) -> None:
        self._path = folder.path / ".cache.sqlite3"
        self._unsaved: list[tuple[str, bytes]] = []
        self._saved_at = time.monotonic()

    @contextlib.contextmanager
    def _database(self) -> Iterator[sqlite3.Connection]:
        """Open only briefly, since a connection must not be inherited by a worker."""
        with contextlib.closing(sqlite3.connect(self._path)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            database.execute("CREATE TABLE IF NOT EXISTS records (id TEXT PRIMARY KEY, data BLOB)")
            yield database

    def records(self) -> dict[str, Record]:
        decoder = msgspec.msgpack.Decoder(Record)
        try:
            with self._database() as database:
                rows = database.execute("SELECT id, data FROM records")
                return {id: decoder.decode(data) for id, data in rows}
        except (sqlite3.Error, msgspec.DecodeError):
            self._path.unlink(missing_ok=True)
            return {}

    def add(self, record: Record) -> None:
        self._unsaved.append((record.summary.student, msgspec.msgpack.encode(record)))
        if time.monotonic() - self._saved_at > _SECONDS_BETWEEN_COMMITS:
            self.commit()

    def commit(self) -> None:
        with contextlib.suppress(sqlite3.Error), self._database() as database:
            database.executemany("REPLACE INTO records VALUES (?, ?)", self._unsaved)
        self._unsaved, self._saved_at = [], time.monotonic()
