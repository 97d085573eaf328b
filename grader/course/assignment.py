"""An assignment as its file, or the command line, sets it."""

import os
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
    repair: bool = field(default_factory=lambda: not os.environ.get("MLGRADER_NO_REPAIR"))
    file: str = ""  # The file to grade, where a hand-in has several.
    time: TimeSpec = field(default_factory=TimeSpec)
    bonus: list[str] = field(default_factory=list)  # Their points are over and above the total.
    required_files: list[str] = field(default_factory=list)
    # The name that a hand-in opens, and the file in exercises/data that goes there.
    data: dict[str, str] = field(default_factory=dict)
