"""Running an instructor's code on inputs that it may not expect."""

import contextlib
import io
from collections.abc import Iterator

from grader.sandbox.proxies import OverBudget, bounded


class Stopped(Exception):
    """It ran too long, or tried to exit."""


@contextlib.contextmanager
def guarded(seconds: float) -> Iterator[None]:
    """Limits its time and memory, and drops what it prints."""
    try:
        with bounded(seconds), contextlib.redirect_stdout(io.StringIO()):
            yield
    except OverBudget:
        raise Stopped(f"it ran for over {seconds:g} s") from None
    except SystemExit:
        raise Stopped("it called exit()") from None
