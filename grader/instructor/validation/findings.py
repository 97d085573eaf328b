"""What `validate` found, in the form that `--json` stores."""

from collections.abc import Iterable

from msgspec import Struct


class Survivor(Struct):
    """A changed reference that still gets full marks."""

    file: str
    line: int
    function: str
    before: list[str]
    after: list[str]
    equivalent: str = ""  # The rubric's reason, if it has marked this one.


class Tally(Struct):
    """What became of a set of mutants."""

    total: int = 0
    wrong: int = 0  # Caught by a wrong answer,
    raised: int = 0  # by an exception,
    stopped: int = 0  # or by the limit on time or memory.
    equivalent: int = 0
    survived: int = 0  # Neither caught nor marked.

    @property
    def caught(self) -> int:
        return self.wrong + self.raised + self.stopped

    @property
    def raw_percent(self) -> float:
        return _percent(self.caught, self.total)

    @property
    def percent(self) -> float:
        """Of those not marked as equivalent."""
        return _percent(self.caught, self.total - self.equivalent)

    @classmethod
    def of(cls, tallies: Iterable["Tally | None"]) -> "Tally":
        parts = [tally for tally in tallies if tally]
        return cls(*(sum(getattr(part, name) for part in parts) for name in cls.__struct_fields__))


class ExerciseFindings(Struct):
    id: str
    faults: list[str] = []
    mutants: Tally | None = None
    survivors: list[Survivor] = []
    imported: str = ""  # The tool whose tests it has. Those run inside the sandbox.
    remark: str = ""  # Worth knowing, and no fault.


class Validation(Struct, kw_only=True):
    format: int = 1
    passed: bool
    faults: list[str]  # Those of the run as a whole.
    mutants: Tally | None
    exercises: list[ExerciseFindings]


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 100
