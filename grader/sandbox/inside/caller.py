"""Calling a submission's functions, inside the sandbox. `sandbox/calls.py` is the grader's side."""

import builtins
import pickle
import re
import signal
import sys
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import code_rule, standins
from grader.sandbox.inside.import_rule import Watch
from grader.sandbox.inside.link import Link
from grader.sandbox.inside.loader import Loader
from grader.sandbox.inside.messages import (
    Advance,
    Begin,
    Call,
    Callback,
    Failed,
    Frame,
    Held,
    Map,
    Numbers,
    Returned,
)
from grader.sandbox.inside.modules import describe
from grader.sandbox.inside.usage import invoke
from grader.values import wire

_FLOOD = 100_000  # Writes, past which a timeout is blamed on printing.
_MOST_FRAMES = 6
_COLLECTION = ("__len__", "__getitem__", "__iter__")


class TimeUp(BaseException):
    """Raised in the student's code so that the traceback shows where it was stuck."""


def held(handle: int) -> Any:
    """How an object that the submission returned is unpickled when it is passed back."""
    return Caller.current.objects[handle]


def proxy(handle: int) -> Callable[..., Any]:
    """How a function that lives in the grader is unpickled."""

    def function(*args: Any, **kwargs: Any) -> Any:
        caller = Caller.current
        caller.link.send(Callback(handle, wire.encode([args, kwargs], caller.hold, final=False)))
        answer = caller.link.obey()
        if answer.error:
            raise getattr(builtins, answer.error, RuntimeError)(answer.text)
        return answer.value

    return function


def _both(first: Any, second: Any) -> Any:
    """One trace function that does the work of two, either of which may be None."""
    if first and second:
        return lambda *event: _both(first(*event), second(*event))
    return first or second


class Caller:
    """Makes calls under the check's clock and import rule, and reports how each ended."""

    current: "Caller"  # A process has one, which unpickled values must be able to find.

    def __init__(self, link: Link, output: standins.Output, loader: Loader) -> None:
        Caller.current = self
        self.link = link
        self.objects: list[Any] = []
        self._output, self._loader = output, loader
        self._watch: Watch | None = None
        self._seconds = 0.0
        self._depth = 0
        self._time_is_up = False
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGPROF, self._on_time_up)

    def hold(self, value: object) -> Held:
        """Keeps an object that cannot be sent, and describes it."""
        self.objects.append(value)
        kind = re.sub(r"\W", "", type(value).__name__)[:60]
        is_collection = any(hasattr(type(value), name) for name in _COLLECTION)
        return Held(len(self.objects) - 1, kind, callable(value), is_collection)

    def begin(self, order: Begin) -> None:
        self._seconds, self._time_is_up = order.seconds, False
        self._watch = Watch(order.rule, self._loader.owns) if order.rule else None
        code_rule.current = None
        sys.stdout = sys.stderr = self._output
        standins.reseed()
        if hasattr(signal, "setitimer"):
            signal.setitimer(signal.ITIMER_PROF, order.seconds, 0.05)

    def advance(self, order: Advance) -> None:
        """Goes on with the top-level code, which the last check's clock must not interrupt."""
        if hasattr(signal, "setitimer"):
            signal.setitimer(signal.ITIMER_PROF, 0)
        self._loader.advance(order)

    def _on_time_up(self, number: int, frame: FrameType | None) -> None:
        self._time_is_up = True
        if self._depth:
            raise TimeUp

    def map(self, order: Map) -> None:
        numbers: list[int | float] = []
        for number, case in enumerate(order.cases, 1):
            reply = self._run(self._loader.function(order.name), pickle.loads(case), {}, True)
            at_limit = isinstance(reply, Failed) and reply.reason == "limit"
            at_once = order.one_by_one or at_limit or number == len(order.cases)
            is_number = isinstance(reply, Returned) and type(reply.value) in (int, float)
            if is_number and not reply.printed and not at_once:
                numbers.append(reply.value)  # type: ignore[union-attr]
                continue
            if numbers:
                self.link.send(Numbers(numbers), at_once=False)
                numbers = []
            self.link.send(reply, at_once)

    def call(self, order: Call) -> None:
        function = order.target
        if isinstance(function, str):
            function = self._loader.function(function)
        self.link.send(self._run(function, order.args, order.kwargs, False))

    def _run(
        self, function: Callable[..., Any], args: Any, kwargs: dict[str, Any], final: bool
    ) -> Returned | Failed:
        self._output.start(limits.PRINTED_PER_CALL)
        reply: Returned | Failed
        watches: dict[Any, Any] = {
            "forbidden_import": self._watch,
            "forbidden_code": code_rule.current,
        }
        trace = _both(self._watch, code_rule.current)
        try:
            try:
                self._depth += 1
                if trace:
                    sys.settrace(trace)
                value = wire.encode(invoke(function, args, kwargs), self.hold, final)
            finally:
                self._depth -= 1
                if trace and not self._depth:
                    sys.settrace(None)
            if self._time_is_up:  # The submission caught `TimeUp`, and went on.
                raise TimeUp
            reply = Returned(value, self._output.kept())
        except BaseException as error:
            reply = self._failure(error)
        for reason, watch in watches.items():
            if watch and watch.used:
                (what, file, line), watch.used = watch.used, None
                reply = Failed(reason, what, [Frame(file, line)], [], reply.printed)
        return reply

    def _failure(self, error: BaseException) -> Failed:
        limit = self._limit_passed(error)
        text = limit or describe(error)
        if isinstance(error, SystemExit) and not limit:
            text += " (it called exit where it should return)"
        kinds = [kind.__name__ for kind in type(error).__mro__]
        frames, printed = self._frames(error), self._output.kept()
        return Failed("limit" if limit else "exception", text, frames, kinds, printed)

    def _limit_passed(self, error: BaseException) -> str:
        """The words for the limit that caused `error`, if one did."""
        if self._time_is_up:
            flooding = " while printing without end" if self._output.dropped > _FLOOD else ""
            return limits.out_of_time(self._seconds) + flooding
        if isinstance(error, MemoryError):
            traceback.clear_frames(error.__traceback__)  # Frees room to reply in.
        if isinstance(error, wire.Unsendable):
            return f"returned {error}"
        return limits.behind(error)

    def _frames(self, error: BaseException) -> list[Frame]:
        """The student's last few lines in the traceback, with a recursion's repeats left out."""
        frames: list[Frame] = []
        for frame, line in traceback.walk_tb(error.__traceback__):
            place = Frame(frame.f_code.co_filename, line or 0, frame.f_code.co_name)
            if place.file in self._loader.files and place not in frames[-_MOST_FRAMES:]:
                frames.append(place)
        return frames[-_MOST_FRAMES:]
