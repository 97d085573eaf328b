"""Numbers as spreadsheets write them. Whether `1,250` has a decimal mark is told by its column."""

import re
from collections.abc import Iterable

MARKS = frozenset(".,")

_SPACES = " \u00a0\u2009\u202f'\u2019"  # Switzerland's thousands have an apostrophe.


def _form(mark: str, groups: str) -> re.Pattern[str]:
    number = rf"(?:[1-9]\d{{0,2}}(?:{groups})|\d+)(?:[{mark}]\d*)?|[{mark}]\d+"
    return re.compile(rf"[-+\u2212]?(?:{number})(?:[eE][-+]?\d+)?", re.ASCII)


_FORMS = {
    ".": _form(".", rf"(?:[,{_SPACES}]\d{{3}})+|(?:,\d\d)+,\d{{3}}"),  # India has 12,34,567.
    ",": _form(",", rf"(?:[.{_SPACES}]\d{{3}})+"),
}
_PLAIN = {
    ".": str.maketrans("\u2212", "-", "," + _SPACES),
    ",": str.maketrans("\u2212,", "-.", "." + _SPACES),
}


def possible_marks(text: str) -> frozenset[str]:
    """The decimal marks with which the text is a number: both for `7` and for `1,250`."""
    return frozenset(mark for mark, form in _FORMS.items() if form.fullmatch(text))


def shown_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that some of these cells show and none contradicts. Words are skipped."""
    shown = {marks for marks in map(possible_marks, set(cells)) if len(marks) == 1}
    return min(shown.pop()) if len(shown) == 1 else None


def plain_number(text: str, mark: str) -> str:
    """A number with this decimal mark as Python writes it: `1250.5` for `1.250,5`."""
    return text.translate(_PLAIN[mark])


def read_number(text: str, mark: str | None = None) -> float | None:
    """The number, or None for other text. `mark` settles only what the text leaves open."""
    marks = possible_marks(text)
    if not marks:
        return None
    return float(plain_number(text, min(marks) if len(marks) == 1 else mark or "."))
