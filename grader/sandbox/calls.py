"""Calling a loaded submission, from the grader's side, and answering when it calls back."""

import time
from collections.abc import Callable
from typing import Any

from grader.sandbox import limits
from grader.sandbox.channel import Channel, Stopped
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.inside.messages import (
    Begin,
    Call,
    Callback,
    Encoded,
    Failed,
    Held,
    Lend,
    Numbers,
    Resume,
    Returned,
)
from grader.sandbox.proxies import OverBudget, Remote, bounded, pack, remote
from grader.sandbox.solution import CallFailed, Failure, Outcome
from grader.sandbox.transcript import Transcript
from grader.values import wire

_GRACE_SECONDS = 1.0
_MOST_NESTED_CALLS = 20


class Calls:
    """The conversation with one process, once the submission is loaded in it."""

    def __init__(self, channel: Channel, transcript: Transcript) -> None:
        self.channel = channel
        self.was_stopped = False  # The last order ended with no reply, as after a crash.
        self._transcript = transcript
        self._callbacks: list[Callable[..., Any]] = []
        self._lent = 0  # So many of the callbacks are helpers, which outlast a check.
        self._seconds = 0.0
        self._depth = 0

    def lend(self, helpers: dict[str, Callable[..., Any]]) -> None:
        """Has the submission call these in place of its own."""
        self.channel.send(pack(Lend(helpers), self._callbacks))
        self._lent = len(self._callbacks)

    def begin(self, seconds: float, rule: ImportRule | None) -> None:
        """Starts a check's clock, on both sides."""
        self._seconds = seconds
        del self._callbacks[self._lent :]
        self.channel.allow(seconds, _GRACE_SECONDS)
        self.channel.send(Begin(seconds, rule))

    def call(self, target: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        """Calls an exercise by its name, a `Remote`, or a function that both sides can import."""
        return self.ask(pack(Call(target, args, kwargs), self._callbacks), final=False)[0]

    def ask(
        self, order: tuple[Any, ...] | bytes, count: int = 1, final: bool = True
    ) -> list[Outcome]:
        """Sends an order that makes `count` calls. Gives their outcomes, up to the first limit.

        Their values are `final` if they are to be judged, and not used by a rubric's own code.
        """
        channel = self.channel
        outcomes: list[Outcome] = []
        self._depth += 1
        self.was_stopped = False
        try:
            if not channel.is_open:
                raise Stopped("was stopped by an earlier failure")
            if self._depth > _MOST_NESTED_CALLS:
                raise channel.stop("called back and forth without end")
            channel.send(order)
            while len(outcomes) < count and channel.is_open:
                outcomes += self._outcomes(final, count - len(outcomes))
                if outcomes[-1].hit_limit:
                    channel.stop()
        except Stopped as stopped:
            self.was_stopped = True
            outcomes.append(Outcome(failure=Failure("limit", str(stopped))))
        except BaseException:  # The conversation was left halfway.
            channel.stop()
            raise
        finally:
            self._depth -= 1
        return outcomes

    def _outcomes(self, final: bool, most: int) -> list[Outcome]:
        """Those of the next reply."""
        expected = (Returned, Numbers, Failed, Callback)
        while isinstance(reply := self.channel.receive(*expected), Callback):
            self._call_back(reply)
        if isinstance(reply, Numbers):
            if not 0 < len(reply.values) <= most:
                raise self.channel.nonsense()
            return list(map(Outcome, reply.values))
        if isinstance(reply, Returned):
            outcome = Outcome(self._decode(reply.value, final), None, reply.printed[:1000])
        else:
            outcome = Outcome(None, self._failure(reply), reply.printed[:1000])
        self._transcript.keep(outcome.printed)
        return [outcome]

    def _failure(self, reply: Failed) -> Failure:
        sources = self._transcript.sources
        places = [
            sources[frame.file].place(frame.line, wire.clean(frame.function[:100]))
            for frame in reply.frames[-6:]
            if frame.file in sources
        ]
        return Failure(reply.reason, wire.clean(reply.text[:400]), places, reply.kinds[:20])

    def _decode(self, data: Encoded, final: bool) -> Any:
        try:
            return wire.decode(data, self._remote, final)
        except wire.Malformed:
            raise self.channel.stop("returned a value that cannot be read") from None

    def _remote(self, description: Encoded) -> Remote:
        held = self.channel.convert(description, Held)
        return remote(held._replace(kind=wire.clean(held.kind[:60])), self.call)

    def _call_back(self, request: Callback) -> None:
        """Runs one of the course's functions for the submission, on the submission's time."""
        channel = self.channel
        if not 0 <= request.handle < len(self._callbacks):
            raise channel.nonsense()
        start = time.thread_time()
        arguments = self._decode(request.arguments, final=False)
        answer: Resume | bytes
        try:
            with bounded(self._seconds):
                args, kwargs = arguments
                value = self._callbacks[request.handle](*args, **kwargs)
                answer = pack(Resume(value), self._callbacks)
        except OverBudget:
            raise channel.stop(limits.out_of_time(self._seconds)) from None
        except CallFailed as failed:
            assert failed.outcome.failure
            if not channel.is_open:
                raise Stopped(failed.outcome.failure.text) from None
            answer = Resume(error="RuntimeError", text=failed.outcome.failure.text)
        except Exception as error:
            kind = next(k for k in type(error).__mro__ if k.__module__ == "builtins")
            answer = Resume(error=kind.__name__, text=str(error)[:300])
        if self._depth == 1:  # An inner callback's time is part of the outer one's.
            channel.charge(time.thread_time() - start)
        channel.send(answer)
