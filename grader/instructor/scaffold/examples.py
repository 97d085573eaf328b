"""Example checks from doctests. What they expect is what the doctest shows."""

import ast
import contextlib
import copy
import doctest
import inspect
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from grader.course.declarative.hooks import LIBRARIES, is_provided, names_read
from grader.instructor.scaffold.calls import guarded
from grader.instructor.scaffold.extraction import Definition
from grader.values import wire
from grader.values.comparison import TOLERANCE, same
from grader.values.display import brief
from grader.values.function import Function

_SECONDS = 5
_FOR_SHOW = {"round", "float", "int", "list", "print", "tolist", "item", "around", "bool"}
_PRINTED = {"array": lambda items, dtype=None: np.array(items), "np": np, "inf": np.inf}


@dataclass
class Examples:
    checks: list[dict[str, Any]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def arguments(self) -> list[dict[str, Any]]:
        return [check["example"] for check in self.checks if "raises" not in check]


def doctests_of(node: Definition) -> list[doctest.Example]:
    """Raises ValueError if they are badly laid out."""
    holders = [node, *node.body] if isinstance(node, ast.ClassDef) else [node]
    texts = [ast.get_docstring(n) or "" for n in holders if isinstance(n, Definition)]
    return [example for text in texts for example in doctest.DocTestParser().get_examples(text)]


def read_examples(node: Definition, values: dict[str, Any]) -> Examples:
    """`values` are the globals of the loaded reference."""
    found, scope = Examples(), {**LIBRARIES, **values, "_Function": Function}
    so_far: list[str] = []
    for example in doctests_of(node):
        shown = example.source.strip().splitlines()[0]
        if example.options.get(doctest.SKIP):
            continue
        try:
            with guarded(_SECONDS):
                if check := _read(example, node, scope, so_far):
                    found.checks.append(check)
        except Exception as error:
            found.notes.append(f"The doctest `{shown}` was left out: {error}.")
    return found


def _read(
    example: doctest.Example, node: Definition, scope: dict[str, Any], so_far: list[str]
) -> dict[str, Any] | None:
    statement = ast.parse(example.source).body[-1]
    if not (example.want and isinstance(statement, ast.Expr)):
        exec(example.source, scope)
        if not isinstance(statement, (ast.Import, ast.ImportFrom)):
            so_far.append(example.source.strip())
        return None
    expression = _unwrapped(statement.value, node.name)
    is_whole = True
    if isinstance(node, ast.ClassDef):
        call = "\n".join([*so_far, ast.unparse(expression)])
        _require_own(call, node.name)
        check: dict[str, Any] = {"example": {}, "call": call}
    else:
        calls = [n for n in ast.walk(expression) if _calls(n, node.name)]
        if not calls or not isinstance(inner := calls[0], ast.Call):
            return None
        check, use = _use(inner, scope[node.name], scope)
        if isinstance(expression, ast.Call) and expression.func is inner:  # As in scale(2)(3).
            check["call"] = ast.unparse(expression).replace(ast.unparse(inner), use, 1)
            _require_own(check["call"], node.name, *check["example"])
        else:
            is_whole, expression = inner is expression, inner
    try:
        got = wire.plain(eval(ast.unparse(expression), scope))
    except Exception as error:
        if not (example.exc_msg and type(error).__name__ in example.exc_msg):
            raise ValueError(f"it raises {type(error).__name__}: {error}") from None
        return check | {"raises": next(k for k in type(error).__mro__ if _is_built_in(k)).__name__}
    if example.exc_msg:
        raise ValueError("it raises nothing")
    if callable(got):
        raise ValueError("the result is a function, so the example needs a `call`")
    return check | (_expectation(example.want, got) if is_whole else {})


def _is_built_in(kind: type) -> bool:
    return kind.__module__ == "builtins"


def _calls(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Call) and getattr(node.func, "id", "") == name


def _unwrapped(node: ast.expr, name: str) -> ast.expr:
    """Without the rounding and conversion that only make a doctest print well."""
    while isinstance(node, ast.Call) and not _calls(node, name):
        function = node.func
        if getattr(function, "id", getattr(function, "attr", "")) not in _FOR_SHOW:
            break
        if isinstance(function, ast.Attribute) and getattr(function.value, "id", "") != "np":
            node = function.value
        elif node.args:
            node = node.args[0]
        else:
            break
    return node


class _AsData(ast.NodeTransformer):
    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        return ast.parse(f"_Function({ast.unparse(node)!r})", mode="eval").body


def _use(call: ast.Call, function: Any, scope: dict[str, Any]) -> tuple[dict[str, Any], str]:
    """The start of a check, with skipped defaults spelled out, and the call in its names."""
    spy = _AsData().visit(copy.deepcopy(call))
    spy.func = ast.Name("_bind", ast.Load())
    signature = inspect.signature(function)
    given = eval(ast.unparse(spy), scope | {"_bind": signature.bind}).arguments
    positional = [p for p in signature.parameters.values() if p.kind is not p.KEYWORD_ONLY]
    while positional and positional[-1].name not in given:
        positional.pop()
    arguments = {p.name: given.get(p.name, p.default) for p in positional}
    keywords = [f"{name}={name}" for name in given if name not in arguments]
    use = f"{ast.unparse(call.func)}({', '.join([*arguments, *keywords])})"
    wire.encode(arguments := arguments | given, _require_function)
    return {"example": copy.deepcopy(arguments)} | ({"call": use} if keywords else {}), use


def _require_own(call: str, name: str, *given: str) -> None:
    unknown = [n for n in names_read(call) if n not in (name, *given) and not is_provided(n)]
    if unknown or name not in names_read(call):
        raise ValueError(f"it must use {name}, and no other name of your file")


def _require_function(value: Any) -> None:
    if not isinstance(value, Function):
        raise ValueError(f"a {type(value).__name__} is not plain data")


def _expectation(shown: str, got: Any) -> dict[str, Any]:
    """Nothing if the doctest's output is not a value. The reference's answer then stands."""
    want: Any = ...
    with contextlib.suppress(Exception):
        want = wire.plain(eval(shown.strip(), dict(_PRINTED)))
    if isinstance(got, str) and got.strip() == shown.strip():
        want = got
    if want is ... or "..." in shown:
        return {}
    places = max(map(len, re.findall(r"\.(\d*)", shown)), default=0)
    if same(want, got):
        return {"expect": want}
    if (rounding := float(f"5e-{places + 1}")) > TOLERANCE and same(want, got, rounding):
        return {"expect": want, "tolerance": rounding}
    raise ValueError(f"it shows {brief(want)[:80]}, but your code gives {brief(got)[:80]}")
