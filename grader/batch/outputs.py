"""Writing a batch's reports and class page, and the records that spare a regrade most of it."""

import contextlib
import sqlite3
import time
from collections.abc import Iterator

import msgspec
from msgspec import Struct

from grader.base.files import write_whole
from grader.report import classroom, grades, student
from grader.report.similarity import Fingerprint, fingerprint
from grader.report.summary import Summary, summarise
from grader.results import Result, to_json
from grader.results.folder import Folder, Run

_SECONDS_BETWEEN_COMMITS = 1.0


class Record(Struct):
    """What a batch keeps in memory about a student."""

    summary: Summary
    fingerprint: Fingerprint
    digest: str  # Of the submission.
    inputs: str  # A digest of all that the result was made from. Empty if it must be redone.
    written: list[int]  # When each output file was written, and its size.


class Outputs(Folder):
    """An output folder that can also draw its pages from its results."""

    def store(self, result: Result, inputs: str) -> Record:
        write_whole(self.report_path(result.student), student.render(result))
        write_whole(self.result_path(result.student), to_json(result))
        return self.record(result, inputs)

    def record(self, result: Result, inputs: str) -> Record:
        summary, written = summarise(result), self.written(result.student)
        return Record(summary, fingerprint(result.sources), result.digest, inputs, written)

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
