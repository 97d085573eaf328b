"""Errors that users see as one message, with no traceback."""

import difflib
from collections.abc import Iterable


class GraderError(Exception):
    """A wrong call or unusable configuration. The command prints it and exits with status 2."""


class CourseFault(Exception):
    """A course's own Python went wrong. The exercise becomes a `grader_error`."""

    secret = False  # It arose on a hidden case, which its text may quote.


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing if no choice is close."""
    close = difflib.get_close_matches(word, list(choices), n=1)
    return f' Did you mean "{close[0]}"?' if close else ""
