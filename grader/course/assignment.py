"""An assignment as its file, or the command line, sets it."""

from dataclasses import dataclass, field

from grader.course.schema import LateSpec, ManualSpec, TimeSpec


@dataclass(frozen=True)
class Assignment:
    """What to grade. Where the points are None, the rubric's own apply."""

    name: str
    title: str
    points: dict[str, float | None]
    manual: dict[str, ManualSpec] = field(default_factory=dict)
    late: LateSpec | None = None
    personal: bool = False  # Questions count only on each student's own numbers.
    partial_credit: bool | float | None = None  # None leaves it to the course.
    repair: bool = True  # Whether to search for repairs.
    file: str = ""  # The file to grade, where a hand-in has several.
    time: TimeSpec = field(default_factory=TimeSpec)
