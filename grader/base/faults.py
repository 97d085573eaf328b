"""Naming the line of a course's own Python at which something went wrong."""

import traceback
from pathlib import Path

from grader.base import packages
from grader.base.errors import CourseFault

course_folders: list[Path] = []  # Those that hold Python, of every course that has been opened.


def fault(error: BaseException, what: str, function: object = None) -> CourseFault:
    """An exception in a course's code, at the line where it arose or else at `function`."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno))
    prefix = next(filter(None, (locate(*place) for place in reversed(places))), where(function))
    text = f"{prefix}{what}: {type(error).__name__}: {error}".removesuffix(": ")
    if isinstance(error, ModuleNotFoundError) and (advice := packages.advice(error.name or "")):
        text += f".{advice}"
    return CourseFault(text)


def where(function: object) -> str:
    """The prefix that `locate` gives for the first line of `function`."""
    code = getattr(function, "__code__", None)
    return locate(code.co_filename, code.co_firstlineno) if code else ""


def locate(file: str, line: int | None) -> str:
    """A prefix such as "rubrics/trees/cases.py:12: ", or nothing for a file in no course."""
    for folder in course_folders:
        if Path(file).is_relative_to(folder):
            return f"{Path(file).relative_to(folder.parent).as_posix()}:{line}: "
    return ""
