"""A whole batch, from the download to the class page."""

import contextlib
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from grader.base.errors import CourseFault, GraderError
from grader.batch import versions
from grader.batch.deadlines import Deadline
from grader.batch.enrolment import enrol
from grader.batch.manual import store_questions
from grader.batch.outputs import Cache, Outputs, Record
from grader.batch.work import Done, Task, Work
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.platforms.download import find_hand_ins
from grader.platforms.roster import read_roster
from grader.report.similarity import REFERENCE, find_matches, fingerprint
from grader.report.summary import Summary
from grader.results import Source
from grader.results.folder import Run
from grader.results.mark_book import read_marks

Runner = Callable[[Work, list[Task]], Generator[Done, None, None]]
Progress = Callable[[Iterable[Done], int], Iterator[Done]]


class Tally(NamedTuple):
    run: Run
    summaries: list[Summary]
    graded: int  # The rest were up to date.
    removed: list[str]


@dataclass
class Batch:
    path: Path
    course: Course
    assignment: Assignment
    out: Path
    roster: Path | None = None
    prefix: str | None = None

    def run(self, runner: Runner, progress: Progress, say: Callable[[str], None]) -> Tally:
        """Grades the class. Nothing is written until the course and the roster prove sound."""
        if self.path.resolve().is_relative_to(self.out.resolve()) and not self._is_beside_outputs():
            raise GraderError("--out must be a folder of its own, not the submissions' folder.")
        for id in self.assignment.points:
            with contextlib.suppress(CourseFault):  # Each result will show it.
                self.course.key(id)
        roster = read_roster(self.roster) if self.roster else None
        deadline = Deadline(self.assignment.late) if self.assignment.late else None
        folder = Outputs(self.out)
        with contextlib.ExitStack() as stack:
            scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="mlgrader-")))
            skip = [self.out, *filter(None, [self.roster])]
            hand_ins = find_hand_ins(self.path, scratch, prefix=self.prefix, skip=skip)
            with contextlib.suppress(OSError):  # If it is empty, even a kill leaves nothing.
                scratch.rmdir()
            folder.claim()
            stack.enter_context(folder.locked(say))
            run = self._resume(folder)
            store_questions(self.out, self.course, self.assignment)
            tasks = enrol(hand_ins, roster, deadline, read_marks(self.out), run)
            folder.save(run)
            work = Work(self.course, self.assignment, folder, [self.path, self.out, scratch])
            records, graded = _do_all(work, tasks, runner, progress)
            removed = folder.set_aside_all_but(list(records))
            summaries = [record.summary for record in records.values()]
            run.changes = [
                (summary.student, run.scores[summary.student], summary.score)
                for summary in summaries
                if run.scores.get(summary.student, summary.score) != summary.score
            ]
            authors = [task.hand_in.student for task in tasks if not task.hand_in.is_teammate]
            self._find_similar(work, {id: records[id] for id in authors}, run)
            folder.publish(run, summaries)
        return Tally(run, summaries, graded, removed)

    def _is_beside_outputs(self) -> bool:
        """For submissions that are inside the output folder."""
        inner = self.path.resolve().relative_to(self.out.resolve()).parts
        return bool(inner) and inner[0] not in ("results", "reports", "removed")

    def _resume(self, folder: Outputs) -> Run:
        run = folder.read(Run)
        if run.assignment and self.assignment.name and run.assignment != self.assignment.name:
            raise GraderError(
                f'{self.out} holds the grades of "{run.assignment}". Use another --out.'
            )
        run.assignment, run.title, run.finished = self.assignment.name, self.assignment.title, False
        return run

    def _find_similar(self, work: Work, records: dict[str, Record], run: Run) -> None:
        among = versions.digest(
            work.versions, {id: record.digest for id, record in records.items()}
        )
        if among == run.similar_among:
            return
        starter, solution = self._sources("exercises"), self._sources("reference")

        def sources(student: str) -> list[Source]:
            result = None if student == REFERENCE else work.folder.result(student)
            return result.sources if result else solution

        prints = {id: record.fingerprint for id, record in records.items()}
        run.similar = find_matches(prints, fingerprint(starter), fingerprint(solution), sources)
        run.similar_among = among

    def _sources(self, part: str) -> list[Source]:
        """The course's files under `part` that define the assignment's exercises."""
        found = {}
        for id in self.assignment.points:
            code = self.course.owner(id).code
            if path := code.find(part, self.course.topic(id), id):
                found[code.label(path)] = path.read_text("utf-8", "replace")
        return [Source(name, text) for name, text in found.items()]


def _do_all(
    work: Work, tasks: list[Task], runner: Runner, progress: Progress
) -> tuple[dict[str, Record], int]:
    cache = Cache(work.folder)
    records, graded = cache.records(), 0
    for task in tasks:
        known = records.get(task.hand_in.student)
        if known and known.written == work.folder.written(task.hand_in.student):
            task.inputs = known.inputs
    try:
        with contextlib.closing(runner(work, tasks)) as finished:
            for done in progress(finished, len(tasks)):
                graded += done.graded
                if done.record:
                    records[done.student] = done.record
                    cache.add(done.record)
    finally:
        cache.commit()
    return {task.hand_in.student: records[task.hand_in.student] for task in tasks}, graded
