"""A whole batch, from the download to the class page."""

import contextlib
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from grader.base import packages
from grader.base.errors import CourseFault, GraderError
from grader.base.files import Damaged
from grader.base.names import printable
from grader.batch import versions
from grader.batch.deadlines import Deadline
from grader.batch.enrolment import Enrolment, chosen, enrol, move_marks, with_marks
from grader.batch.manual import store_questions
from grader.batch.outputs import Cache, Outputs, Record
from grader.batch.refresh import unused_marks, up_to_date
from grader.batch.remembered import Options, recall, remember
from grader.batch.work import Done, Task, Work
from grader.course.assignment import Assignment
from grader.course.course import Course
from grader.platforms.download import find_hand_ins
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
    given: Options = field(default_factory=Options)
    prefix: str | None = None
    only: Sequence[str] = ()  # Students or groups. Everyone else's result stays as it is.
    forget: bool = False  # What the folder remembers.
    remove_missing: bool = False  # Even if that is most of the class.

    def run(self, runner: Runner, progress: Progress, say: Callable[[str], None]) -> Tally:
        """Grades the class. Nothing is written until the course and the roster prove sound."""
        if self.path.resolve().is_relative_to(self.out.resolve()) and not self._is_beside_outputs():
            raise GraderError("--out must be a folder of its own, not the submissions' folder.")
        packages.require(self.course.settings.packages)
        for id in self.assignment.points:
            with contextlib.suppress(CourseFault):  # Each result will show it.
                self.course.key(id)
        options = self._options(say)
        assignment = replace(self.assignment, late=options.late(self.assignment.late))
        deadline = Deadline(assignment.late) if assignment.late else None
        folder = Outputs(self.out)
        with contextlib.ExitStack() as stack:
            scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="mlgrader-")))
            skip = [self.out, *([Path(options.roster.file)] if options.roster else [])]
            hand_ins = find_hand_ins(self.path, scratch, prefix=self.prefix, skip=skip)
            with contextlib.suppress(OSError):  # If it is empty, even a kill leaves nothing.
                scratch.rmdir()
            enrolment = enrol(hand_ins, options.roster, bool(options.teams), deadline)
            folder.claim()
            stack.enter_context(folder.locked(say))
            run = self._resume(folder, say)
            tasks = self._begin(folder, run, enrolment, options)
            work = Work(self.course, assignment, folder, [self.path, self.out, scratch])
            records, graded = _do_all(work, tasks, runner, progress)
            students = {task.hand_in.student for task in tasks} | set(
                run.scores if self.only else ()
            )
            strays = [] if self.only else folder.results_but(list(students))
            folder.set_aside(strays)
            records = up_to_date(folder, sorted(students), records)  # People may have been marking.
            summaries = [record.summary for record in records.values()]
            run.changes = [
                (summary.student, run.scores[summary.student], summary.score)
                for summary in summaries
                if run.scores.get(summary.student, summary.score) != summary.score
            ]
            self._find_similar(work, _one_of_each_group(records), run)
            folder.publish(run, summaries)
        return Tally(run, summaries, graded, [path.stem for path in strays])

    def _options(self, say: Callable[[str], None]) -> Options:
        """Those that were given, and any others that the folder remembers."""
        options = self.given.over(Options() if self.forget else recall(self.out))
        if earlier := options.beyond(self.given):
            say(printable(f"Using {earlier}, as given before. To drop that, add --forget."))
        if options.teams and not (options.roster and any(r.group for r in options.roster.rows)):
            raise GraderError('--teams needs a --roster with a "group" column.')
        return options

    def _begin(
        self, folder: Outputs, run: Run, enrolment: Enrolment, options: Options
    ) -> list[Task]:
        """Records that a run is under way, and gives its tasks."""
        book = read_marks(self.out)  # Before anything is written, in case it is damaged.
        if self.only:
            tasks = chosen(enrolment, self.only, list(run.scores))
            self._narrow(run, [task.hand_in.student for task in tasks], folder)
        else:
            tasks, run.only = enrolment.tasks, []
            run.absent, run.absentees = [row.label for row in enrolment.absent], enrolment.absentees
            self._refuse_to_remove_most(folder, with_marks(tasks, run.absentees, book))
        run.finished = False
        folder.save(run)
        store_questions(self.out, self.course, self.assignment)
        if self.only:  # One student's --due is not the class's.
            return with_marks(tasks, [], read_marks(self.out))
        remember(self.out, options)
        move_marks(folder, tasks)
        book = read_marks(self.out)
        tasks = with_marks(tasks, run.absentees, book)
        students = [task.hand_in.student for task in tasks]
        exercises = [*self.assignment.points, *self.assignment.manual]
        run.unmatched = enrolment.unmatched + unused_marks(book, students, exercises)
        return tasks

    def _narrow(self, run: Run, students: list[str], folder: Outputs) -> None:
        """Readies a run for these students alone, which needs the others' results to be whole."""
        resumes = bool(run.only) and set(run.only) <= set(students)
        if not (run.finished or resumes) and folder.results_but(students):
            raise GraderError(f"Grading into {self.out} was interrupted. Run it without --only.")
        present = {one.label for one in run.absentees if one.student in students}
        run.absent = [label for label in run.absent if label not in present]
        run.absentees = [one for one in run.absentees if one.student not in students]
        run.only = students

    def _refuse_to_remove_most(self, folder: Outputs, tasks: list[Task]) -> None:
        ids = [id for task in tasks for id in (task.hand_in.student, task.hand_in.former_id)]
        missing = len(folder.results_but(ids))
        if missing > len(tasks) and not self.remove_missing:
            raise GraderError(
                f"{self.path} lacks {missing} of the students whose results are in {self.out}. "
                f"To regrade one and keep the rest, add --only {printable(ids[0])}. "
                "To set the rest aside, add --remove-missing."
            )

    def _is_beside_outputs(self) -> bool:
        """For submissions that are inside the output folder."""
        inner = self.path.resolve().relative_to(self.out.resolve()).parts
        return bool(inner) and inner[0] not in ("results", "reports", "removed")

    def _resume(self, folder: Outputs, say: Callable[[str], None]) -> Run:
        try:
            run = folder.read(Run)
        except Damaged:
            say(f"{self.out / 'run.json'} is damaged, and will be made anew.")
            run = Run()
        if run.assignment and self.assignment.name and run.assignment != self.assignment.name:
            raise GraderError(
                f'{self.out} holds the grades of "{run.assignment}". Use another --out.'
            )
        run.assignment, run.title = self.assignment.name, self.assignment.title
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


def _one_of_each_group(records: dict[str, Record]) -> dict[str, Record]:
    """Teammates have the same files, which is no sign of copying."""
    first: dict[str, str] = {}
    return {
        id: r for id, r in records.items() if not r.group or first.setdefault(r.group, id) == id
    }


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
    return records, graded
