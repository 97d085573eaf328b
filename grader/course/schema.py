"""What the YAML files of a course may say. docs/rubrics.md explains each key."""

from fractions import Fraction
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct, field

FORMAT = 1

Points = Annotated[float, Meta(ge=0, le=1e6)]
Positive = Annotated[float, Meta(gt=0, le=1e6)]
Tolerance = Annotated[float, Meta(ge=0, le=1e6)]
Percent = Annotated[float, Meta(ge=0, le=100)]
Text = Annotated[str, Meta(min_length=1)]
PartialCredit = bool | Annotated[float, Meta(ge=0, lt=100)]  # A number is one slip's percent.
Aspects = list[Literal["kind", "data", "labels", "title", "legend", "wording", "scale"]]


class Spec(Struct, forbid_unknown_fields=True, kw_only=True):
    pass


class ImportsSpec(Spec):
    forbid: list[str] = []
    allow: list[str] | None = None


class CheckSpec(Spec):
    name: Text
    points: Positive = 1
    example: dict[str, Any] | None = None
    expect: Any = field(default_factory=lambda: ...)  # A JSON Schema has no such default.
    generate: str | dict[str, Any] | None = None  # `declarative` reads the mappings.
    cases: Annotated[int, Meta(ge=1, le=10_000)] = 25
    property: str | dict[str, Any] | None = None
    raises: str | None = None
    tolerance: Tolerance | None = None
    unordered: bool | list[int] | None = None
    judge: str | None = None
    call: str | None = None
    inside: bool | None = None
    plot: Aspects | None = None
    forbid: list[Text] | None = None
    hint: str = ""
    hidden: bool = False


class MistakeSpec(Spec):
    hint: Text
    code: str | list[str]
    judge: str | None = None
    test: str | None = None
    slip: bool = True


class EquivalentSpec(Spec):
    line: Text
    becomes: Text | list[Text]
    reason: Text


class RubricSpec(Spec, kw_only=True):
    format: int = FORMAT
    id: Text
    title: str = ""
    kind: Literal["code"] = "code"
    formula: str = ""
    points: Positive | None = None
    uses: list[str] = []
    tolerance: Tolerance = 1e-4
    unordered: bool | list[int] = False
    judge: str | None = None
    call: str | None = None
    inside: bool | None = None  # None leaves it to what the call does.
    plot: Aspects | None = None
    forbid: list[Text] = []
    read_at: Literal["end", "question"] = "end"
    imports: ImportsSpec | None = None
    seconds: Positive = 3
    working: str | None = None
    picture: str | None = None
    checks: Annotated[list[CheckSpec], Meta(min_length=1)]
    mistakes: dict[str, MistakeSpec] = {}
    solutions: list[str] = []  # These two must stay out of a handout.
    equivalent: list[EquivalentSpec] = []


Hashes = list[list[str]]  # For each part of an answer, those of the values that it may have.


class Version(Spec):
    """A question with one set of numbers."""

    statement: str
    right: Hashes
    mistakes: dict[str, Hashes]


class FrozenQuestion(Spec):
    common: Version
    hints: dict[str, str]
    personal: bool
    students: dict[str, Version]


class ChoiceSpec(Spec):
    text: Text
    hint: str = ""


class WrongAnswerSpec(Spec):
    hint: Text
    code: str | None = None
    value: float | list[float] | None = None


class QuestionSpec(Spec, kw_only=True):
    format: int = FORMAT
    id: Text
    kind: Literal["question"]
    title: str = ""
    formula: str = ""
    points: Positive = 1
    prompt: Text
    given: dict[str, Any] = {}
    generate: str | None = None
    answer: str | None = None
    places: Annotated[int, Meta(ge=1, le=9)] | None = None
    unit: str = ""
    plain: bool = False
    choices: dict[str, ChoiceSpec] = {}
    expect: int | float | str | list[int | float] | None = None
    mistakes: dict[str, WrongAnswerSpec] = {}
    frozen: FrozenQuestion | None = None


class ThresholdSpec(Spec):
    reach: float
    points: Positive


class PublicRows(Spec):
    """What a file of predictions must hold, which students may know."""

    column: str
    reads: Literal["labels", "numbers", "ranks", "probabilities"]
    count: int
    ids: list[str]


class PredictionsSpec(Spec, kw_only=True):
    format: int = FORMAT
    id: Text
    kind: Literal["predictions"]
    title: str = ""
    prompt: Text
    file: Text = "predictions.csv"
    labels: str
    column: str = ""
    id_column: str = ""
    metric: Text
    positive: str | int | bool = 1
    predicts: Literal["labels", "numbers"] = "numbers"  # These two are for a metric of one's own.
    better: Literal["higher", "lower"] | None = None
    thresholds: Annotated[list[ThresholdSpec], Meta(min_length=1)]
    leaderboard: bool = False
    frozen: PublicRows | None = None


class RubricItemSpec(Spec):
    points: Annotated[float, Meta(ge=-1e6, le=1e6)]
    comment: Text


class ManualSpec(Spec):
    points: Points
    title: str = ""
    prompt: str = ""
    answer_in: Literal["text", "code", "both"] = "text"
    template: str = ""
    nbgrader_id: str = ""
    model_answer: str = ""  # These three are for markers, and must stay out of a handout.
    rubric: dict[str, RubricItemSpec] = {}
    start: Literal["zero", "full"] | None = None


class LateSpec(Spec):
    due: str
    timezone: str | None = None
    percent_per_day: Percent = 0
    most_percent: Percent = 100
    grace_minutes: Points = 0
    extensions: dict[str, str | float] = {}


class TimeSpec(Spec):
    top_level: Positive = 60
    total: Positive | None = None


class AssignmentSpec(Spec, kw_only=True):
    format: int = FORMAT
    title: str = ""
    exercises: list[str] | dict[str, Points | None]
    personal: bool = False
    manual: dict[str, ManualSpec] = {}
    late: LateSpec | None = None
    file: str = ""
    time: TimeSpec | None = None
    bonus: list[str] = []
    required_files: list[Text] = []
    data: list[Text] | dict[Text, Text] = []
    partial_credit: PartialCredit | None = None  # None leaves it to the course.


class CourseSpec(Spec):
    format: int = FORMAT
    title: str = ""
    topics: list[str] = []
    reuse: list[str] = []
    imports: ImportsSpec | None = None
    secret_seed: str | int | None = None
    mutant_threshold: Percent = 0
    partial_credit: PartialCredit = False
    show_repairs: bool = False
    packages: list[str] = []


def fraction(points: float) -> Fraction:
    """Points as they were written, so that 0.1 + 0.2 is 0.3."""
    return Fraction(str(points))
