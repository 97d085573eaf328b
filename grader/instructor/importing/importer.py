"""The whole of `grader import`: tell the source's kind, read it, try its solution, and write it."""

import ast
import re
from dataclasses import dataclass
from pathlib import Path

from grader.base.errors import GraderError
from grader.base.text import listed
from grader.course.imported import FILES, Suite
from grader.instructor.importing import nbgrader, packages, unit_tests
from grader.instructor.importing.draft import Draft
from grader.instructor.importing.folder_roles import FolderRoles
from grader.instructor.importing.installation import Place
from grader.instructor.importing.notebook import Notebook
from grader.instructor.importing.otter import blocks
from grader.instructor.importing.otter.master import read_master
from grader.instructor.importing.solution_run import PATIENCE, SolutionRun, as_submission
from grader.sandbox.processes import Sandbox
from grader.submission import magics
from grader.submission.hand_in import Submission
from grader.submission.parser import Skipped, parse
from grader.submission.steps import steps_of

_LIMITS = (6, 30, 120, 300, 1200, 3600, 36_000)
_SLOWER_STUDENT = 5  # How many times the solution's time a right answer may take.
_KINDS = (
    "Give an Otter master notebook, an nbgrader source folder such as source/hw1, or a folder with "
    "a solution and its pytest or unittest file."
)


@dataclass
class Imported:
    """What the instructor should know about an import."""

    draft: Draft
    changed: list[str] | None  # The exercises that differ from the last import, if there was one.
    faults: list[str]  # Tests that the solution fails.
    functions: list[tuple[Path, str]]  # Answers that could have generated cases, and their files.


def import_assignment(
    source: Path, root: Path, name: str, student_files: list[str], seconds: float | None
) -> Imported:
    """Makes or extends the course in `root`. After an error, the course is as it was."""
    try:
        place = Place(root, name)
        with Sandbox([], [root / "rubrics", root / "reference"]) as sandbox:
            draft = _read(source, name, student_files or _last_modules(place, source), sandbox)
            if not draft.exercises and not draft.manual:
                raise GraderError(f"{source} has no tests, and nothing to mark by hand.")
            faults = _try_solution(draft, source, sandbox, seconds, place.before)
        changed = place.changed(draft) if place.before else None
        place.install(draft)
    except OSError as error:
        raise GraderError(f"Cannot import: {error.filename or source}: {error.strerror}.") from None
    functions = [(place.folder / FILES / file, f) for file, f in _functions(draft)]
    return Imported(draft, changed, faults, functions)


def _last_modules(place: Place, source: Path) -> list[str]:
    """What --student-file named before need not be named again."""
    before = list(place.before.chosen_modules) if place.before else []
    return before if source.is_dir() else []


def _read(source: Path, name: str, student_files: list[str], sandbox: Sandbox) -> Draft:
    if not source.exists():
        raise GraderError(f"{source} does not exist.")
    if source.is_file() and source.suffix.lower() not in (".ipynb", ".py"):
        raise GraderError(f"{source} cannot be imported. {_KINDS}")
    folder = source if source.is_dir() else source.parent
    paths = sorted(folder.glob("[!.]*.ipynb")) if source.is_dir() else [source]
    notebooks = [Notebook(path) for path in paths if path.suffix.lower() == ".ipynb"]
    masters = list(filter(blocks.is_master, notebooks))
    if len(masters) > 1:
        names = listed([master.path.name for master in masters])
        raise GraderError(f"{source} has several Otter notebooks: {names}. Import one at a time.")
    if masters:
        return read_master(masters[0], name)
    if any(map(nbgrader.has_marks, notebooks)):
        return nbgrader.read_source(folder, notebooks, name)
    if source.suffix.lower() != ".ipynb" and (roles := FolderRoles(folder, student_files)).tests:
        draft = unit_tests.read_tests(roles, name, sandbox)
        draft.suite.chosen_modules = student_files
        return draft
    raise _unrecognised(source, notebooks)


def _unrecognised(source: Path, notebooks: list[Notebook]) -> GraderError:
    for notebook in notebooks:
        for cell in notebook.cells:
            if cell.kind == "markdown" and re.search(r"```\s*\n\s*BEGIN QUESTION", cell.text):
                return notebook.error(
                    cell.number,
                    "this is the format of Otter 3 and earlier. Convert it with Otter 4's "
                    "`python -m otter.assign.v0.convert`, and import the result.",
                )
            if cell.kind == "markdown" and cell.text.startswith("# BEGIN QUESTION"):
                return notebook.error(cell.number, '"# BEGIN QUESTION" must be in a raw cell.')
            if cell.kind == "code" and "otter.Notebook(" in cell.text:
                return notebook.error(
                    cell.number,
                    "this is a notebook that `otter assign` wrote. Import the master that it was "
                    'made from, which has "# BEGIN QUESTION" cells.',
                )
    return GraderError(f"{source} has no tests that can be imported. {_KINDS}")


def _try_solution(
    draft: Draft, source: Path, sandbox: Sandbox, seconds: float | None, before: Suite | None
) -> list[str]:
    """Notes the solution's packages and time, and gives the tests that it fails."""
    suite, solution = draft.suite, as_submission(draft.solution)
    if solution.refusal and draft.exercises:
        raise GraderError(f"The solution in {source} cannot be graded. {solution.refusal}")
    suite.chosen_seconds = seconds or (before.chosen_seconds if before else None)
    limit = suite.chosen_seconds or (suite.seconds if suite.tool == "nbgrader" else None)
    suite.seconds, suite.total_seconds = limit or PATIENCE, _LIMITS[-1]
    run = SolutionRun(solution, draft.key, sandbox)
    last = before or Suite(name=suite.name, tool=suite.tool)
    suite.hurried_seconds = _room_for(run.longest, last.hurried_seconds)
    suite.seconds = limit or max(30, suite.hurried_seconds)
    suite.total_seconds = _room_for(run.longest_part, max(last.total_seconds, 5 * suite.seconds))
    faults = []
    for spec, test, how in run.failures():
        packages.require(source, run.errors)
        test.fault = re.sub(r"0x[0-9a-f]+", "0x…", how)  # An address would differ next time.
        faults.append(f'{spec.id}, "{test.name}": {test.fault}')
    names = packages.imported(draft, [own.text for own in solution.sources])
    suite.packages, absent = packages.installed(names)
    if absent:
        draft.left_out.append(f"{source}: it imports {listed(absent)}, which this machine lacks.")
    draft.left_out += _commands(solution)
    return faults


def _room_for(seconds: float, least: float) -> float:
    """A limit for work that took the solution `seconds`.

    The choices are few, and never fall, since another limit at the next import would regrade all.
    """
    wanted = max(seconds * _SLOWER_STUDENT, least)
    return next((limit for limit in _LIMITS if limit >= wanted), _LIMITS[-1])


def _commands(solution: Submission) -> list[str]:
    """The downloads that grading skips."""
    places = [
        source.place(part.line)
        for source in solution.sources
        for part in parse(source)
        if isinstance(part, Skipped) and part.message == magics.FETCH
    ]
    return [
        f"{place.file}: nothing is downloaded during grading, as by `{place.text}`."
        for place in places
        if "install" not in place.text
    ][:5]


def _functions(draft: Draft) -> list[tuple[str, str]]:
    """The functions that students write and that some test names, each with its file."""
    tests = [test.code for spec in draft.exercises.values() for test in spec.tests]
    words = set(re.findall(r"\w+", "\n".join([*tests, *draft.suite.test_files.values()])))
    found = {
        (file, step.node.name): None
        for file, cells in draft.answer_code.items()
        for cell in cells
        for step in steps_of(cell)
        if isinstance(step.node, ast.FunctionDef) and step.node.args.args
    }
    return [(file, name) for file, name in found if name in words]
