"""Errors that users see as one message, with no traceback.

Every process imports this as it starts, so what only a failure needs is imported late.
"""

from collections.abc import Iterable


class GraderError(Exception):
    """A wrong call or unusable configuration. The command prints it and exits with status 2."""


class SandboxFault(GraderError):
    """The machine could not run a submission. In a result it is a `grader_error`, never a zero."""


class CourseFault(Exception):
    """A course's own Python went wrong. The exercise becomes a `grader_error`."""

    secret = False  # It arose on a hidden case, which its text may quote.


def internal(error: BaseException) -> str:
    """A fault of the grader's own, by its kind and place. Its text might quote a hidden case."""
    import traceback
    from pathlib import Path

    package, place = Path(__file__).parents[1], ""
    for frame, line in traceback.walk_tb(error.__traceback__):
        if (file := Path(frame.f_code.co_filename)).is_relative_to(package):
            place = f" at {file.relative_to(package.parent).as_posix()}:{line}"
    return f"an internal {type(error).__name__}{place}."


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing if no choice is close."""
    import difflib

    close = difflib.get_close_matches(word, list(choices), n=1)
    return f' Did you mean "{close[0]}"?' if close else ""
