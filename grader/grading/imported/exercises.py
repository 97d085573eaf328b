"""Grading a hand-in on an assignment's imported exercises.

One trial runs every test, and decides the marks. Once a hidden test has run, the hand-in could
repeat it in any later error. So where there is more to explain, a second trial runs without the
hidden tests, and the feedback comes from that.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from pathlib import PurePosixPath

from grader.course.imported import ImportedKey, ImportedSpec
from grader.course.ready import ReadyAssignment, ReadyExercise
from grader.grading.causes import no_package_flag
from grader.grading.imported import hand_in
from grader.grading.imported.files import FileRun
from grader.grading.imported.marks import exercise_result
from grader.grading.imported.notebooks import NotebookRun
from grader.grading.imported.trial import TestId, Trial, Verdict, lacking
from grader.results import ExerciseResult, Note, Source, tidy
from grader.results.flags import cost_flag
from grader.sandbox.processes import Sandbox
from grader.submission.hand_in import Submission
from grader.values import wire

_DELETED = "Its test cell is gone from your notebook, so it could not run."
_WARNED = "A test passed but wrote a warning, for which nbgrader gives no points"
_UNTOUCHED = "It is still as it was handed out."


@dataclass
class Marked:
    """What imported exercises add to a result."""

    results: dict[str, ExerciseResult] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    log: str = ""


def mark_imported(
    submission: Submission,
    assignment: ReadyAssignment,
    sandbox: Sandbox,
    kept: Mapping[str, ExerciseResult],
) -> Marked:
    """Grades the imported exercises. A notebook runs unless all of its verdicts are `kept`."""
    marked = Marked()
    parts: dict[tuple[str, str], list[str]] = {}
    for id, exercise in assignment.imported.items():
        spec = _key(exercise).exercises[id]
        parts.setdefault((spec.suite, spec.notebook), []).append(id)
    for (_, notebook), ids in parts.items():
        if all(id in kept for id in ids):
            marked.results |= {id: kept[id] for id in ids}
            continue
        part = Part(submission, _key(assignment.imported[ids[0]]), notebook, sandbox)
        part.run()
        marked.results |= {id: part.result(id, assignment.imported[id].points) for id in ids}
        marked.notes += part.shown.transcript.notes
        marked.log += part.whole.transcript.log  # The other's would tell that it was needed.
        marked.flags += part.flags([marked.results[id] for id in ids])
    return marked


def _key(exercise: ReadyExercise[ImportedKey]) -> ImportedKey:
    assert isinstance(exercise.key, ImportedKey)  # No Python of the course's runs to make one.
    return exercise.key


def beside_their_data(submission: Submission, assignment: ReadyAssignment) -> Submission:
    """The hand-in as a rubric's checks run it: with the data of any imported exercises."""
    if assignment.imported and not assignment.code:
        return Submission(submission.student)  # Nothing would run, so nothing need be compiled.
    folders = {hand_in.folder_of(source.name) for source in submission.sources}
    keys = {_key(exercise).suite.name: _key(exercise) for exercise in assignment.imported.values()}
    for key in keys.values():
        files = hand_in.course_files(key, private=False)
        for folder in sorted(folders)[:5]:
            submission = hand_in.with_files(submission, key, folder, files)
    return submission


def run_all(submission: Submission, key: ImportedKey, sandbox: Sandbox) -> list["Part"]:
    """Runs every test of an assignment once, for its instructor, who may read all of it."""
    notebooks = dict.fromkeys(spec.notebook for spec in key.exercises.values())
    parts = [Part(submission, key, notebook, sandbox) for notebook in notebooks]
    for part in parts:
        part.run(explain=False)
    return parts


class Part:
    """The tests that run together: those of one notebook, or all the test files."""

    def __init__(
        self, submission: Submission, key: ImportedKey, notebook: str, sandbox: Sandbox
    ) -> None:
        self.whole = self.shown = Trial(key, sandbox, hidden=True)
        self._submission, self._key, self._notebook = submission, key, notebook
        self.specs = [s for s in key.exercises.values() if s.notebook == notebook and s.tests]
        self._sandbox = sandbox
        self._deleted: list[str] = []
        self._sources: dict[str, Source] = {}
        if not notebook:
            self._sources = hand_in.find_modules(submission, key)
        elif source := hand_in.find_notebook(submission, key, notebook)[0]:
            self._sources = {notebook: source}

    def run(self, explain: bool = True) -> None:
        if not self._sources:
            return
        self._try(self.whole)
        if explain and self._has_unexplained():
            self.shown = Trial(self._key, self._sandbox, hidden=False)
            self.shown.hurried = self.whole.hurried
            slow = self.whole.stopped.items()
            self.shown.stopped = {test: done for test, done in slow if done.outcome == "timeout"}
            self._try(self.shown)
            if self._missed_a_private_file():  # Its errors would be of our making.
                self.shown = self.whole

    def _missed_a_private_file(self) -> bool:
        names = [PurePosixPath(name) for name in self._key.suite.private_files]
        words = [f"'{name.stem}'" if name.suffix == ".py" else name.name for name in names]
        return any(word in error.got for error in self.shown.errors for word in words)

    def _try(self, trial: Trial) -> None:
        if not self._notebook:
            FileRun(trial, self._submission, self._sources).run()
            return
        run = NotebookRun(trial, self._submission, self._notebook, self._sources[self._notebook])
        run.run()
        self._deleted = run.deleted

    def _has_unexplained(self) -> bool:
        """Whether something failed that the student may read about, after a hidden test."""
        for (id, number), verdict in self.whole.verdicts.items():
            spec = self._key.exercises[id]
            has_public_part = self.is_split(spec) or not spec.tests[number].hidden
            if verdict.secret and verdict.done.outcome != "passed" and has_public_part:
                return True
        return self.whole.withheld_errors

    def is_split(self, spec: ImportedSpec) -> bool:
        """Whether this is an nbgrader cell whose first test is the part that students see."""
        return self._key.suite.tool == "nbgrader" and len(spec.tests) == 2

    def verdicts(self, spec: ImportedSpec) -> dict[int, Verdict]:
        """Each test's verdict from the whole trial, in the words of the one that may be shown."""
        found = {}
        for number in range(len(spec.tests)):
            whole = self.whole.verdicts.get(TestId(spec.id, number))
            shown = self.shown.verdicts.get(TestId(spec.id, number))
            if self.is_split(spec) and number == 0:
                cell = self.whole.verdicts.get(TestId(spec.id, 1))
                whole = cell if cell and cell.done.outcome == "passed" else shown
            elif whole and shown and "passed" not in (whole.done.outcome, shown.done.outcome):
                whole = shown._replace(done=shown.done._replace(score=whole.done.score))
            if whole:
                found[number] = whole
        return found

    def result(self, id: str, points: Fraction) -> ExerciseResult:
        spec = self._key.exercises[id]
        absent = ExerciseResult(id, "missing", 0, tidy(float(points)), spec.title)
        if not self._sources:
            wanted = self._notebook or " or ".join(self._key.suite.modules)
            absent.message = self._submission.refusal or f"The hand-in has no {wanted}."
            return absent
        if id in self._deleted:
            absent.status, absent.message = "failed", _DELETED
            return absent
        result = exercise_result(spec, points, self.verdicts(spec))
        if result.status == "failed" and not result.score and self._is_untouched(spec, result):
            absent.message = _UNTOUCHED
            return absent
        return result

    def _is_untouched(self, spec: ImportedSpec, result: ExerciseResult) -> bool:
        if not self._notebook:
            errors = [check.failure for check in result.checks if not check.hidden]
            return bool(errors) and all(e and e.got == "NotImplementedError" for e in errors)
        cells = hand_in.cells_of(self._submission, self._sources[self._notebook])
        texts = [cell.text.strip() for cell in cells]
        given = _code_cells(self._key.suite.starters[self._notebook])
        # nbgrader's stubs are often alike, so one that is left may be another question's.
        own = [stub for stub in spec.stubs if given.count(stub) <= texts.count(stub)]
        error = result.counterexample
        return bool(own) and own == spec.stubs and not (error and "Import" in error.got[:20])

    def flags(self, results: list[ExerciseResult]) -> Iterator[str]:
        """What a TA should look at: where a rule, or this machine, may have cost right work."""
        lost = [result.id for result in results if result.status == "failed"]
        if not lost:
            return
        whole = self.whole
        if deleted := [id for id in lost if id in self._deleted]:
            yield cost_flag("Test cell deleted", "nbgrader gives it no points", deleted)
        warned = {test.exercise for test, v in whole.verdicts.items() if v.done.outcome == "stderr"}
        if warned.intersection(lost):
            yield cost_flag("Standard error", _WARNED, [id for id in lost if id in warned])
        for how in whole.limits[:1]:
            yield cost_flag("A check reached a limit", f"A cell or test {how}", lost)
        for package in lacking(whole.errors):
            yield no_package_flag(package, "The code", lost)
        for error in [e for e in whole.errors if e.got.startswith("FileNotFoundError")][:1]:
            yield cost_flag("Missing file", wire.clean(error.got), lost)


@lru_cache(maxsize=16)
def _code_cells(notebook: str) -> list[str]:
    cells = json.loads(notebook)["cells"]
    return ["".join(cell["source"]).strip() for cell in cells if cell["cell_type"] == "code"]
