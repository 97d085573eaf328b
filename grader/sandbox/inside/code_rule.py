"""Noticing when a solution runs something that its rubric forbids, such as a loop or `sorted`.

Only a line that runs counts. A name is looked up as that line would look it up, so an alias is
caught, and the student's own function of the same name is not.
"""

import builtins
import contextlib
import dis
import inspect
import linecache
import pkgutil
import re
import sys
from collections import defaultdict
from collections.abc import Collection
from types import CodeType, FrameType, ModuleType
from typing import Any

LOOPS = "loops"
_SHORT_NAMES = {"np": "numpy", "pd": "pandas", "nn": "torch.nn", "F": "torch.nn.functional"}
_WHILE = re.compile(r"\s*while\b")
_ABSENT = object()

current: "CodeWatch | None" = None  # For the check that is running.


def full_name(rule: str) -> str:
    """The name under which a rule's function can be imported: `np.dot` is `numpy.dot`."""
    first, dot, rest = rule.partition(".")
    if hasattr(builtins, first):
        return f"builtins.{rule}"
    return _SHORT_NAMES.get(first, first) + dot + rest


def rule_text(rule: str) -> str:
    """What a rule forbids, for a sentence."""
    return "loops or comprehensions" if rule == LOOPS else f"`{rule}`"


class CodeWatch:
    """A trace function that records in `used` the first rule broken, its file and its line."""

    def __init__(self, rules: Collection[str], files: Collection[str]) -> None:
        self.used: tuple[str, str, int] | None = None
        self._rules, self._files = rules, files
        named = [rule for rule in rules if rule != LOOPS and not rule.startswith(".")]
        self._unresolved = {rule: full_name(rule) for rule in [*named, "sys.settrace"]}
        self._objects: dict[int, tuple[str, Any]] = {}  # Each rule and what it forbids, by id.
        self._codes: dict[CodeType, str] = {}
        self._lines: dict[CodeType, dict[int, list[list[str]]]] = {}

    def __call__(self, frame: FrameType, event: str, argument: Any) -> Any:
        if frame.f_code.co_filename in self._files:
            return self._on_line
        caller, rule = frame.f_back, self._codes.get(frame.f_code)
        if rule and caller and caller.f_code.co_filename in self._files:  # As through `getattr`.
            self._record(rule, caller)
        return None

    def _on_line(self, frame: FrameType, event: str, argument: Any) -> Any:
        if event == "line" and not self.used:
            if frame.f_code not in self._lines:
                self._lines[frame.f_code] = _mentions(frame.f_code)
            self._resolve()
            for chain in self._lines[frame.f_code].get(frame.f_lineno, ()):
                if rule := self._broken_by(chain, frame):
                    self._record(rule, frame)
        return self._on_line

    def _record(self, rule: str, frame: FrameType) -> None:
        self.used = self.used or (rule, frame.f_code.co_filename, frame.f_lineno)

    def _resolve(self) -> None:
        """Finds what the rules name, in each package as soon as it has been imported."""
        for rule, name in list(self._unresolved.items()):
            if name.partition(".")[0] in sys.modules:
                del self._unresolved[rule]
                with contextlib.suppress(ImportError, AttributeError):
                    found = pkgutil.resolve_name(name)
                    self._objects[id(found)] = rule, found
                    self._codes[inspect.unwrap(found).__code__] = rule

    def _broken_by(self, chain: list[str], frame: FrameType) -> str:
        first, *attributes = chain
        if first == "for":
            return LOOPS if LOOPS in self._rules else ""
        for attribute in attributes:
            if f".{attribute}" in self._rules:
                return f".{attribute}"
        scopes = frame.f_locals, frame.f_globals, frame.f_builtins
        value = next((scope[first] for scope in scopes if first in scope), _ABSENT)
        for attribute in attributes:
            if id(value) in self._objects:
                break
            if isinstance(value, ModuleType):
                value = getattr(value, attribute, _ABSENT)
            else:  # A property of the student's must not run for our sake.
                value = inspect.getattr_static(value, attribute, _ABSENT)
        return self._objects[id(value)][0] if id(value) in self._objects else ""


def _mentions(code: CodeType) -> dict[int, list[list[str]]]:
    """For each line, its dotted names, as lists. A loop is ["for"], and `f().x` is ["", "x"]."""
    found: dict[int, list[list[str]]] = defaultdict(list)
    starts = dict(dis.findlinestarts(code))
    line, chain = 0, [""]
    for step in dis.get_instructions(code):
        if start := starts.get(step.offset):
            line = start
            if _WHILE.match(linecache.getline(code.co_filename, line)):
                found[line].append(["for"])
        if step.opname in ("LOAD_ATTR", "LOAD_METHOD"):
            chain = [*chain, step.argval]
            found[line].append(chain)
        elif re.search("LOAD_(GLOBAL|NAME|FAST|DEREF)", step.opname):
            # Since Python 3.13, one instruction may load two names.
            for name in step.argval if isinstance(step.argval, tuple) else [step.argval]:
                found[line].append(chain := [name])
        elif step.opname != "EXTENDED_ARG":
            chain = [""]
            if step.opname == "FOR_ITER":
                found[line].append(["for"])
    return found
