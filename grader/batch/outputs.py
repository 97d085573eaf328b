"""Writing a batch's reports and class page, and the records that spare a regrade most of it."""

import contextlib
import sqlite3
import time
import zlib
from collections.abc import Iterator

import msgspec
from msgspec import Struct

from grader.base.files import write_whole
from grader.batch.versions import digest
from grader.report import classroom, grades, student
from grader.report.similarity import Fingerprint, fingerprint
from grader.report.summary import Summary, summarise
from grader.results import Result, to_json
from grader.results.folder import Folder, Run
from grader.results.marks import Override

_SECONDS_BETWEEN_COMMITS = 1.0
_DAMAGE = (sqlite3.Error, msgspec.DecodeError, OSError, ValueError, TypeError, MemoryError)


class Record(Struct):
    """What a batch keeps in memory about a student."""

    summary: Summary
    fingerprint: Fingerprint
    digest: str  # Of the submission.
    inputs: str  # A digest of all that the result was made from. Empty if it must be redone.
    written: list[int]  # When each output file was written, and its size.
    marks: str  # A digest of the people's marks that the result has.
    aliases: list[str]
    group: str


def marks_digest(marks: dict[str, Override]) -> str:
    return digest(marks) if marks else ""


class Outputs(Folder):
    """An output folder that can also draw its pages from its results."""

    def store(self, result: Result, inputs: str, marks: dict[str, Override]) -> Record:
        """Writes a result that already has these marks, and its report."""
        write_whole(self.report_path(result.student), student.render(result))
        write_whole(self.result_path(result.student), to_json(result))
        return self.record(result, inputs, marks)

    def record(self, result: Result, inputs: str, marks: dict[str, Override]) -> Record:
        return Record(
            summarise(result),
            fingerprint(result.sources),
            result.digest,
            inputs,
            self.written(result.student),
            marks_digest(marks),
            result.aliases,
            result.group,
        )

    def publish(self, run: Run, summaries: list[Summary]) -> None:
        scored = {summary.student for summary in summaries}
        given = {one.label for one in run.absentees if one.student in scored}
        page = classroom.render(
            run.title,
            summaries,
            absent=[label for label in run.absent if label not in given],
            unmatched=run.unmatched,
            changes=run.changes,
            similar=run.similar,
        )
        write_whole(self.path / "grades.csv", grades.render(summaries))
        write_whole(self.path / "index.html", page)
        run.scores = {summary.student: summary.score for summary in summaries}
        run.finished, run.only = True, []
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
                rows = [data for (data,) in database.execute("SELECT data FROM records")]
            # SQLite does not notice a wrong byte, so each record starts with its own checksum.
            records = [decoder.decode(data[4:]) for data in rows if data[:4] == _checksum(data[4:])]
            if len(records) == len(rows):
                return {record.summary.student: record for record in records}
        except _DAMAGE:
            pass
        with contextlib.suppress(OSError):
            self._path.unlink()
        return {}

    def add(self, record: Record) -> None:
        data = msgspec.msgpack.encode(record)
        self._unsaved.append((record.summary.student, _checksum(data) + data))
        if time.monotonic() - self._saved_at > _SECONDS_BETWEEN_COMMITS:
            self.commit()

    def commit(self) -> None:
        with contextlib.suppress(*_DAMAGE), self._database() as database:
            database.executemany("REPLACE INTO records VALUES (?, ?)", self._unsaved)
        self._unsaved, self._saved_at = [], time.monotonic()


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "big")
