"""Running a student's notebook with Otter's or nbgrader's tests where they stand."""

import warnings
from collections import Counter
from collections.abc import Hashable
from pathlib import PurePosixPath

from grader.course.imported import ImportedSpec
from grader.grading.imported import hand_in
from grader.grading.imported.hand_in import Cell
from grader.grading.imported.trial import TestId, Trial
from grader.results import Source
from grader.sandbox.inside.imported.messages import (
    TEST_FILE,
    Asked,
    Done,
    Form,
    Open,
    RunCell,
    RunTest,
)
from grader.sandbox.inside.messages import Frame, Resume
from grader.submission.cell_marks import CellMarks
from grader.submission.compiler import compile_cell
from grader.submission.hand_in import Submission
from grader.submission.imports import imported_modules
from grader.submission.parser import UNREADABLE, as_python, explain

_MOST_CHECKS = 20  # Of one question. A notebook that asks again gets no more.
_MOST_ASKED = 10_000
_OUT_OF_BUDGET = Done("stopped", "was not run, since the notebook had used up its time")


class NotebookRun:
    """One notebook in one trial."""

    def __init__(self, trial: Trial, submission: Submission, name: str, source: Source) -> None:
        self.deleted: list[str] = []  # Exercises whose nbgrader test cell is gone.
        self._trial, self._submission, self._name, self._source = trial, submission, name, source
        self._suite = trial.key.suite
        self._cells = hand_in.cells_of(submission, source)
        specs = trial.key.exercises.values()
        self._specs = {
            spec.question: spec for spec in specs if spec.notebook == name and spec.tests
        }
        self._checked: Counter[str] = Counter()
        self._asked = 0

    def run(self) -> None:
        trial, suite, source = self._trial, self._suite, self._source
        folder, files = (
            hand_in.folder_of(source.name),
            hand_in.course_files(trial.key, trial.hidden),
        )
        submission = hand_in.with_files(self._submission, trial.key, folder, files)
        # Another notebook may be large, and could matter only if it were imported or `%run`.
        submission.sources = [
            other
            for other in submission.sources
            if other is source or not other.cells or PurePosixPath(other.name).stem in source.text
        ]
        trial.sources = {other.name: other for other in submission.sources}
        tests = "\n".join(test.code for spec in self._specs.values() for test in spec.tests)
        helpers = [data.decode(errors="replace") for n, data in files.items() if n.endswith(".py")]
        libraries = imported_modules("\n".join([tests.replace(">>> ", ""), *helpers]))
        libraries |= {"doctest"} if suite.tool == "otter" and suite.doctests else set()
        order = Open(
            suite.tool,
            source.name,
            suite.harmless_stderr,
            "__builtin" in tests or "builtins" in tests,
        )
        talk = self._otter if suite.tool == "otter" else self._nbgrader
        trial.converse(submission, order, libraries, talk)

    def _otter(self) -> None:
        """Tests run at each `check`, where the last counts. Those never asked for run last."""
        self._checked.clear()
        for cell in self._cells:
            if not cell.marks.otter_ignores:
                self._cell(cell)
                for question in cell.marks.otter_checks:
                    self._cell(Cell("pass", 0, CellMarks(True)))  # Otter seeds here too.
                    self._check(question)
        for question in sorted(self._specs, key=lambda question: f"{question}.py"):
            if not self._checked[question]:
                self._check(question)

    def _check(self, question: str) -> None:
        by_id = (spec for spec in self._specs.values() if spec.id == question)
        spec = self._specs.get(question) or next(by_id, None)
        if spec and self._checked[spec.question] < _MOST_CHECKS:
            self._checked[spec.question] += 1
            form: Form = "doctest" if self._suite.doctests else "function"
            for number in range(len(spec.tests)):
                self._test(spec, number, form)

    def _nbgrader(self) -> None:
        """The course's text replaces that of each test cell and locked cell."""
        locked = self._suite.notebooks[self._name]
        cells = self._with_test_cells()
        last = {cell.marks.grade_id: cell for cell in cells}  # Earlier copies are ordinary cells.
        self.deleted = [spec.id for name, spec in self._specs.items() if name not in last]
        for cell in cells:
            id = cell.marks.grade_id if last[cell.marks.grade_id] is cell else ""
            if spec := self._specs.get(id):
                # A cell with hidden lines is two tests: as students see it, and whole.
                self._test(spec, len(spec.tests) - 1 if self._trial.hidden else 0, "test cell")
            elif (text := locked.get(id)) is not None and text.strip() != cell.text.strip():
                self._cell(Cell(text, 0, CellMarks(True, id)))
            elif id in locked and not cell.marks.is_code:  # nbgrader makes it code again.
                self._cell(cell._replace(text=cell.marks.text))
            else:
                self._cell(cell)

    def _with_test_cells(self) -> list[Cell]:
        """The cells, with test cells put back if the course asks for that or none is marked."""
        order, cells = list(self._suite.notebooks[self._name]), list(self._cells)
        is_marked = any(cell.marks.grade_id in order for cell in cells)
        if is_marked and not self._suite.restore_deleted:
            return cells
        for question in sorted(self._specs, key=order.index):
            places = {cell.marks.grade_id: at for at, cell in enumerate(cells)}
            if question in places:
                continue
            test_cell = Cell("", 0, CellMarks(True, question))
            shown = self._specs[question].tests[0].code.strip()
            same = [at for at, cell in enumerate(cells) if shown and cell.text.strip() == shown]
            before = [places[id] for id in order[: order.index(question)] if id in places]
            if same:  # It has only lost its metadata.
                cells[same[0]] = test_cell
            else:
                cells.insert(before[-1] + 1 if before and is_marked else len(cells), test_cell)
        return cells

    def _cell(self, cell: Cell) -> None:
        """Runs a cell of the student's, or with no line a locked one of the course's."""
        if cell.marks.skipped or not cell.text.strip():
            return
        trial, source = self._trial, self._source
        file = source.name if cell.line else TEST_FILE
        before = "" if cell.text.startswith("%%") else self._suite.before_each_cell
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                code = compile_cell(file, cell.text, cell.line or 1)
        except UNREADABLE as error:
            line = getattr(error, "lineno", None) or cell.line
            done = Done("raised", explain(error), frames=[Frame(file, line)])
        else:
            done = self._step(
                cell.line or cell.marks.grade_id, RunCell(code, trial.seconds, before)
            )
        if done.outcome != "passed" and not done.got.startswith("NotImplementedError"):
            places = trial.places(done) or ([source.place(cell.line)] if cell.line else [])
            what = f"raised {done.got}" if done.outcome == "raised" else done.got
            trial.note(f"A cell stopped early: it {what}", places[-1] if places else None)

    def _test(self, spec: ImportedSpec, number: int, form: Form) -> None:
        trial, test, id = self._trial, spec.tests[number], TestId(spec.id, number)
        if test.hidden and not trial.hidden:
            return
        trial.transcript.secret |= test.hidden
        code = as_python(test.code) if form == "test cell" else test.code
        done = self._step(id, RunTest(form, code, trial.seconds))
        if done.outcome == "timeout":
            trial.stopped[id] = done
        trial.record(id, done)

    def _step(self, label: Hashable, step: RunCell | RunTest) -> Done:
        trial, outer = self._trial, self._trial.current
        if label in trial.stopped or trial.is_over_budget:
            return trial.stopped.get(label, _OUT_OF_BUDGET)
        trial.current = label
        trial.allow()
        trial.channel.send(step)
        while isinstance(reply := trial.channel.receive(Done, Asked), Asked):
            self._asked += 1
            if self._asked > _MOST_ASKED:
                raise trial.channel.stop("called `check` without end")
            if isinstance(step, RunCell):
                self._check(reply.question)
            trial.channel.send(Resume())
        done = trial.settle(reply)
        trial.allow()
        trial.current = outer
        return done
