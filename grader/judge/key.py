"""The key to an exercise: its cases, their expected values, and what each mistake gives.

It is built once per batch. What only a wrong solution needs is computed when first needed.
"""

import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from grader.sandbox.inside.import_rule import ImportRule
from grader.sandbox.solution import Outcome
from grader.values.comparison import Unordered

Hook = Callable[..., Any]
_IN_CASES = ("pandas", "scipy.sparse", "torch")


@dataclass(eq=False)
class Case:
    """The arguments of one call."""

    names: tuple[str, ...]
    payload: bytes  # The pickled values, so that every use gets fresh ones.
    draws: tuple[int, ...] | None = None  # The size and then the choices that generated it.
    expected: Outcome | None = None  # The reference's, once known.
    text: str = ""  # As a line of Python, once known.
    vouched: bool = False  # The reference is known to satisfy the check's judge or property here.

    def values(self) -> tuple[Any, ...]:
        values: tuple[Any, ...] = pickle.loads(self.payload)
        return values


class CaseSource(Protocol):
    """Where more cases of a check's kind come from."""

    def cases(self, seed: str, count: int) -> list[Case]: ...

    def small_cases(self) -> list[Case]: ...

    def replay(self, draws: Sequence[int]) -> Case | None: ...


@dataclass(eq=False)
class Check:
    """Cases that earn their points together, and how an answer to one is judged."""

    name: str
    points: Fraction
    tolerance: float
    unordered: Unordered
    cases: list[Case] = field(default_factory=list)
    secret_cases: list[Case] = field(default_factory=list)  # A hidden check has no others.
    hint: str = ""
    is_example: bool = False
    call: str = ""
    inside: bool = False  # Its `call` runs in the solution's own process.
    watches_arguments: bool = False  # Its `call` looks at what the solution did to them.
    plot: tuple[str, ...] = ()  # What it compares of the plot, which then is the result.
    forbid: tuple[str, ...] = ()  # What the solution may not run.
    raises: str = ""
    judge: Hook | None = None
    property: Hook | None = None
    generator: CaseSource | None = None
    small_cases: list[Case] | None = None  # Shortest first, to look for counterexamples in.


@dataclass(eq=False)
class Mistake:
    """A known mistake, as one or more wrong solutions that make it."""

    id: str
    hint: str
    variants: list[Hook]
    judge: Hook | None = None
    test: Hook | None = None
    outcomes: list[list[Outcome]] | None = None  # Each variant's, on the key's `value_cases`.
    is_slip: bool = True  # Or else it is a wrong method, which earns no partial credit.


@dataclass(eq=False)
class Key:
    """All that is needed to judge one exercise."""

    id: str
    title: str
    formula: str
    uses: list[str]
    parameters: list[str]
    returns_float: bool
    seconds: float
    imports: ImportRule
    reference: Hook | None  # A handout has none.
    checks: list[Check] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    working: Hook | None = None
    picture: Hook | None = None
    is_variable: bool = False  # It is used as a function that takes nothing and gives its value.
    read_at: str = "end"  # Or "question", for a variable that later code may change.
    in_place: bool = False  # It works by changing its arguments.
    named_helpers: list[str] = field(default_factory=list)  # Those of `uses` that a `call` names.
    references: dict[str, Any] = field(default_factory=dict)  # For those. A handout has none.
    packages: list[str] = field(default_factory=list)  # What its calls import in the sandbox.
    solutions: list[Path] = field(default_factory=list)  # Other right ones, for repairs to use.

    def conceals(self, check: Check) -> bool:
        """Whether the check's expected value is the answer itself, which a student could paste."""
        return self.is_variable and not (check.call or check.plot or check.property)

    @cached_property
    def value_cases(self) -> list[tuple[Check, Case]]:
        """The public cases that one output answers, which are the evidence for a diagnosis."""
        checks = [check for check in self.checks if not check.property and not check.raises]
        return [(check, case) for check in checks for case in check.cases]

    @cached_property
    def libraries(self) -> list[str]:
        """What the sandbox must import to read the cases and run the calls, besides numpy."""
        cases = [case for check in self.checks for case in (*check.cases, *check.secret_cases)]
        named = [n for n in _IN_CASES if any(n.encode() in case.payload for case in cases)]
        return [*named, *self.packages]

    @cached_property
    def argument_count(self) -> int:
        """The fewest arguments that a plain call passes, or -1 if there is no plain call."""
        direct = [check for check in self.checks if not check.call and not check.property]
        return min((len(case.names) for check in direct for case in check.cases), default=-1)
