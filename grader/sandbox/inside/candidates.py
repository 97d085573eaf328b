"""Trying edited copies of a submission's functions in one process. See `repair/bench.py`."""

import __future__

import contextlib
import itertools
import json
import pickle
import signal
import sys
import traceback
import zlib
from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import length_hint
from types import CodeType, FrameType
from typing import Any

from grader.sandbox.inside import standins
from grader.sandbox.inside.loader import Loader
from grader.values import wire

FILE = "<candidate>"  # Followed by the number of the top-level statement.
IMPORTS = {  # Names that an edit may use although the student's code does not.
    "math": "import math",
    "np": "import numpy as np",
    "copy": "import copy",
    "itertools": "import itertools",
    "random": "import random",
    "Counter": "from collections import Counter",
    "defaultdict": "from collections import defaultdict",
    "OrderedDict": "from collections import OrderedDict",
    "combinations": "from itertools import combinations",
}
_MOST_TEXT = 200_000
_MOST_EVENTS = 400
_MOST_REMEMBERED, _MOST_REMEMBERED_BYTES = 5000, 10_000


class _Hung(BaseException):
    """A candidate is stuck in something that is no loop of its own, such as a huge power."""


class _Slots:
    """Where each of the edited top-level statements belongs."""

    current: "_Slots"

    def __init__(self, places: list[tuple[str, str]]) -> None:
        loader = Loader.current
        self.homes = [loader.namespaces(file)[0] for file, _ in places]
        everywhere = [*loader.namespaces(), loader.functions]
        self.aliases = [
            (home, name, names, alias)
            for home, (_, name) in zip(self.homes, places)
            if callable(home.get(name))
            for names in everywhere
            for alias, value in names.items()
            if value is home[name]
        ]


def prepare(places: list[tuple[str, str]], imports: list[str], loans: list[str]) -> None:
    """Takes the file and name of each statement to replace, names to import, and lent helpers."""
    for name in loans:
        lent = Loader.current.helper(name)
        Loader.current.replace(lent, _remembering(lent))
    _Slots.current = _Slots(places)
    for home in _Slots.current.homes:
        exec("\n".join(IMPORTS[name] for name in imports if name not in home), home)


def _remembering(lent: Callable[..., Any]) -> Callable[..., Any]:
    """Each call of a lent helper is a trip to the grader, and candidates make the same ones."""
    known: dict[bytes, bytes] = {}

    def function(*args: Any, **kwargs: Any) -> Any:
        try:
            question = pickle.dumps((args, kwargs))
        except Exception:
            return lent(*args, **kwargs)
        if question in known:
            return pickle.loads(known[question])
        answer = lent(*args, **kwargs)
        with contextlib.suppress(Exception):
            if len(known) < _MOST_REMEMBERED and len(question) < _MOST_REMEMBERED_BYTES:
                known[question] = pickle.dumps(answer)
        return answer

    return function


@lru_cache(maxsize=512)
def _compiled(text: str, number: int) -> CodeType:
    flags = __future__.annotations.compiler_flag
    return compile(text, f"{FILE}{number}", "exec", flags, dont_inherit=True)


def install(texts: list[str], steps: int) -> None:
    """Puts a candidate in place, with so many turns of its loops and calls to spend."""
    slots = _Slots.current
    _allow(steps)
    if any("rand" in text for text in texts):
        standins.reseed()
    for number, (text, home) in enumerate(zip(texts, slots.homes)):
        exec(_compiled(text, number), home)
    for home, name, names, alias in slots.aliases:
        names[alias] = home[name]


def _allow(steps: int) -> Iterator[None]:
    """Counting steps, unlike timing them, gives the same outcome on every machine."""
    allowance = itertools.repeat(None, steps)
    for home in _Slots.current.homes:
        home["_step"] = allowance.__next__
    return allowance


def screen(
    name: str,
    candidates: list[list[str]],
    cases: list[tuple[bytes, int]],
    seconds: float,
    whole: bool,
) -> str:
    """Calls each candidate on each case with its steps. Unless `whole`, an exception ends that.

    Gives JSON. For a call it has the steps used, and then the value as JSON or else "", the
    exception's name, and the statement and row where that was raised.
    """
    replies = []
    for texts in candidates:
        calls: list[tuple[int, str, str, int, int]] = []
        try:
            with _timer(seconds):
                install(texts, 1000)
                for payload, steps in cases:
                    calls.append(_call(Loader.current.function(name), payload, steps))
                    if calls[-1][2] and not whole:
                        break
        except BaseException as error:
            calls.append((0, "", type(error).__name__, 0, 0))
        replies.append(calls)
    return json.dumps(replies)


def _call(
    function: Callable[..., Any], payload: bytes, steps: int
) -> tuple[int, str, str, int, int]:
    allowance = _allow(steps)
    try:
        value = wire.encode(function(*pickle.loads(payload)), _refuse)
        text = json.dumps(value, default=_as_text)
        if len(text) > _MOST_TEXT:
            raise OverflowError
        return steps - length_hint(allowance), text, "", 0, 0
    except Exception as error:
        return steps - length_hint(allowance), "", type(error).__name__, *_row(error)


def _as_text(data: Any) -> dict[str, str]:
    """Writes the bytes of a long array."""
    return {"hex": data[:_MOST_TEXT].tobytes().hex()}


def _refuse(value: object) -> Any:
    raise TypeError


def _row(error: BaseException) -> tuple[int, int]:
    found = (0, 0)
    for frame, row in traceback.walk_tb(error.__traceback__):
        if frame.f_code.co_filename.startswith(FILE):
            found = int(frame.f_code.co_filename.removeprefix(FILE)), row or 0
    return found


def _on_timer(number: int, frame: FrameType | None) -> None:
    raise _Hung


@contextlib.contextmanager
def _timer(seconds: float) -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    signal.signal(signal.SIGVTALRM, _on_timer)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


class Tracer:
    """Notes which rows of some files run, and what values their variables take."""

    current: "Tracer"

    def __init__(self, follows: Callable[[str], bool], with_values: bool) -> None:
        self.rows: set[tuple[str, int]] = set()
        self.values: dict[str, set[int]] = {}  # Digests.
        self.kinds: dict[str, str] = {}
        self.first_nan: tuple[str, int] | None = None  # The row that first gave a variable NaN.
        self._follows, self._events = follows, _MOST_EVENTS * with_values
        self._before = sys.gettrace()
        sys.settrace(self._on_call)

    def stop(self) -> None:
        sys.settrace(self._before)

    def _on_call(self, frame: FrameType, event: str, argument: Any) -> Any:
        if not self._follows(frame.f_code.co_filename):
            return None
        seen: dict[str, Any] = {}
        previous = (frame.f_code.co_filename, frame.f_lineno)

        def on_line(frame: FrameType, event: str, argument: Any) -> Any:
            nonlocal previous
            if self._events > 0 or event == "return" and self.values and self._events > -50:
                self._events -= 1
                for name, value in frame.f_locals.items():
                    if event == "return" or seen.get(name, seen) is not value:
                        seen[name] = value
                        self._note(name, value, previous)
            previous = (frame.f_code.co_filename, frame.f_lineno)
            self.rows.add(previous)
            return on_line

        return on_line

    def _note(self, name: str, value: Any, row: tuple[str, int]) -> None:
        with contextlib.suppress(Exception):
            sketch = _sketch(value, 3)
            self.values.setdefault(name, set()).add(zlib.crc32(sketch.encode()))
            if value is not None:
                self.kinds[name] = _kind(value)
            if "<nan>" in sketch and self._events > 0:
                self.first_nan = self.first_nan or row


def _kind(value: Any) -> str:
    name = type(value).__name__
    if getattr(value, "ndim", 0):
        return "array"
    if name.startswith("bool"):
        return "bool"
    for kind in (str, list, tuple, dict, set):
        if isinstance(value, kind):
            return kind.__name__
    return "number" if hasattr(value, "__float__") else "function" if callable(value) else "other"


def _sketch(value: Any, depth: int) -> str:
    """Text that is equal for values that are nearly so, whichever containers hold them."""
    if hasattr(value, "tolist") and getattr(value, "size", 0) < 2000:
        value = value.tolist()
    if isinstance(value, (int, float)):
        return f"<{value + 0.0:.6g}>"
    if isinstance(value, (list, tuple, set, dict)) and depth:
        items = value.items() if isinstance(value, dict) else value
        parts = [_sketch(item, depth - 1) for item in itertools.islice(items, 2 * depth)]
        if isinstance(value, (set, dict)):
            parts.sort()
        return f"{len(value)}[{','.join(parts)}]"
    return repr(value[:20]) if isinstance(value, str) else type(value).__name__


def start_tracing(with_values: bool) -> None:
    """Follows the candidate through the calls that come next."""
    Tracer.current = Tracer(lambda file: file.startswith(FILE), with_values)


def stop_tracing() -> str:
    """What was seen, as JSON: the rows, the values, the kinds and the row of the first NaN."""
    tracer = Tracer.current
    tracer.stop()
    rows = [(int(file.removeprefix(FILE)), row) for file, row in tracer.rows]
    nan = [(int(file.removeprefix(FILE)), row) for file, row in filter(None, [tracer.first_nan])]
    return json.dumps([rows, {k: list(v) for k, v in tracer.values.items()}, tracer.kinds, nan])
