"""What the YAML files of a course may say. docs/rubrics.md explains each key."""

from fractions import Fraction
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

FORMAT = 1

Points = Annotated[float, Meta(ge=0, le=1e6)]
Positive = Annotated[float, Meta(gt=0, le=1e6)]
Tolerance = Annotated[float, Meta(ge=0, le=1e6)]
Text = Annotated[str, Meta(min_length=1)]


class Spec(Struct, forbid_unknown_fields=True, kw_only=True):
    pass


class ImportsSpec(Spec):
    forbid: list[str] = []
    allow: list[str] | None = None


class CheckSpec(Spec):
    name: Text
    points: Positive = 1
    example: dict[str, Any] | None = None
    expect: Any = ...
    generate: str | None = None
    cases: Annotated[int, Meta(ge=1, le=10_000)] = 25
    property: str | None = None
    raises: str | None = None
    tolerance: Tolerance | None = None
    unordered: bool | list[int] | None = None
    judge: str | None = None
    call: str | None = None
    hint: str = ""
    hidden: bool = False


class MistakeSpec(Spec):
    hint: Text
    code: str | list[str]
    judge: str | None = None
    test: str | None = None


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
    imports: ImportsSpec | None = None
    seconds: Positive = 3
    working: str | None = None
    picture: str | None = None
    checks: Annotated[list[CheckSpec], Meta(min_length=1)]
    mistakes: dict[str, MistakeSpec] = {}


class AssignmentSpec(Spec, kw_only=True):
    format: int = FORMAT
    title: str = ""
    exercises: list[str] | dict[str, Points | None]


class CourseSpec(Spec):
    format: int = FORMAT
    title: str = ""
    topics: list[str] = []
    reuse: list[str] = []
    imports: ImportsSpec | None = None
    secret_seed: str | int | None = None


def fraction(points: float) -> Fraction:
    """Points as they were written, so that 0.1 + 0.2 is 0.3."""
    return Fraction(str(points))
