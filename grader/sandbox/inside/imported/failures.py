"""What a student is shown of an exception in a cell or a test."""

import ast
import contextlib
import os
import textwrap
import traceback
from collections.abc import Mapping

from grader.sandbox.inside.imported.messages import Done
from grader.sandbox.inside.messages import Frame
from grader.sandbox.inside.modules import Runner

_MOST_FRAMES = 40
MOST_CHARACTERS = 1200


def failure(error: BaseException, tests: Mapping[str, str]) -> Done:
    """Describes an exception. `tests` has the text of each file that holds the course's tests."""
    folder = (Runner.root or os.getcwd()) + os.sep
    frames = [
        Frame(frame.f_code.co_filename.removeprefix(folder), line or 0, frame.f_code.co_name)
        for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    if isinstance(error, SyntaxError) and isinstance(error.filename, str):
        frames.append(Frame(error.filename.removeprefix(folder), error.lineno or 0))
    in_tests = [frame for frame in frames if frame.file in tests]
    call = statement_at(tests[in_tests[0].file], in_tests[0].line) if in_tests else ""
    own = [frame for frame in dict.fromkeys(frames) if not os.path.isabs(frame.file)]
    text = f"{type(error).__name__}: {_text(error).replace(folder, '').strip()}"
    return Done("raised", text[:MOST_CHARACTERS].removesuffix(": "), "", call, own[-_MOST_FRAMES:])


def _text(error: BaseException) -> str:
    try:
        return str(error.msg if isinstance(error, SyntaxError) else error)[: 2 * MOST_CHARACTERS]
    except Exception:
        return ""


def statement_at(text: str, line: int) -> str:
    """The innermost statement that holds a line, or the line if the statement is a compound one."""
    first = last = line
    with contextlib.suppress(SyntaxError):
        for node in ast.walk(ast.parse(text)):
            is_simple = isinstance(node, ast.stmt) and not hasattr(node, "body")
            if is_simple and node.lineno <= line <= node.end_lineno:  # type: ignore[attr-defined]
                first, last = node.lineno, node.end_lineno  # type: ignore[attr-defined]
    return textwrap.dedent("\n".join(text.split("\n")[first - 1 : last]))[:MOST_CHARACTERS]


def shown(value: object) -> str:
    """A value's `repr`, cut short."""
    try:
        return repr(value)[:MOST_CHARACTERS]
    except Exception:
        return f"a {type(value).__name__}"
