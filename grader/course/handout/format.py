"""The files of a handout. Students keep these, so a change to one needs a new format."""

from typing import Any

from msgspec import Struct

from grader.course.schema import ManualSpec, TimeSpec

FORMAT = 1
HANDOUT = "handout.json"  # A folder with this file is a handout.
KEYS = "key"  # The folder with a file for each exercise that is not built in.


class Unchecked(Struct, omit_defaults=True):
    """The part of an exercise that only grading can judge."""

    hidden: int = 0  # How many checks.
    left: list[str] = []  # Public checks that need the instructor's code.
    share: tuple[int, int] = (0, 1)  # Of the exercise's points, for both kinds together.
    secret_cases: bool = False


class Listed(Struct):
    id: str
    title: str
    topic: str
    kind: str
    points: float  # In the assignment.
    helpers: list[str]
    built_in: bool  # Its key is made from the built-in course.
    unchecked: Unchecked
    imported: bool = False  # Its file in KEYS is its rubric, less the hidden tests.
    predictions: bool = False  # Its file in KEYS is its rubric, with rows in place of labels.


class Contents(Struct, kw_only=True):
    format: int = FORMAT
    grader_version: str
    assignment: str
    title: str
    personal: bool
    imports: tuple[list[str], list[str] | None] | None  # The course's: forbidden, and allowed.
    exercises: list[Listed]
    partial_credit: float = 0  # The percent that one small slip keeps.
    show_repairs: bool = False
    packages: list[str] = []
    file: str = ""
    time: TimeSpec | None = None
    manual: dict[str, ManualSpec] = {}  # Without model answers and rubrics.
    bonus: list[str] = []
    required_files: list[str] = []
    data: dict[str, str] = {}


class StoredHook(Struct, omit_defaults=True):
    """A judge or property: a function in one of the handout's files, a built-in, or a mapping."""

    name: str = ""
    file: str = ""
    mapping: Any = None


class StoredCase(Struct, omit_defaults=True):
    """`arguments` and `expected` are as `values.encode` writes them."""

    names: list[str]
    arguments: list[Any]
    expected: Any = None
    working: list[tuple[str, str]] = []


class StoredCheck(Struct, omit_defaults=True):
    name: str
    points: tuple[int, int]
    tolerance: float
    unordered: bool | list[int]
    cases: list[StoredCase]
    small_cases: list[StoredCase]
    hint: str = ""
    is_example: bool = False
    call: str = ""
    raises: str = ""
    judge: StoredHook | None = None
    property: StoredHook | None = None
    inside: bool = False
    watches_arguments: bool = False
    plot: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()


class StoredMistake(Struct):
    id: str
    hint: str
    outcomes: list[list[Any]]  # For each variant and case, a list of its value, or [] if it raised.


class StoredStub(Struct, omit_defaults=True):
    source: str
    imports: list[str]
    statement: str
    parameters: list[str]
    required: int
    returns: str
    is_variable: bool = False


class FrozenKey(Struct, kw_only=True):
    format: int = FORMAT
    id: str
    title: str
    formula: str
    uses: list[str]
    seconds: float
    imports: tuple[list[str], list[str] | None]
    stub: StoredStub
    checks: list[StoredCheck]
    mistakes: list[StoredMistake]
    read_at: str = "end"
    in_place: bool = False
    named_helpers: list[str] = []
    packages: list[str] = []
