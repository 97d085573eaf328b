"""What may have cost a mark, apart from the answer itself: flags for the TA, and notes."""

import re
from collections.abc import Iterator

from grader.base import packages
from grader.base.text import listed, shorten
from grader.grading.shortcuts import Run, lost
from grader.results import ExerciseResult, Note, Place, Result
from grader.results.flags import cause_of, cost_flag
from grader.sandbox.inside.messages import Problem
from grader.sandbox.session import Session
from grader.submission.magics import FETCH

_MOST_FLAGS = 5
_MISSING = "Missing package "
_NO_MODULE = re.compile(r"ModuleNotFoundError: No module named '(\w+)")
_NO_FILE = re.compile(r"FileNotFoundError|No such file")


def causes(*runs: Run) -> tuple[list[str], list[Note]]:
    """The flags and notes that go with the marks that these runs lost."""
    found = [_Causes(run.session, lost(run)) for run in runs if run.session and lost(run)]
    flags = dict.fromkeys(flag for each in found for flag in each.flags())
    notes = [note for each in found for note in each.notes()]
    for package in dict.fromkeys(filter(None, map(_missed_package, flags))):
        if advice := packages.advice(package):
            notes.insert(0, Note(f"{package} is not installed where this was run.{advice}"))
    return list(flags)[:_MOST_FLAGS], notes[:_MOST_FLAGS]


def lacked_a_package(result: Result) -> bool:
    """Whether a mark may have been lost for want of a package."""
    return any(map(_missed_package, result.flags))


def _missed_package(flag: str) -> str:
    return cause_of(flag).removeprefix(_MISSING) if flag.startswith(_MISSING) else ""


class _Causes:
    def __init__(self, session: Session, results: list[ExerciseResult]) -> None:
        self._session, self._program, self._results = session, session.program, results

    def _resting_on(self, file: str, line: int) -> list[str]:
        """The lost exercises that could depend on a statement."""
        needs = ((result.id, self._session.loading.needs_of(result.id)) for result in self._results)
        return [id for id, its in needs if (file, line) in its.lines or its.may_need(file, line)]

    def flags(self) -> Iterator[str]:
        loading = self._session.loading
        every_id = [result.id for result in self._results]
        if loading.time_left <= 0:
            yield cost_flag("Out of time", f"The code {loading.out_of_time}", every_id)
        elif loading.cannot_load:
            yield cost_flag("Could not be loaded", loading.cannot_load, every_id)
        lacks_a_file = False
        for problem, ids in self._first_problems():
            lacks_a_file |= bool(_NO_FILE.search(problem.text))
            yield self._of_problem(problem, ids)
        yield from self._of_unreadable_lines()
        for result in self._results:
            for flag in _of_calls(result):
                lacks_a_file = True
                yield flag
        if lacks_a_file:
            yield from self._of_fetches()

    def _first_problems(self) -> list[tuple[Problem, list[str]]]:
        """Those that a lost mark may rest on, less the ones that only follow from the first."""
        found: list[tuple[Problem, list[str]]] = []
        for problem in self._session.problems:
            did_not_run = problem.package or problem.text.startswith("Skipped")
            if not did_not_run or found and "NameError" in problem.text:
                continue
            if ids := self._resting_on(problem.file, problem.line):
                found.append((problem, ids))
        return found

    def _of_problem(self, problem: Problem, ids: list[str]) -> str:
        line = _quoted(self._program.sources[problem.file].place(problem.line))
        if problem.package:
            return no_package_flag(problem.package, line, ids)
        what = f"{line} {problem.text.removeprefix('Skipped: it ')}"
        if problem.at_limit:
            return cost_flag("Top-level code was stopped", what, ids)
        return cost_flag("Missing file" if _NO_FILE.search(what) else "Skipped line", what, ids)

    def _of_unreadable_lines(self) -> Iterator[str]:
        code = [result for result in self._results if result.kind == "code"]
        for file, notes in self._program.notes.items():
            broken = [step for step in self._program.steps[file] if step.node is None]
            for note in notes:
                assert note.place
                line = note.place.line
                step = next((s for s in broken if s.first <= line <= s.last), None)
                ids = self._resting_on(file, step.line) if step else []
                ids += [r.id for r in code if r.defined_at == note.place]
                if ids and "Error" in note.message:
                    what = f"{_quoted(note.place)} has a {note.message.removeprefix('Skipped: ')}"
                    yield cost_flag("Skipped line", what, list(dict.fromkeys(ids)))

    def _of_fetches(self) -> Iterator[str]:
        notes = (note for notes in self._program.notes.values() for note in notes)
        places = [note.place for note in notes if note.message == FETCH and note.place]
        if places:
            lines = listed([_quoted(place) for place in places[:3]])
            yield cost_flag(
                "Nothing is installed or downloaded", lines, [r.id for r in self._results]
            )

    def notes(self) -> Iterator[Note]:
        """Variables that do not have the value that the function above them was written for."""
        if not any(self._session.loading.needs.set_again()):
            return
        for result in self._results:
            for name, (file, line) in dict.fromkeys(
                self._session.loading.needs_of(result.id).set_again()
            ):
                message = (
                    f"`{name}` is set again here, and {result.id} uses it. A function sees the "
                    "last value that the file gives a variable, so this is the one that counted."
                )
                yield Note(message, self._program.sources[file].place(line))


def _of_calls(result: ExerciseResult) -> Iterator[str]:
    """Flags for a package or file that was missed inside a function."""
    for check in result.checks:
        failure = check.failure
        if failure and failure.reason == "exception" and failure.traceback:
            line = _quoted(failure.traceback[-1])
            if package := _NO_MODULE.match(failure.got):
                yield no_package_flag(package[1], line, [result.id])
            elif failure.got.startswith("FileNotFoundError"):
                yield cost_flag("Missing file", f"{line} raised {failure.got}", [result.id])


def no_package_flag(package: str, line: str, ids: list[str]) -> str:
    """The flag for a `line` that imports what this machine lacks."""
    what = f"{line} needs it, and it is neither installed nor handed in."
    what += packages.advice(package)
    return cost_flag(_MISSING + package, what, ids)


def _quoted(place: Place) -> str:
    return f"{place.label} (`{shorten(place.text, 50)}`)"
