"""Text and numbers as every output shows them."""

import functools
import re

# Control characters other than tab and newline, marks that reorder or break a line, and the
# surrogates and non-characters that UTF-8 or HTML cannot hold.
_HARMFUL = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)


def harmless(text: str) -> str:
    """The text with each character that could steer a terminal or reorder a page spelled out."""
    if text.isascii() and text.isprintable():
        return text
    return _HARMFUL.sub(lambda found: ascii(found[0])[1:-1], text.replace("\r\n", "\n"))


def shorten(text: str, limit: int) -> str:
    """The text in at most `limit` characters, the last an ellipsis if it was cut."""
    return text if len(text) <= limit else text[: limit - 1] + "…"


@functools.lru_cache(maxsize=4096)
def points(value: float) -> str:
    """Points to two places, with no trailing zeros."""
    text = f"{value:.2f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def in_points(value: float) -> str:
    """Points with their noun: "1 point", "2.5 points"."""
    return f"{points(value)} point" + ("" if points(value) == "1" else "s")


def signed(value: float) -> str:
    """Points with their sign, as a change is shown."""
    return ("+" if value > 0 else "") + points(value)


def count(number: int, noun: str) -> str:
    """A number and its noun: "1 file", "2,000 files"."""
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def listed(names: list[str]) -> str:
    """Names as in a sentence: "a", "a and b", "a, b and c"."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
