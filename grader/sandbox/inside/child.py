"""The loop that loads one submission and calls its functions when told to.

Orders arrive pickled, since they come from the grader. Answers leave as JSON. Each message has its
length in four bytes before it.
"""

import builtins
import contextlib
import gc
import importlib
import inspect
import json
import os
import pickle
import re
import signal
import sys
import traceback
import warnings
from collections.abc import Callable
from typing import Any

import grader
import grader.values.function
from grader.sandbox import limits
from grader.sandbox.inside import standins
from grader.sandbox.inside.import_rule import ImportRule, Watch
from grader.sandbox.inside.modules import CourseExercises, Modules, describe
from grader.submission.statements import Statement
from grader.values import wire

_to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_read, _write, _exit = os.read, os.write, os._exit
_MOST_UNSENT = 1 << 16
_FLOOD = 100_000  # Writes, past which a timeout is blamed on printing.


class TimeUp(BaseException):
    """Raised in the student's code so that the traceback shows where it was stuck."""


def prepare(exercises: list[str]) -> None:
    """What every child needs, done once before any is forked."""
    warnings.simplefilter("ignore")
    standins.fix_entropy()
    sys.meta_path.insert(0, CourseExercises(exercises))
    vars(grader)["check"] = lambda *args, **kwargs: None  # A notebook's own check cells.


def preload(libraries: list[str]) -> None:
    for library in libraries:
        with contextlib.suppress(Exception):  # The submission's own import will report it.
            importlib.import_module(library)


def silence_descriptors() -> None:
    nothing = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nothing, descriptor)
    os.close(nothing)


def main(exercises: list[str], libraries: list[str]) -> None:
    """Serve on standard input and output, as a plain subprocess."""
    incoming, outgoing = os.dup(0), os.dup(1)
    silence_descriptors()
    prepare(exercises)
    preload(libraries)
    limits.apply()
    serve(incoming, outgoing)


def serve(incoming: int, outgoing: int) -> None:
    global _child
    sys.dont_write_bytecode = True
    gc.enable()
    _child = Child(incoming, outgoing)
    try:
        _child.obey_until_answered()
    except MemoryError:
        _exit(limits.OUT_OF_MEMORY_STATUS)


def held(handle: int) -> Any:
    """How an object that the submission returned is unpickled when it is passed back."""
    return _child.objects[handle]


def proxy(handle: int) -> Callable[..., Any]:
    """How a function that lives in the grader is unpickled."""

    def function(*args: Any, **kwargs: Any) -> Any:
        _child.send(["callback", handle, wire.encode([args, kwargs], _child.hold)])
        return _child.obey_until_answered()

    return function


class Child:
    def __init__(self, incoming: int, outgoing: int) -> None:
        self.incoming, self.outgoing = incoming, outgoing
        self.unsent = bytearray()
        self.output = standins.Output()
        self.objects: list[Any] = []
        self.functions: dict[str, Any] = {}
        self.watch: Watch | None = None
        self.seconds = 0.0
        self.depth = 0
        self.time_is_up = False
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGPROF, self.on_time_up)

    def send(self, message: list[Any], at_once: bool = True) -> None:
        text = _to_json(message).encode()
        self.unsent += len(text).to_bytes(4, "big") + text
        while self.unsent and (at_once or len(self.unsent) > _MOST_UNSENT):
            del self.unsent[: _write(self.outgoing, self.unsent)]

    def read(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            if not (more := _read(self.incoming, min(size - len(data), 1 << 20))):
                _exit(0)
            data += more
        return bytes(data)

    def obey_until_answered(self) -> Any:
        """Carries out orders, until one is the answer to a callback."""
        while True:
            order, *details = pickle.loads(self.read(int.from_bytes(self.read(4), "big")))
            if order == "answer":
                return details[0]
            if order == "raise":
                raise getattr(builtins, details[0], RuntimeError)(details[1])
            getattr(self, f"do_{order}")(*details)

    def hold(self, value: Any) -> list[Any]:
        self.objects.append(value)
        kind = re.sub(r"\W", "", type(value).__name__)[:60]
        return [len(self.objects) - 1, kind, callable(value)]

    def do_load(
        self,
        statements: dict[str, list[Statement]],
        data: dict[str, bytes],
        homes: dict[str, tuple[str, int]],
        forbidden: list[str],
    ) -> None:
        """`homes` gives each exercise's file, and how many arguments it will be passed."""
        for name, content in data.items():
            with contextlib.suppress(OSError):
                os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
                with open(name, "wb") as file:
                    file.write(content)
        sys.stdout = sys.stderr = self.output
        self.output.start(limits.LOG_CHARACTERS // 2)
        standins.reseed()
        standins.disable_pandas_plots()
        self.modules = Modules(statements, list(homes), forbidden, self.output, self.announce)
        self.homes = {name: self.modules.load(file) for name, (file, _) in homes.items()}
        self.modules.announce = lambda file, line: None
        self.functions = {name: vars(home).get(name) for name, home in self.homes.items()}
        found = {name: _signature_fault(f, homes[name][1]) for name, f in self.functions.items()}
        self.send(["loaded", found, self.modules.problems[:200], self.output.kept()])

    def announce(self, file: str, line: int) -> None:
        self.send(["running", file, line])

    def do_lend(self, helpers: dict[str, Any]) -> None:
        for name, helper in helpers.items():
            own = self.functions.get(name)
            for module in self.modules.loaded.values():
                names = vars(module)
                aliases = [alias for alias, value in names.items() if own and value is own]
                names.update(dict.fromkeys(aliases, helper))
                names.setdefault(name, helper)

    def do_begin(self, seconds: float, rule: ImportRule | None) -> None:
        self.seconds, self.time_is_up = seconds, False
        self.watch = Watch(rule) if rule else None
        sys.stdout = sys.stderr = self.output
        standins.reseed()
        if hasattr(signal, "setitimer"):
            signal.setitimer(signal.ITIMER_PROF, seconds, 0.05)

    def on_time_up(self, number: int, frame: Any) -> None:
        self.time_is_up = True
        if self.depth:
            raise TimeUp

    def do_map(self, name: str, cases: list[bytes], one_by_one: bool) -> None:
        for number, case in enumerate(cases, 1):
            answer = self.run(self.functions[name], pickle.loads(case), {})
            at_limit = answer[0] == "failure" and answer[1] == "limit"
            self.send(answer, one_by_one or at_limit or number == len(cases))

    def do_call(self, target: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        function = self.functions[target] if isinstance(target, str) else target
        self.send(self.run(function, args, kwargs))

    def run(self, function: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> list[Any]:
        self.output.start(limits.PRINTED_PER_CALL)
        answer: list[Any]
        try:
            try:
                self.depth += 1
                if self.watch:
                    sys.settrace(self.watch)
                answer = ["value", wire.encode(function(*args, **kwargs), self.hold)]
            finally:
                self.depth -= 1
                if self.watch and not self.depth:
                    sys.settrace(None)
            if self.time_is_up:
                raise TimeUp
        except BaseException as error:
            kinds = [kind.__name__ for kind in type(error).__mro__]
            answer = ["failure", *self.explain(error), self.frames(error), kinds]
        if self.watch and self.watch.used:
            (package, file, line), self.watch.used = self.watch.used, None
            answer = ["failure", "forbidden_import", package, [[file, line, ""]], []]
        return [*answer, self.output.kept()]

    def explain(self, error: BaseException) -> tuple[str, str]:
        if self.time_is_up:
            flooding = " while printing without end" if self.output.dropped > _FLOOD else ""
            return "limit", limits.out_of_time(self.seconds) + flooding
        if isinstance(error, MemoryError):
            traceback.clear_frames(error.__traceback__)
            return "limit", limits.OUT_OF_MEMORY
        if isinstance(error, wire.Unsendable):
            return "limit", f"returned {error}"
        if isinstance(error, SystemExit):
            return "exception", f"{describe(error)} (it called exit where it should return)"
        return "exception", describe(error)

    def frames(self, error: BaseException) -> list[list[Any]]:
        frames: list[list[Any]] = []
        for frame, line in traceback.walk_tb(error.__traceback__):
            place = [frame.f_code.co_filename, line or 0, frame.f_code.co_name]
            if place[0] in self.modules.statements and place not in frames[-6:]:
                frames.append(place)
        return frames[-6:]


def _signature_fault(function: Any, count: int) -> str | None:
    """None if there is no function; its parameters if they cannot take `count` arguments."""
    if not callable(function):
        return None
    if count < 0 or inspect.isfunction(function) and function.__code__.co_argcount == count:
        return ""
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return ""
    try:
        signature.bind(*range(count))
    except TypeError:
        bare = [
            p.replace(default=p.empty, annotation=p.empty) for p in signature.parameters.values()
        ]
        return str(inspect.Signature(bare))
    return ""


_child: Child
