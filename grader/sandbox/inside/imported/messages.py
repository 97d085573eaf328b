"""The orders and replies of imported tests. They travel as those of `inside/messages.py` do."""

from typing import Literal, NamedTuple

from grader.sandbox.inside.messages import Frame

TEST_FILE = "<test>"  # The name under which the course's code is compiled.
Form = Literal["test cell", "doctest", "function"]


# Orders


class Open(NamedTuple):
    """Act from now on as `tool` does. Comes after the loader's `Load`. Answered by `Done`."""

    tool: str
    notebook: str = ""  # The loader's file among whose names cells and tests run.
    harmless_stderr: str = ""
    shares_builtins: bool = False  # A test replaces a built-in, and the notebook must see that.


class RunCell(NamedTuple):
    """Run a compiled cell. Answered by any number of `Asked`, and then `Done`."""

    code: bytes
    seconds: float
    before: str = ""  # Code to run first.


class RunTest(NamedTuple):
    """Run a test on the notebook's variables. Answered as `RunCell` is."""

    form: Form
    code: str
    seconds: float


class RunFiles(NamedTuple):
    """Run test files. Each test is answered by `Starting` and `Done`, and the whole by `Ended`."""

    runner: str
    files: list[str]
    handed_in: list[str]
    skip: set[str]
    seconds: float


# Replies


class Asked(NamedTuple):
    """The notebook has called `check`. It obeys further steps until `Resume`."""

    question: str


class Starting(NamedTuple):
    """A test in a file is about to run, once `Resume` has given its seconds."""

    id: str
    title: str = ""
    weight: float | None = None
    hidden: bool = False
    leaderboard: bool = False
    file: str = ""  # Where it is defined.
    line: int = 0
    visible: bool = False  # It says so itself, whatever the runner's default.


class Done(NamedTuple):
    outcome: Literal["passed", "wrong", "raised", "stderr", "timeout", "skipped", "stopped"]
    got: str = ""
    expected: str = ""
    call: str = ""  # The test's own statement that failed.
    frames: list[Frame] = []
    score: float | None = None  # Where the test chose its own.
    printed: str = ""


class Ended(NamedTuple):
    problems: list[Done]  # What kept tests from starting, such as a failed import.
