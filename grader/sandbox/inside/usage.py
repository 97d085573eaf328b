"""Ways to use an exercise's function, other than one plain call.

A usage goes as the first argument of a call, and `invoke` hands the call over to it. It therefore
runs wherever the function does: in the sandbox for a student's, and in the grader for the course's.
"""

import ast
import contextlib
import importlib
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from types import CodeType
from typing import Any

import numpy as np

from grader.sandbox.inside import code_rule, figures
from grader.sandbox.inside.loader import Loader, namespace, variable
from grader.sandbox.inside.plot_reader import read_plot
from grader.values.changes import Before

Function = Callable[..., Any]


class Usage:
    def run(self, function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
        raise NotImplementedError


def invoke(function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    """Calls `function`, in the way that the first argument says if that is a `Usage`."""
    if args and isinstance(args[0], Usage):
        return args[0].run(function, args[1:], kwargs)
    return function(*args, **kwargs)


def import_all(modules: list[str]) -> None:
    """Imports what it can. A check that needs any of the rest will report it."""
    for module in modules:
        with contextlib.suppress(Exception):
            importlib.import_module(module)


def is_set(file: str, name: str) -> bool:
    """Whether a variable has a value other than None."""
    return namespace(file).get(name) is not None


def use_variable(file: str, name: str, *args: Any) -> Any:
    """Calls a variable as if it were a function that takes nothing and returns its value."""
    return invoke(lambda: variable(file, name), args, {})


@cache
def compiled(call: str) -> tuple[CodeType, CodeType]:
    """A check's `call`, as its statements and its last expression."""
    *body, last = ast.parse(call).body or [ast.Pass()]
    if not isinstance(last, ast.Expr):
        raise SyntaxError("it must end with an expression")
    statements = compile(ast.Module(body, []), "call", "exec")
    return statements, compile(ast.Expression(last.value), "call", "eval")


@cache
def names_in(call: str) -> frozenset[str]:
    """Every name that a check's `call` has in it."""
    return frozenset(node.id for node in ast.walk(ast.parse(call)) if isinstance(node, ast.Name))


def evaluate(call: str, names: dict[str, Any]) -> Any:
    """Runs a check's `call` among these names, and gives the value of its last expression."""
    statements, last = compiled(call)
    scope = {"np": np, "math": math, **names}
    exec(statements, scope)
    return eval(last, scope)


@dataclass(frozen=True)
class Script(Usage):
    """Run a check's `call` beside the function. The arguments are the values of `names`."""

    call: str
    id: str
    names: tuple[str, ...]
    uses: tuple[str, ...] = ()  # The submission's other exercises that it names.
    is_variable: bool = False

    def run(self, function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
        names = {name: Loader.current.helper(name) for name in self.uses}
        names[self.id] = function() if self.is_variable else function
        return evaluate(self.call, dict(zip(self.names, args)) | names)


class InPlace(Usage):
    """Give the function's value together with the changes that it made to its arguments."""

    def run(self, function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
        before = Before([args, kwargs])
        return function(*args, **kwargs), before.changes()


@dataclass(frozen=True)
class Drawing(Usage):
    """Give these aspects of the plot that the function draws or returns."""

    aspects: tuple[str, ...]
    with_picture: bool = False

    def run(self, function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
        figures.prepare()
        plot = read_plot(lambda: invoke(function, args, kwargs), self.with_picture)
        return plot.only(self.aspects)


@dataclass(frozen=True)
class Forbidding(Usage):
    """Call nothing, but watch the rest of this check's calls for what `rules` forbid."""

    rules: tuple[str, ...]

    def run(self, function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> None:
        code_rule.current = code_rule.CodeWatch(self.rules, Loader.current.files)
