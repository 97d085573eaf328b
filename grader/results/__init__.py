"""The result of grading one submission. Every output is drawn from it alone.

Any text here may come from a student, and must be shown as text.
"""

from pathlib import Path
from typing import Any, Literal

import msgspec
from msgspec import Struct

from grader.base.files import read_stored

FORMAT = 1
GRADE_AGAIN = "Run `grader grade` again, which makes it anew and keeps your marks."

Status = Literal["passed", "failed", "missing", "grader_error"]
Reason = Literal["wrong_value", "exception", "limit", "forbidden_import", "forbidden_code"]


class Place(Struct):
    """A line of the student's code."""

    file: str
    line: int  # Counted through the whole of `Source.text`.
    label: str  # For people: "hw1.py, line 3" or "hw1.ipynb, cell 2, line 1".
    text: str = ""
    function: str = ""


class Source(Struct):
    """A Python file, or a notebook's code cells one after another, with newlines as \\n."""

    name: str
    text: str
    cells: list[int] = []  # The line on which each code cell starts. Empty for a script.

    def place(self, line: int, function: str = "") -> Place:
        """The place of a line, labelled as the student would look for it."""
        lines = self.text.split("\n")
        text = lines[line - 1].strip()[:200] if 0 < line <= len(lines) else ""
        starts = [start for start in self.cells if start <= line]
        where = f"cell {len(starts)}, line {line - starts[-1] + 1}" if starts else f"line {line}"
        return Place(self.name, line, f"{self.name}, {where}", text, function)


class Note(Struct):
    """Something the student should know about the hand-in, such as a line that was skipped."""

    message: str
    place: Place | None = None


class Diagnosis(Struct):
    """A known mistake that the outputs match."""

    id: str
    message: str


class Counterexample(Struct):
    """One failing call."""

    call: str  # One line of Python.
    expected: str  # A value, or a phrase such as "any valid answer" where many are right.
    got: str  # A value, the exception, or the limit that was reached.
    reason: Reason = "wrong_value"
    message: str = ""  # What is wrong, where the two values do not say it.
    traceback: list[Place] = []  # The student's own lines, innermost last.
    working: list[tuple[str, str]] = []  # Intermediate values of the right answer.
    picture: dict[str, Any] | None = None  # A `values.pictures` drawing as plain data.


class CheckResult(Struct):
    name: str
    status: Literal["passed", "failed", "not_run"]
    score: float
    max_score: float
    hidden: bool = False  # A hidden check has a status and a score, and nothing else.
    cases: int = 0
    failed_cases: int = 0
    failure: Counterexample | None = None  # The first failing case.
    hint: str = ""


class Edit(Struct, omit_defaults=True):
    """`text` takes the place of these lines. An insertion has `end_line = line - 1`."""

    file: str
    line: int  # From 1. In a notebook, within the cell.
    end_line: int
    text: str  # Whole lines, each with its newline.
    cell: int | None = None  # Among a notebook's code cells, from 1.


class Slip(Struct):
    """What a student is told of one part of a repair: where it is, and of what kind."""

    place: Place
    kind: str
    message: str


class Repair(Struct):
    """A small change that makes a wrong solution pass every check."""

    edits: list[Edit]  # For the TA. They may hold pieces of the reference.
    slips: list[Slip] = []
    diff: str = ""  # The edits, as lines that start with "-" or "+". For the TA.
    summary: str = ""  # Such as "`<` becomes `<=`". For the TA.
    group: str = ""  # Equal for two students whose code needs the same change.
    shown: bool = False  # The course lets students see `diff`.


class RubricItem(Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A remark and its points, which a marker gives to every answer that it fits."""

    id: str
    points: float
    comment: str
    from_full: bool = False  # The points are counted from full marks, not from the automatic score.


class Measure(Struct):
    """How well a file of predictions scored."""

    name: str
    value: float
    higher_is_better: bool
    on_leaderboard: bool


class ExerciseResult(Struct):
    id: str
    status: Status
    score: float
    max_score: float
    title: str = ""
    kind: Literal["code", "question", "manual"] = "code"
    formula: str = ""  # LaTeX.
    statement: str = ""  # A question's prompt, with this student's numbers.
    message: str = ""  # Why it is missing, could not run, or is a grader_error.
    diagnosis: Diagnosis | None = None
    counterexample: Counterexample | None = None  # The smallest failing call that was found.
    carried_from: list[str] = []  # Wrong helpers that were excused.
    fix_first: list[str] = []  # Wrong helpers that may be to blame, and were not excused.
    checks: list[CheckResult] = []
    defined_at: Place | None = None
    behaviour: str = ""  # Equal for two students who gave the same wrong outputs.
    automatic_score: float | None = None  # Set when a person's mark replaced it in `score`.
    version: str = ""  # In a batch, a digest of the rubric, reference and grader that judged it.
    comment: str = ""  # From the person who marked it.
    repair: Repair | None = None
    first_wrong: Note | None = None  # With no repair, the line where the values first go wrong.
    credit: str = ""  # How a slip changed the mark, or why it could not.
    items: list[RubricItem] = []  # Those that the person gave.
    answer: str = ""  # To a manual item: its text, as markdown.
    answer_state: Literal["", "answered", "empty", "lost"] = ""  # As `answers.Answer.state`.
    answer_digest: str = ""  # Equal for equal answers.
    bonus: bool = False  # Its `max_score` is no part of the result's.
    figure: str = ""  # What the answer drew, as a PNG in base 64.
    measure: Measure | None = None


class Adjustment(Struct):
    """A change to the total, such as a late penalty."""

    reason: str
    points: float
    percent: float = 0  # Of the points possible. No more is taken than was earned.
    by_marker: bool = False  # It is a person's decision on a flag, not a rule's penalty.


class Result(Struct, kw_only=True):
    format: int = FORMAT
    student: str
    score: float
    max_score: float
    exercises: list[ExerciseResult]
    name: str = ""
    title: str = ""  # The assignment's.
    automatic_score: float | None = None  # Set when overrides or adjustments changed `score`.
    adjustments: list[Adjustment] = []
    refusal: str = ""  # Why nothing in the hand-in could be graded.
    notes: list[Note] = []
    flags: list[str] = []  # For the TA. Never shown in the student's report.
    log: str = ""  # What the submission printed, cut short.
    sources: list[Source] = []
    submitted_at: str = ""  # ISO 8601, where the platform gives it.
    digest: str = ""  # Of the hand-in's content.
    sandbox: Literal["confined", "plain"] = "confined"
    grader_version: str = ""
    aliases: list[str] = []  # Other ids of the student, by which a gradebook row is found.
    group: str = ""  # The same for all who share one hand-in.
    upload: str = ""  # What the platform calls the hand-in, where feedback must name it.
    packages: dict[str, str] = {}  # The version of each package that the course lists.


def counted(exercises: list[ExerciseResult]) -> list[ExerciseResult]:
    """The exercises that full marks need: all but the bonus ones, unless there are no others."""
    return [exercise for exercise in exercises if not exercise.bonus] or exercises


def tidy(points: float) -> float:
    """Points as they are stored: four places at most, and an int where whole."""
    rounded = round(float(points), 4)
    return int(rounded) if rounded.is_integer() else rounded


def to_json(result: Result) -> bytes:
    """The result as its file holds it."""
    return msgspec.json.format(msgspec.json.encode(result), indent=1) + b"\n"


def read_result(path: Path) -> Result:
    """Reads a stored result, of this format or an earlier one."""
    return read_stored(path, Result, way_out=GRADE_AGAIN)
