"""Two submissions that resemble each other, as `run.json` keeps them."""

from msgspec import Struct


class Excerpt(Struct):
    """Consecutive lines of one file."""

    label: str  # Where the first line is, for people.
    start: int
    lines: list[str]
    matched: list[bool]


class Match(Struct):
    """A pair, with the lines that they share."""

    first: str
    second: str  # A student, or REFERENCE.
    share: float  # Of the uncommon code of whichever has less of it.
    first_excerpts: list[Excerpt]
    second_excerpts: list[Excerpt]
