"""A limit on one cell's or test's CPU time that leaves the process alive, as an interrupt does."""

import signal
from types import FrameType


class Interrupted(BaseException):
    """Raised in the code that is running when time is up."""


class Clock:
    """Code that swallows the interruption and goes on is stopped by the grader instead."""

    def __init__(self) -> None:
        self.expired = False

    def start(self, seconds: float) -> None:
        self.expired = False
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGPROF, self._interrupt)
            signal.setitimer(signal.ITIMER_PROF, seconds)

    def stop(self) -> float:
        """Stops the clock, and gives the seconds that were left."""
        return signal.setitimer(signal.ITIMER_PROF, 0)[0] if hasattr(signal, "setitimer") else 0

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        self.expired = True
        raise Interrupted
