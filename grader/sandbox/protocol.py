"""What the grader needs from the process that runs a submission, at either level."""

from typing import NamedTuple, Protocol


class Usage(NamedTuple):
    waiting: bool  # Asleep or blocked, and not merely in the queue for a core.
    excess: str  # A limit that it has passed, other than time.


class Process(Protocol):
    """It stands for everything that it has started, too."""

    def send(self, data: bytes) -> None:
        """Never blocks."""

    def receive(self, timeout: float) -> bytes | None:
        """What has arrived: None if nothing yet, and b"" once the process has hung up."""

    def cpu_seconds(self) -> float: ...

    def usage(self) -> Usage: ...

    def stop(self) -> int:
        """Ends the process and returns its exit status, negative for a signal."""
