"""What the judge needs from a solution, whether a student's or the course's own."""

import copy
import pickle
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from grader.base.near_data import near_data
from grader.results import Place, Reason
from grader.sandbox.inside.usage import invoke
from grader.values import wire
from grader.values.forms import size

_SMALL, _MOST_REMEMBERED = 5000, 10_000
_remembered: dict[tuple[Callable[..., Any], bytes], "Outcome"] = {}


@dataclass(slots=True)
class Failure:
    reason: Reason
    text: str
    traceback: list[Place] = field(default_factory=list)
    kinds: Sequence[str] = ()  # The names of the exception's class and its bases.
    error: BaseException | None = None  # Only from the course's own code.

    @classmethod
    def of(cls, error: BaseException) -> "Failure":
        text = f"{type(error).__name__}: {error}"[:400].removesuffix(": ")
        return cls("exception", text, [], [kind.__name__ for kind in type(error).__mro__], error)


@dataclass(slots=True)
class Outcome:
    """What one call gave."""

    value: Any = None
    failure: Failure | None = None
    printed: str = ""

    @property
    def hit_limit(self) -> bool:
        return self.failure is not None and self.failure.reason == "limit"

    def unwrap(self) -> Any:
        if self.failure:
            raise CallFailed(self)
        return self.value


class CallFailed(BaseException):
    """Carries a failed call out of a property, past any `except Exception` in it."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome


class Solution(Protocol):
    def begin(self) -> None:
        """Starts a check: the clock and the random state are set afresh."""

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        """An outcome for each pickled tuple of arguments, up to the first that hits a limit."""

    def call(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Outcome: ...


class Trusted:
    """A function of the course's, called in this process."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    def begin(self) -> None:
        return None

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        return [self._run(pickle.loads(case), {}, final=True) for case in cases]

    def call(self, args: tuple[Any, ...], kwargs: dict[str, Any], final: bool = False) -> Outcome:
        return self._run(*self.copies(args, kwargs), final)

    @staticmethod
    def copies(
        args: tuple[Any, ...], kwargs: dict[str, Any]
    ) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """Arguments that a call may change without harm."""
        return tuple(map(_fresh, args)), {name: _fresh(value) for name, value in kwargs.items()}

    def _run(self, args: tuple[Any, ...], kwargs: dict[str, Any], final: bool) -> Outcome:
        try:
            with warnings.catch_warnings(), near_data(getattr(self.function, "__module__", None)):
                warnings.simplefilter("ignore")
                return Outcome(wire.plain(invoke(self.function, args, kwargs), final))
        except (Exception, SystemExit) as error:
            return Outcome(failure=Failure.of(error))


class Remembered(Trusted):
    """The same, for a function that meets the same cases for one student after another."""

    def map(self, cases: Sequence[bytes]) -> list[Outcome]:
        return [self._recall(case) for case in cases]

    def _recall(self, case: bytes) -> Outcome:
        if (outcome := _remembered.get((self.function, case))) is None:
            (outcome,) = super().map([case])
            is_small = len(case) < _SMALL and size(outcome.value) < _SMALL
            if is_small and len(_remembered) < _MOST_REMEMBERED:
                _remembered[self.function, case] = outcome
        return outcome


def _fresh(argument: Any) -> Any:
    if getattr(type(argument), "is_leaf", None) and not argument.is_leaf:
        return argument.detach().clone().requires_grad_()  # torch will not copy these.
    return argument if callable(argument) else copy.deepcopy(argument)
