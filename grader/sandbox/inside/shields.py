"""Keeping the meaning of a name that a later line hides, as `sum = 0` or `np = 3` does."""

import builtins
import sys
from collections.abc import Collection, Iterator
from types import ModuleType
from typing import Any

from grader.submission.statements import Shield

_ABSENT = object()


class Shields:
    """Watches some names while a file runs as Python runs it, and mends them at the end."""

    def __init__(self, shields: dict[str, Shield], files: Collection[str]) -> None:
        self._shields, self._files = shields, files
        self._seen: dict[str, Any] = {}
        self._meant = {name: vars(builtins).get(name, _ABSENT) for name in shields}
        self._hidden_on: dict[str, int] = {}

    def observe(self, names: dict[str, Any], line: int) -> None:
        """Notes what the statement on `line` did to the names."""
        for name, shield in self._shields.items():
            value = names.get(name, _ABSENT)
            if value is self._seen.get(name, _ABSENT):
                continue
            self._seen[name] = value
            if self._hides(value, self._meant[name], shield, line):
                self._hidden_on[name] = line
            else:
                self._meant[name] = value
                self._hidden_on.pop(name, None)

    def _hides(self, value: Any, meant: Any, shield: Shield, line: int) -> bool:
        if isinstance(meant, ModuleType):
            own = [name for name in shield.attributes if name in vars(meant)]
            return not isinstance(value, ModuleType) and not all(_has(value, name) for name in own)
        if not callable(meant) or shield.attributes:
            return False
        if not callable(value):
            return True
        is_replaced_by_library = self._is_written(meant) and self._is_a_librarys(value)
        return is_replaced_by_library and line > shield.line

    def _is_written(self, value: Any) -> bool:
        """Whether the student wrote this function or class."""
        code = getattr(getattr(value, "__wrapped__", value), "__code__", None)
        if code is not None:
            return code.co_filename in self._files
        return isinstance(value, type) and value.__module__ == "__main__"

    def _is_a_librarys(self, value: Any) -> bool:
        try:
            home = sys.modules.get(getattr(value, "__module__", None) or type(value).__module__)
            if home is None or self._is_written(value) or home.__name__ == "__main__":
                return False
            is_compiled = type(value).__name__ == "ufunc"
            return is_compiled or getattr(home, value.__name__, None) is value
        except Exception:
            return False

    def restore(self, names: dict[str, Any]) -> Iterator[tuple[int, str]]:
        """Gives each hidden name its meaning back, and yields a line and a note for it."""
        for name, line in self._hidden_on.items():
            meant = self._meant[name]
            if meant is vars(builtins).get(name):
                if names.pop(name, _ABSENT) is not _ABSENT:
                    hidden = f"This hides Python's `{name}`, which your functions call."
                    yield line, f"{hidden} Rename it. They were graded without it."
                continue
            names[name] = meant
            if self._is_written(meant):
                yield line, f"This line reuses the name `{name}`. Your function was graded anyway."
            else:
                hidden = f"This hides the `{name}` that you imported, which your functions use."
                yield line, f"{hidden} Rename it. They were graded without it."


def _has(value: Any, name: str) -> bool:
    try:
        return hasattr(value, name)
    except Exception:
        return True
