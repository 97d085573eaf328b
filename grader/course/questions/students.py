"""Whose numbers a submission is marked on."""

import re
import unicodedata
from collections.abc import Iterable

from grader.base.errors import GraderError

_MARKER = re.compile(r"^[ \t]*#[ \t]*grader-student[ \t]*:(.*)$", re.MULTILINE | re.IGNORECASE)
_MOST_CHARACTERS = 200


def canonical(student: str) -> str:
    """Equal for two spellings of one id."""
    return " ".join(unicodedata.normalize("NFC", student).casefold().split())


def checked(student: str) -> str:
    """An id from the command line, which must fit on a marker's line."""
    if not student.strip() or not student.isprintable() or len(student) > _MOST_CHARACTERS:
        raise GraderError(f"A student id is one line of 1 to {_MOST_CHARACTERS} characters.")
    return student.strip()


def marker(student: str) -> str:
    return f"# grader-student: {checked(student)}"


def marked_students(texts: Iterable[str]) -> list[str]:
    """The ids in the markers of these files."""
    found = (id.strip()[:_MOST_CHARACTERS] for text in texts for id in _MARKER.findall(text))
    return list({canonical(id): id for id in found if id}.values())
