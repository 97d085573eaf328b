"""One submission in the sandbox: loaded on demand, and loaded again after it hangs or crashes."""

import pickle
import time
from collections.abc import Callable, Sequence
from typing import Any

import msgspec

from grader.results import Note, Reason
from grader.sandbox import limits
from grader.sandbox.channel import Channel, Stopped
from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.processes import Sandbox
from grader.sandbox.proxies import OverBudget, Remote, RemoteFunction, bounded, pack
from grader.sandbox.solution import CallFailed, Failure, Outcome
from grader.submission.program import Program
from grader.values import wire

# CPU seconds for one top-level statement. Once the first few seconds of them are spent, the rest
# must be quick, and after many restarts only definitions and imports run.
_IMPORT_SECONDS, _STATEMENT_SECONDS, _HURRIED_SECONDS = 20.0, 2.0, 0.25
_PATIENCE_SECONDS, _MOST_LOADING_SECONDS, _MOST_RESTARTS = 5.0, 60.0, 25
_GRACE_SECONDS = 1.0
_MOST_NESTED_CALLS = 20
_DYNAMIC = ("importlib", "__import__", "modules", "exec(", "eval(")  # Ways to compute an import.

_Loaded = tuple[str, dict[str, str | None], list[tuple[str, int, str]], str]
_Failed = tuple[str, Reason, str, list[tuple[str, int, str]], list[str], str]


class Session:
    """`homes` gives each exercise's file and its number of arguments, or -1 if that varies."""

    def __init__(
        self,
        sandbox: Sandbox,
        program: Program,
        homes: dict[str, tuple[str, int]],
        forbidden: Sequence[str] = (),
        libraries: Sequence[str] = (),
    ) -> None:
        self.program = program
        self.notes: list[Note] = []
        self.log = ""
        self.found: dict[str, str | None] = {}  # Each function's wrong parameters, if any.
        self.cannot_load = ""
        self.secret = False  # Once set, nothing that the submission says is kept.
        self._sandbox = sandbox
        self._libraries = program.imports.union(libraries)
        self._homes = homes
        self._forbidden = list(forbidden)
        self._statements = {file: list(found) for file, found in program.statements.items()}
        self._channel: Channel | None = None
        self._callbacks: list[Callable[..., Any]] = []
        self._lent: dict[str, Callable[..., Any]] = {}
        self._seconds = 0.0
        self._depth = 0
        self._loads = 0
        self._breakable: dict[ImportRule, bool] = {}

    def close(self) -> None:
        if self._channel:
            self._channel.stop()
            self._channel = None

    def lend(self, helpers: dict[str, Callable[..., Any]]) -> None:
        """From now on the submission calls these in place of its own, in a fresh process."""
        if helpers or self._lent:
            self.close()
        self._lent = helpers

    def load(self) -> None:
        if self._channel and self._channel.is_open or self.cannot_load:
            return
        self._spent_on_statements = self._spent_loading = 0.0
        for restart in range(_MOST_RESTARTS + 3):
            if restart == _MOST_RESTARTS:
                self._keep_only_definitions()
            self._channel = channel = Channel(self._sandbox.start(self._libraries))
            self._running: tuple[str, int] | None = None
            try:
                self._load_in(channel)
                return
            except Stopped as stopped:
                reason = str(stopped)
                if self._running is None:
                    break
                self._skip(*self._running, reason)
        self.cannot_load = f"Your code could not be loaded: it {reason}."

    def _load_in(self, channel: Channel) -> None:
        order = ("load", self._statements, self.program.data, self._homes, self._forbidden)
        channel.allow(_IMPORT_SECONDS)
        channel.send(pickle.dumps(order))
        kinds = {
            (file, statement.line): statement.kind
            for file, found in self._statements.items()
            for statement in found
            if statement.kind != "builtin"
        }
        announcements = sum(map(len, self._statements.values()))
        kind = "import"
        while (message := self._receive_while_loading(channel, kind))[0] == "running":
            self._running = self._read(message, tuple[str, str, int])[1:]
            announcements -= 1
            if self._running not in kinds or announcements < 0:
                self._running = None
                raise channel.nonsense()
            kind = kinds[self._running]
            channel.allow(self._allowance(kind))
        _, self.found, problems, printed = self._read(message, _Loaded)
        self._loads += 1
        if self._loads == 1:
            self._keep(printed)
            for file, line, text in problems[:200]:
                self._note(text[:400], file, line)
        if self._lent:
            self._callbacks = []
            channel.send(pack(("lend", self._lent), self._callbacks))

    def _receive_while_loading(self, channel: Channel, kind: str) -> list[Any]:
        start = time.monotonic()
        try:
            return channel.receive()
        finally:
            spent = channel.spent() if channel.is_open else time.monotonic() - start
            spent = spent if channel.is_open else min(spent, self._allowance(kind))
            self._spent_loading += spent
            self._spent_on_statements += spent if kind == "other" else 0

    def _allowance(self, kind: str) -> float:
        if self._spent_loading > _MOST_LOADING_SECONDS:
            return _HURRIED_SECONDS
        if kind == "import":
            return _IMPORT_SECONDS
        patient = self._spent_on_statements < _PATIENCE_SECONDS
        return _STATEMENT_SECONDS if patient else _HURRIED_SECONDS

    def _skip(self, file: str, line: int, reason: str) -> None:
        self._statements[file] = [s for s in self._statements[file] if s.line != line]
        self._note(f"Skipped: it {reason}.", file, line)

    def _keep_only_definitions(self) -> None:
        for file, statements in self._statements.items():
            self._statements[file] = [s for s in statements if s.kind != "other"]
        if not self.secret:
            self.notes.append(Note("So many lines got stuck that only definitions were run."))

    def _note(self, text: str, file: str, line: int) -> None:
        if not self.secret and file in self.program.sources:
            self.notes.append(Note(wire.clean(text), self.program.sources[file].place(line)))

    def _keep(self, printed: str) -> None:
        if printed and not self.secret and len(self.log) <= limits.LOG_CHARACTERS:
            self.log += wire.clean(printed[: limits.LOG_CHARACTERS])
            if len(self.log) > limits.LOG_CHARACTERS:
                self.log = self.log[: limits.LOG_CHARACTERS] + "\n… (the rest was cut)\n"

    def _read(self, message: Any, form: Any) -> Any:
        try:
            return msgspec.convert(message, form)
        except (msgspec.ValidationError, UnicodeError):
            raise self._open().nonsense() from None

    def _open(self) -> Channel:
        if not self._channel or not self._channel.is_open:
            raise Stopped(self.cannot_load or "was stopped by an earlier failure")
        return self._channel

    def begin(self, seconds: float, rule: ImportRule) -> None:
        self._check = seconds, rule
        self.load()
        if self.cannot_load:
            return
        watched = self._may_break(rule)
        self._seconds = seconds * (3 if watched else 1)  # Being watched slows the code.
        del self._callbacks[len(self._lent) :]
        self._open().allow(self._seconds, _GRACE_SECONDS)
        self._open().send(pickle.dumps(("begin", self._seconds, rule if watched else None)))

    def _may_break(self, rule: ImportRule) -> bool:
        """Whether the submission could reach a package that `rule` bans."""
        if rule not in self._breakable:
            imports, sources = self.program.imports, self.program.sources.values()
            packages = {name.partition(".")[0] for name in imports}
            self._breakable[rule] = rule != ImportRule() and (
                any(map(rule.bans, imports))
                or any(banned.partition(".")[0] in packages for banned in rule.forbid)
                or any(word in source.text for source in sources for word in _DYNAMIC)
            )
        return self._breakable[rule]

    def map(self, name: str, cases: Sequence[bytes]) -> list[Outcome]:
        """Answers come together, for speed. So after a crash it takes a rerun to find its case."""
        outcomes = self._order(pickle.dumps(("map", name, cases, False)), len(cases))
        if self._was_stopped and len(outcomes) < len(cases):
            self.begin(*self._check)
            outcomes = self._order(pickle.dumps(("map", name, cases, True)), len(cases))
        return outcomes

    def call(self, target: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        return self._order(pack(("call", target, args, kwargs), self._callbacks), 1)[0]

    def _order(self, order: bytes, count: int) -> list[Outcome]:
        outcomes: list[Outcome] = []
        self._depth += 1
        self._was_stopped = False
        try:
            channel = self._open()
            if self._depth > _MOST_NESTED_CALLS:
                raise channel.stop("called back and forth without end")
            channel.send(order)
            while len(outcomes) < count and channel.is_open:
                outcomes.append(self._outcome(channel))
                if outcomes[-1].hit_limit:
                    channel.stop()
        except Stopped as stopped:
            self._was_stopped = True
            outcomes.append(Outcome(failure=Failure("limit", str(stopped))))
        except BaseException:  # The conversation was left halfway.
            self.close()
            raise
        finally:
            self._depth -= 1
        return outcomes

    def _outcome(self, channel: Channel) -> Outcome:
        while (message := channel.receive())[0] == "callback":
            self._call_back(channel, message)
        if message[0] == "value" and len(message) == 3 and isinstance(message[2], str):
            outcome = Outcome(self._decode(message[1]), None, message[2][:1000])
        else:
            _, reason, text, frames, kinds, printed = self._read(message, _Failed)
            sources = self.program.sources
            places = [
                sources[file].place(line, wire.clean(function[:100]))
                for file, line, function in frames[-6:]
                if file in sources
            ]
            failure = Failure(reason, wire.clean(text[:400]), places, kinds[:20])
            outcome = Outcome(None, failure, printed[:1000])
        if outcome.printed:
            self._keep(outcome.printed)
        return outcome

    def _decode(self, data: Any) -> Any:
        try:
            return wire.decode(data, self._remote)
        except wire.Malformed:
            raise self._open().stop("returned a value that cannot be read") from None

    def _remote(self, description: Any) -> Remote:
        handle, kind, is_callable = self._read(description, tuple[int, str, bool])
        return (RemoteFunction if is_callable else Remote)(handle, wire.clean(kind[:60]), self.call)

    def _call_back(self, channel: Channel, message: list[Any]) -> None:
        _, handle, data = self._read(message, tuple[str, int, Any])
        if not 0 <= handle < len(self._callbacks):
            raise channel.nonsense()
        start = time.thread_time()
        arguments = self._decode(data)
        try:
            with bounded(self._seconds):
                args, kwargs = arguments
                answer = pack(("answer", self._callbacks[handle](*args, **kwargs)), self._callbacks)
        except OverBudget:
            raise channel.stop(limits.out_of_time(self._seconds)) from None
        except CallFailed as failed:
            assert failed.outcome.failure
            if not channel.is_open:
                raise Stopped(failed.outcome.failure.text) from None
            answer = pickle.dumps(("raise", "RuntimeError", failed.outcome.failure.text))
        except Exception as error:
            kind = next(k for k in type(error).__mro__ if k.__module__ == "builtins")
            answer = pickle.dumps(("raise", kind.__name__, str(error)[:300]))
        if self._depth == 1:
            channel.charge(time.thread_time() - start)
        channel.send(answer)


class Sandboxed:
    """One of a session's functions, as a `Solution`."""

    def __init__(self, session: Session, name: str, seconds: float, rule: ImportRule) -> None:
        self._session, self._name, self._seconds, self._rule = session, name, seconds, rule

    def begin(self) -> None:
        self._session.begin(self._seconds, self._rule)

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        return self._session.map(self._name, cases)

    def call(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome:
        return self._session.call(self._name, args, kwargs)
