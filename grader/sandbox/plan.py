"""How a submission is to be run: what will be read from it, and how much time it has."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


class TimeLimits(NamedTuple):
    """Seconds of CPU time or sleep."""

    top_level: float = 60  # For all the top-level code that the answers need.
    total: float | None = None  # For everything that one hand-in runs.


@dataclass
class Meter:
    """The seconds that a hand-in has used, over all of its processes."""

    used: float = 0.0


@dataclass(frozen=True)
class Plan:
    """By default, the exercises' functions are all that is read, and shortcuts are taken."""

    variables: Sequence[tuple[str, str]] = ()  # Each file and top-level name that will be read.
    files: Sequence[str] = ()  # To run, apart from those of the exercises and variables.
    everything: bool = False  # Every statement is needed, and no library is replaced.
    also: Collection[tuple[str, int]] = ()  # Files and lines of statements that count as needed.
    thorough: bool = False  # So do all those that might matter.
    without: Collection[tuple[str, int]] = ()  # Statements to leave out, needed or not.
    real_plots: bool = False  # Even if no needed line draws.
    no_plots: bool = False  # Even if a needed line draws.
    preload: bool = True  # Its libraries may be loaded before it imports them.
    time: TimeLimits = TimeLimits()
    meter: Meter = field(default_factory=Meter)
