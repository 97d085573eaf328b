"""Code that remakes a value whose source was never kept, as in a plain interpreter."""

import dis
import inspect
import marshal
import os
import pickle
import sys
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple

from grader.base.errors import GraderError
from grader.student.notebook.own_files import is_own_file
from grader.submission import limits


class Remade(NamedTuple):
    """Code for one value, and the other global names that it needs."""

    code: str
    needs: set[str] = set()
    file: Path | None = None  # The student's own, which `code` imports from.
    lines: int = 0  # The last line number that a traceback in it can name.


def remake(name: str, value: Any, source_name: str) -> Remade:
    """Code that gives `name` this value again in the sandbox."""
    if isinstance(value, ModuleType):
        return Remade(f"import {value.__name__} as {name}")
    if callable(value) and (found := _imported(name, value)):
        return found
    if isinstance(value, FunctionType) and not value.__closure__:
        return _function(name, value, source_name)
    return Remade(f"{name} = {_literal(name, value)}")


def _imported(name: str, value: Any) -> Remade | None:
    own, home = getattr(value, "__name__", ""), getattr(value, "__module__", None) or "__main__"
    if home != "__main__" and getattr(sys.modules.get(home), own, None) is value:
        return Remade(f"from {home} import {own} as {name}")
    function = inspect.unwrap(value)
    if isinstance(function, FunctionType) and function.__qualname__ == own:  # After `%run hw1.py`.
        file = function.__code__.co_filename
        if os.path.isfile(file) and is_own_file(file) and Path(file).stem.isidentifier():
            return Remade(f"from {Path(file).stem} import {own} as {name}", file=Path(file))
    return None


def _function(name: str, function: FunctionType, source_name: str) -> Remade:
    """The sandbox runs this same Python, so it can load the bytecode."""
    code = _moved(function.__code__, source_name)
    steps = [step for inner in _nested(code) for step in dis.get_instructions(inner)]
    lines = [
        f"if False: import {step.argval}"  # So that its imports are seen in the text.
        for step in steps
        if step.opname == "IMPORT_NAME" and step.argval
    ]
    loaded = f"__import__('marshal').loads({marshal.dumps(code)!r})"
    lines += [
        f"{name} = type(lambda: 0)({loaded}, globals())",
        f"{name}.__defaults__ = {_literal(name, function.__defaults__)}",
        f"{name}.__kwdefaults__ = {_literal(name, function.__kwdefaults__)}",
    ]
    last = max(line or 0 for inner in _nested(code) for _, _, line in inner.co_lines())
    needs = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
    return Remade("\n".join(lines), needs, lines=last)


def _nested(code: CodeType) -> list[CodeType]:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return [code, *(found for one in inner for found in _nested(one))]


def _moved(code: CodeType, file: str) -> CodeType:
    constants = (_moved(c, file) if isinstance(c, CodeType) else c for c in code.co_consts)
    return code.replace(co_filename=file, co_consts=tuple(constants))


def _literal(name: str, value: Any) -> str:
    try:
        if type(value) in (type(None), bool, int, str):
            return ascii(value)
        data = pickle.dumps(value)
    except Exception:
        data = b""
    if not data or b"__main__" in data or len(data) > limits.SOURCE_BYTES:
        raise GraderError(
            f"Python kept no source for `{name}`, and its value cannot be copied. "
            "Define it in a notebook, or in a file that you import."
        )
    return f"__import__('pickle').loads({data!r})"
