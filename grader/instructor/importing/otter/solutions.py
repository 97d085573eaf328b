"""Taking the solution out of a cell, so that it reads as the one that Otter hands out."""

import re

from grader.instructor.importing.regions import without_regions

_DROPPED = ("# SOLUTION NO PROMPT", "# BEGIN PROMPT", "# END PROMPT", "# SEED")
_MARK = re.compile(r"# ?SOLUTION")
_TARGET = r"[\w.]+(?:\[.*\])?"
_ASSIGNED = re.compile(rf"\s*{_TARGET}(?:,\s*{_TARGET})*,?\s*=")


def without_ignored(text: str) -> str:
    """The text without the lines that are for the instructor alone."""
    text = re.sub(r"(?im)^([ \t]*)#\s*BEGIN\s*IGNORE.*", r"\1# BEGIN IGNORE", text)
    lines = [line for line in text.split("\n") if not line.rstrip().endswith("# IGNORE")]
    return without_regions("\n".join(lines), "# BEGIN IGNORE", "# END IGNORE")


def without_solution(text: str) -> str:
    """The code with `...` in the place of each marked line or region."""
    lines = [line for line in text.split("\n") if not line.rstrip().endswith(_DROPPED)]
    text = without_regions("\n".join(lines), "# BEGIN SOLUTION", "# END SOLUTION", _prompt)
    return "\n".join(map(_line, text.split("\n")))


def _prompt(first_line: str) -> str | None:
    return None if "SOLUTION NO PROMPT" in first_line else "..."


def _line(line: str) -> str:
    if not _MARK.search(line):
        return line
    if assigned := _ASSIGNED.match(line[:300]):
        return f"{assigned[0]} ..."
    return line[: len(line) - len(line.lstrip())] + "..."
