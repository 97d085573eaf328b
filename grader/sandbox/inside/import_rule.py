"""Noticing when a solution uses a package that its rubric rules out.

Importing one is harmless: only running a line that uses it, or calling into it, counts.
"""

import dis
import sys
from collections.abc import Callable
from functools import cache
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

_ALWAYS_ALLOWED = sys.stdlib_module_names | {"grader", "exercises", ""}
_OUR_CALLERS = ("grader.sandbox.inside.caller", "grader.sandbox.inside.usage")


class ImportRule(NamedTuple):
    """The packages that a solution may not use, or the only ones that it may."""

    forbid: tuple[str, ...] = ()
    allow: tuple[str, ...] | None = None

    def bans(self, module: str) -> bool:
        def within(packages: tuple[str, ...]) -> bool:
            return any(f"{module}.".startswith(f"{package}.") for package in packages)

        if within(self.forbid):
            return True
        if self.allow is None or module.partition(".")[0] in _ALWAYS_ALLOWED:
            return False
        return not within(self.allow) and not any(p.startswith(f"{module}.") for p in self.allow)


class Absent:
    """Stands for a forbidden package that is not installed, so that the verdict is the same."""

    __all__: list[str] = []

    def __init__(self, module: str) -> None:
        self.__module__ = module

    def __getattr__(self, name: str) -> "Absent":
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        raise ModuleNotFoundError(f"No module named {self.__module__!r}")


class Watch:
    """A trace function that records the first use of a banned package in `used`."""

    def __init__(self, rule: ImportRule, is_students: Callable[[str], bool]) -> None:
        self.rule = rule
        self._is_students = cache(is_students)  # Given a module's name.
        self.used: tuple[str, str, int] | None = None  # The package, the file and the line.
        self._banned: dict[str, bool] = {}
        self._suspects: dict[CodeType, dict[int, str]] = {}

    def __call__(self, frame: FrameType, event: str, argument: Any) -> Any:
        module = frame.f_globals.get("__name__") or ""
        if self._is_students(module):
            if frame.f_code not in self._suspects:
                self._suspects[frame.f_code] = self._suspect_lines(frame)
            return self._on_line if self._suspects[frame.f_code] else None
        if module.partition(".")[0] not in sys.modules:  # Such as a named tuple's own code.
            return None
        if self._bans(module) and frame.f_back and frame.f_code.co_name != "__getattr__":
            caller = frame.f_back.f_globals.get("__name__") or ""
            if self._is_students(caller) or caller in _OUR_CALLERS:
                self._record(module, frame.f_back)
        return None

    def _bans(self, module: str) -> bool:
        if module not in self._banned:
            self._banned[module] = self.rule.bans(module) and not self._is_students(module)
        return self._banned[module]

    def _on_line(self, frame: FrameType, event: str, argument: Any) -> Any:
        if event == "line" and (module := self._suspects[frame.f_code].get(frame.f_lineno)):
            self._record(module, frame)
        return self._on_line

    def _record(self, module: str, frame: FrameType) -> None:
        package = next((name for name in self.rule.forbid if module.startswith(name)), None)
        package = package or module.partition(".")[0]
        self.used = self.used or (package, frame.f_code.co_filename, frame.f_lineno)

    def _suspect_lines(self, frame: FrameType) -> dict[int, str]:
        """The lines that name something banned. Calls into compiled code show no other way."""
        starts = dict(dis.findlinestarts(frame.f_code))
        origins = {name: _origin(frame.f_globals.get(name)) for name in frame.f_code.co_names}
        imported: dict[str, str] = {}
        lines, line, importing = {}, 0, ""
        for step in dis.get_instructions(frame.f_code):
            line = starts.get(step.offset) or line
            module = ""
            if step.opname == "IMPORT_NAME":
                importing = step.argval
            elif step.opname.startswith("STORE") and importing:
                imported[step.argval] = importing
            elif step.opname != "IMPORT_FROM":
                importing = ""
            if step.opname == "LOAD_GLOBAL":
                module = origins[step.argval]
            elif step.opname.startswith(("LOAD_FAST", "LOAD_DEREF")):
                module = imported.get(step.argval, "")
            if module and self._bans(module):
                lines[line] = module
        return lines


def _origin(value: Any) -> str:
    if isinstance(value, ModuleType):
        return value.__name__
    module = getattr(value, "__module__", type(value).__module__) if callable(value) else ""
    return module if isinstance(module, str) else ""
