"""Functions and objects that stay on one side of the sandbox and are used from the other."""

import contextlib
import io
import operator
import pickle
import signal
import sys
import threading
import types
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from grader.sandbox import limits
from grader.sandbox.inside import caller
from grader.sandbox.inside.messages import Held
from grader.sandbox.solution import CallFailed, Failure, Outcome
from grader.values.function import Function
from grader.values.kinds.containers import Record

Invoke = Callable[[Any, tuple[Any, ...], dict[str, Any]], Outcome]
# Both sides can import these.
_SHARED = sys.stdlib_module_names | {"numpy", "pandas", "scipy", "torch"}


class Remote:
    """An object that the submission made. Its methods run in the sandbox."""

    def __init__(self, handle: int, kind: str, invoke: Invoke) -> None:
        vars(self).update(_handle=handle, _kind=kind, _invoke=invoke)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._apply(getattr, name)

    def __setattr__(self, name: str, value: Any) -> None:
        self._apply(setattr, name, value)

    def _apply(self, function: Callable[..., Any], *args: Any) -> Any:
        return self._invoke(function, (self, *args), {}).unwrap()

    def __repr__(self) -> str:
        return f"<{self._kind} object>"

    def __deepcopy__(self, memo: Any) -> "Remote":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return caller.held, (self._handle,)


class RemoteFunction(Remote):
    """A function that the submission made, or a method of one of its objects."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._invoke(self, args, kwargs).unwrap()


class RemoteCollection(Remote):
    """An object of the submission's that has a length or items, as a data set has."""

    def __bool__(self) -> bool:
        return True

    def __len__(self) -> int:
        length: int = self._checked(self._apply(len), int)
        return max(0, min(length, sys.maxsize))

    def __iter__(self) -> Iterator[Any]:
        return iter(self._checked(self._apply(iter), list))  # An iterator crosses as a list.

    def __getitem__(self, key: Any) -> Any:
        return self._apply(operator.getitem, key)

    def __setitem__(self, key: Any, value: Any) -> None:
        self._apply(operator.setitem, key, value)

    def _checked(self, value: Any, kind: type) -> Any:
        if type(value) is not kind:
            raise CallFailed(Outcome(failure=Failure("exception", "gave no length or items")))
        return value


class _CallableCollection(RemoteCollection, RemoteFunction):
    """Such as a `torch.nn.Sequential`."""


def remote(held: Held, invoke: Invoke) -> Remote:
    """The proxy for an object that stays in the sandbox."""
    if held.is_collection:
        kind: type[Remote] = _CallableCollection if held.is_callable else RemoteCollection
    else:
        kind = RemoteFunction if held.is_callable else Remote
    return kind(held.handle, held.kind, invoke)


def pack(message: Any, callbacks: list[Callable[..., Any]]) -> bytes:
    """Pickles `message`. The course's functions in it go as proxies, and join `callbacks`."""
    buffer = io.BytesIO()
    pickler = _Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    pickler.callbacks = callbacks
    pickler.dump(message)
    return buffer.getvalue()


class _Pickler(pickle.Pickler):
    callbacks: list[Callable[..., Any]]

    def reducer_override(self, value: Any) -> Any:
        if not callable(value) or isinstance(value, (Function, Remote)):
            return NotImplemented
        module = getattr(value, "__module__", None) or type(value).__module__
        shared = module.partition(".")[0] in _SHARED or module.startswith("grader.sandbox.inside")
        bound = isinstance(getattr(value, "__self__", None), (list, dict, set))
        if (
            value is Function
            or value is Record
            or shared
            and not (bound or isinstance(value, _CLOSURES))
        ):
            return NotImplemented
        self.callbacks.append(value)
        return caller.proxy, (len(self.callbacks) - 1,)


_CLOSURES = (partial, types.MethodType)


class OverBudget(BaseException):
    """A callback took longer than its caller had."""


@contextlib.contextmanager
def bounded(seconds: float) -> Iterator[None]:
    """Limits the time and memory of the course's code while it runs on a student's arguments."""
    with contextlib.ExitStack() as undo:
        undo.enter_context(warnings.catch_warnings())
        warnings.simplefilter("ignore")
        if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
            import resource

            undo.callback(signal.signal, signal.SIGPROF, signal.signal(signal.SIGPROF, _over))
            signal.setitimer(signal.ITIMER_PROF, seconds)
            undo.callback(signal.setitimer, signal.ITIMER_PROF, 0)
            before = resource.getrlimit(resource.RLIMIT_AS)
            if before[0] == resource.RLIM_INFINITY and (in_use := limits.address_space()):
                ceiling = in_use + (limits.MEMORY_MB << 20)
                resource.setrlimit(resource.RLIMIT_AS, (ceiling, before[1]))
                undo.callback(resource.setrlimit, resource.RLIMIT_AS, before)
        yield


def _over(number: int, frame: types.FrameType | None) -> None:
    raise OverBudget
