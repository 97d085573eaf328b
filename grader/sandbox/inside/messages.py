"""What the grader and a sandboxed process say to each other.

An order comes from the grader, so it travels pickled. A reply may have been forged by the
submission, so it travels as a JSON list, the name of its type and then its fields, and
`Channel.receive` checks every field against the annotations here. Each message has its length in
four bytes before it. The bytes of a reply's arrays follow its text, as `link.py` says.

To add an order, give it a type here and an entry in the table in `child.serve`.
"""

from typing import Any, Literal, NamedTuple

from grader.sandbox.inside.import_rule import ImportRule
from grader.submission.statements import File

Encoded = Any  # A value as `wire.encode` writes it.


class Home(NamedTuple):
    """Where an exercise is defined, and how it will be called."""

    file: str
    argument_count: int  # -1 if it varies.


class Found(NamedTuple):
    """What an exercise's name turned out to be, once its file had run."""

    is_callable: bool = False
    wrong_parameters: str = ""  # Such as "(a, b)", if they cannot take the exercise's arguments.


class Problem(NamedTuple):
    """Something to tell the student about a top-level line."""

    file: str
    line: int
    text: str  # Empty if the line ran.
    package: str = ""  # One that it imports, and that is not installed.
    by_stand_in: bool = False  # It used a stand-in for a library.
    at_limit: bool = False


class Frame(NamedTuple):
    """One of the student's lines in a traceback."""

    file: str
    line: int
    function: str = ""


class Held(NamedTuple):
    """An object that stays in the sandbox, as it appears inside an encoded value."""

    handle: int
    kind: str
    is_callable: bool
    is_collection: bool  # It has a length, or can be indexed or gone through.


# Orders


class Load(NamedTuple):
    """Get ready to run the submission, whose files are on disk."""

    files: dict[str, File]
    homes: dict[str, Home]
    mains: list[str]  # The files that are run as programs.
    forbidden: list[str]
    replaced: list[str]  # The libraries that have stand-ins.
    draws: bool  # Load the real matplotlib first.


class Advance(NamedTuple):
    """Run on, to the end or to just before a line. Answered by many `Running`, then `Loaded`."""

    until: tuple[str, int] | None


class Lend(NamedTuple):
    """Use these helpers in place of the submission's own."""

    helpers: dict[str, Any]


class Begin(NamedTuple):
    """Start a check: set the clock and the random state afresh, and watch for `rule`."""

    seconds: float
    rule: ImportRule | None


class Map(NamedTuple):
    """Call an exercise on each pickled tuple of arguments. Each is answered as a `Call` is."""

    name: str
    cases: list[bytes]
    one_by_one: bool  # Send each reply at once, and not all together.


class Call(NamedTuple):
    """Call an exercise, by name, or any function. Answered by `Returned` or `Failed`."""

    target: Any
    args: tuple[Any, ...]
    kwargs: dict[str, Any]


class Resume(NamedTuple):
    """The end of a `Callback`: its value, or the built-in exception that it raised."""

    value: Any = None
    error: str = ""
    text: str = ""


# Replies


class Running(NamedTuple):
    """This top-level statement is about to run."""

    file: str
    line: int


class Loaded(NamedTuple):
    found: dict[str, Found]
    problems: list[Problem]
    printed: str


class Returned(NamedTuple):
    value: Encoded
    printed: str


class Numbers(NamedTuple):
    """For speed, stands for a run of `Returned` that hold one number each, and nothing printed."""

    values: list[int | float]


class Failed(NamedTuple):
    reason: Literal["exception", "limit", "forbidden_import", "forbidden_code"]
    text: str
    frames: list[Frame]
    kinds: list[str]  # The names of the exception's class and its bases.
    printed: str


class Callback(NamedTuple):
    """The submission has called a function that lives in the grader, and waits for `Resume`."""

    handle: int
    arguments: Encoded  # Positional, then by keyword.
