"""An assignment that `grader import` brought in: the files that hold it, and its key.

All of it is in rubrics/<assignment>/: a rubric for each exercise, suite.json for what they share,
and a folder with the solution and the data. A handout has the tests in key/, less what is hidden,
and keeps the data at its top, where students work.
"""

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path, PurePosixPath
from typing import Literal

from grader.base import packages
from grader.base.errors import GraderError
from grader.base.files import read_stored
from grader.course.schema import FORMAT, Points, Positive, Spec, Text, fraction

SUITE = "suite.json"
FILES = "solution"  # The solution with its data beside it, so that it runs where it is.
LINKED = "exercises/imported"  # Large public data is in a folder here, which a sandbox can read.

Tool = Literal["otter", "nbgrader", "pytest", "unittest"]
TOOL_NAMES = {"otter": "Otter", "nbgrader": "nbgrader", "pytest": "pytest", "unittest": "unittest"}


class ImportedTest(Spec, omit_defaults=True):
    """One of the instructor's tests."""

    name: Text
    points: Points = 0
    hidden: bool = False
    code: str = ""  # A doctest, a function or a cell. For a test in a file, its id there.
    hint: str = ""
    fault: str = ""  # How the solution failed it, so that it may fail no student.


class ImportedSpec(Spec, kw_only=True, omit_defaults=True):
    """The rubric of one imported exercise."""

    format: int
    id: Text
    kind: Literal["imported"]
    title: str = ""
    suite: Text  # The assignment that it was imported with.
    notebook: str = ""
    question: str = ""  # Otter's name for it, or nbgrader's grade_id.
    all_or_nothing: bool = False
    stubs: list[str] = []  # Its answer cells as they are handed out.
    tests: list[ImportedTest]

    @property
    def points(self) -> Fraction:
        """Otter's shares are such as a third, so their sum is rounded."""
        return fraction(round(sum(test.points for test in self.tests), 6))


class Suite(Spec, kw_only=True):
    """What the exercises of one imported assignment share."""

    format: int = FORMAT
    name: Text
    tool: Tool
    exercises: list[str] = []
    manual: list[str] = []  # The items in the assignment's file that came from the source.
    seconds: Positive = 30  # Of CPU time, for one cell or test.
    hurried_seconds: Positive = 6  # The same, once one has run out of time.
    total_seconds: Positive = 300  # For a whole notebook, or all the test files.
    chosen_seconds: Positive | None = None  # These two are the options of the last import.
    chosen_modules: list[str] = []
    packages: list[str] = []  # What the solution and the tests import, as pip knows them.
    starters: dict[str, str] = {}  # The text of each file that students fill in.
    solution: list[str] = []  # Its files, in FILES.
    files: list[str] = []  # Also there: the data and helper modules that go beside each hand-in.
    private_files: list[str] = []  # Those of `files` that students are not given.
    linked_files: list[str] = []  # Those of `files` that are in LINKED, and are never copied.
    editable_files: list[str] = []  # Those of `files` for which a student's own copy counts.
    # For each notebook, its nbgrader code cells in order, with the text of those that are locked.
    notebooks: dict[str, dict[str, str | None]] = {}
    doctests: bool = True  # Otter's tests are doctests, and not functions.
    before_each_cell: str = ""  # Otter's seeding.
    restore_deleted: bool = False  # nbgrader's add_missing_cells.
    harmless_stderr: str = ""  # nbgrader's IgnorePattern.
    modules: dict[str, list[str]] = {}  # The files that students write, and the names in each.
    test_files: dict[str, str] = {}
    public_test_files: dict[str, str] = {}  # The same without the hidden tests.

    @property
    def public_files(self) -> list[str]:
        return [name for name in self.files if name not in self.private_files]


@dataclass
class ImportedKey:
    """All that running an imported assignment needs. Its exercises run together."""

    suite: Suite
    exercises: dict[str, ImportedSpec]
    files: dict[str, Path]  # By the names that they have beside a hand-in.

    @property
    def links(self) -> dict[str, Path]:
        return {name: self.files[name] for name in self.suite.linked_files}

    def require_packages(self) -> None:
        """Raises GraderError if this machine lacks a package that the tests need."""
        packages.require(self.suite.packages)


def read_suite(folder: Path) -> Suite:
    """Reads a suite. The names of its files must stay inside their folders."""
    suite = read_stored(folder / SUITE, Suite)
    for name in [*suite.files, *suite.solution, *suite.starters, *suite.modules, *suite.test_files]:
        path = PurePosixPath(name.replace("\\", "/"))
        if path.is_absolute() or ".." in path.parts or ":" in name[:2]:
            raise GraderError(f'{folder / SUITE} names "{name}", which is outside its folder.')
    return suite
