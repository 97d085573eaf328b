"""The likely fix for each slip that people make in YAML."""

import re
from typing import Any

import yaml

_NUMBER = re.compile(r"[-+]?(?:\.[0-9]+|[0-9]+\.?[0-9]*)(?:[eE][-+]?[0-9]+)?")
_ARITHMETIC = re.compile(r"(?=.*[0-9])[-−+*/^_.eE0-9() ]{1,60}")
_SLIPS = {  # On the line at which YAML gave up, or on the one before.
    r"\t": "This line has a tab in it, and YAML takes only spaces.",
    r"\xa0": "This line has a non-breaking space in it. Retype it as a space.",
    r"^ *-\w+:": "Put a space after the dash.",
    r"^[ -]*\w+:[^\s]|\{ *\w+:[^\s]": "Put a space after each colon.",
}
_TYPE_NAMES = {
    "`float`": "a number",
    "`int`": "a whole number",
    "`str`": "text",
    "`bool`": "true or false",
    "`array`": "a list",
    "`object`": "a mapping of keys to values",
    "`null`": "nothing",
}


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def for_syntax(error: yaml.MarkedYAMLError, text: str) -> tuple[int, str]:
    """The line at fault, which may be above the one that YAML names, and the message."""
    mark, problem, lines = error.problem_mark or error.context_mark, error.problem, text.split("\n")
    at = min(mark.line, len(lines) - 1) if mark else 0
    for index in (at, max(at - 1, 0)):
        for pattern, fix in _SLIPS.items():
            if re.search(pattern, lines[index]):
                return index + 1, f"{problem}. {fix}"
    start = error.context_mark.line if error.context_mark else at
    if "quoted scalar" in str(error.context) and "escape" not in str(problem):
        return start + 1, "a quote is opened here and never closed. Close it."
    if "escape" in str(problem):
        fix = "Put single quotes around text that holds a backslash."
    elif "expected ','" in str(problem):
        at, fix = start, "Close the bracket that is opened here, and part its items with commas."
    elif "undefined alias" in str(problem):
        fix = "Mark an earlier value with &name to use it as *name, or put quotes around text."
    else:
        fix = "Check the indentation, and put quotes around text that holds a colon."
    return at + 1, f"{problem}. {fix}"


def for_value(name: str, value: Any, complaint: str) -> str:
    """msgspec's `complaint` about the value of the key `name`, in plain words and with a fix."""
    if not complaint.startswith("Expected"):
        return f"{name} cannot be {str(value)[:60]!r}. {complaint}."
    wanted = complaint.partition(", got")[0].removeprefix("Expected ")
    wanted = wanted.replace(" | null", "").replace(" | ", "` or `")
    wanted = re.sub("`array` of length [<>]= 2", "a list of two", wanted)
    for code, words in _TYPE_NAMES.items():
        wanted = wanted.replace(code, words)
    return f"{name} must be {wanted}, not {repr(value)[:60]}. {_fix(value, wanted)}".rstrip()


def _fix(value: Any, wanted: str) -> str:
    if isinstance(value, list):
        if wanted == "a list of two" and len(value) > 2:
            return "Use a decimal point, since commas part the items."
        return "Write `key: value` entries, with no dashes." if "mapping" in wanted else ""
    if isinstance(value, dict):
        return "Start each item with a dash." if wanted == "a list" else ""
    if wanted == "text":
        return "Put quotes around it."
    if wanted == "a list":
        return "Write it in square brackets, as in [a, b]."
    if isinstance(value, str) and "number" in wanted:
        if re.fullmatch(r"\d+,\d+", value):
            return "Use a decimal point."
        return "Remove the quotes." if is_number(value) else "Write digits alone, as in -2 or 1e-3."
    return ""


def for_text(values: list[Any]) -> str:
    """A sentence to append if one of `values` is text that may have been meant as Python."""
    for text in (value for value in values if isinstance(value, str)):
        if text == "None":
            return " YAML reads None as text. For Python's None, write null."
        if _ARITHMETIC.fullmatch(text) and not is_number(text):
            return f" YAML reads {text} as text. For a number, write its digits or use !python."
    return ""
