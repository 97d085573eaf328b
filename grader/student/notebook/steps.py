"""The top-level statements of a cell, and the global names that each one sets and reads."""

import __future__

import ast
import dis
import inspect
import re
import warnings
from dataclasses import dataclass, field
from functools import lru_cache
from types import CodeType

from grader.results import Source
from grader.submission.parser import UNREADABLE, Skipped, parse

_BROKEN_BINDING = re.compile(r"^(?:(?:def|class) +(\w+)|(\w+) *[=:](?!=))", re.MULTILINE)
_SETTINGS = {"filterwarnings", "getcontext", "seed", "set_option", "seterr", "setrecursionlimit"}
_SETTINGS |= {"simplefilter"}
_COMPREHENSIONS = ("<listcomp>", "<setcomp>", "<dictcomp>", "<genexpr>")
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_REPLACING = (*_DEFINITIONS, ast.ClassDef, ast.Assign, ast.AnnAssign, ast.ImportFrom, ast.Delete)


@dataclass
class Step:
    first: int  # Lines of the cell, from 1.
    last: int
    node: ast.stmt | None = None  # None if Python cannot read it.
    binds: set[str] = field(default_factory=set)
    replaces: bool = False  # After it, the earlier values of `binds` no longer matter.
    alters: set[str] = field(default_factory=set)  # As in `TABLE[k] = v` or `fill(TABLE)`.
    shares: set[str] = field(default_factory=set)  # As in `row = TABLE[k]`.
    reads: set[str] = field(default_factory=set)
    reads_later: set[str] = field(default_factory=set)  # When a function that it makes is called.
    alters_later: set[str] = field(default_factory=set)
    is_setting: bool = False  # It may matter though nothing names it, as `from x import *` does.


@lru_cache(maxsize=10_000)
def steps_of(cell: str) -> list[Step]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [_step(part) for part in parse(Source("", cell, [1]))]


def _step(part: ast.stmt | Skipped) -> Step:
    if isinstance(part, Skipped):
        names = {defined or assigned for defined, assigned in _BROKEN_BINDING.findall(part.text)}
        return Step(part.start, part.start + part.text.count("\n"), binds=names)
    first = min(node.lineno for node in [part, *getattr(part, "decorator_list", [])])
    step = Step(first, part.end_lineno or first, part)
    flags = __future__.annotations.compiler_flag
    try:
        _read_names(compile(ast.Module([part], []), "", "exec", flags, dont_inherit=True), step)
    except UNREADABLE:
        step.binds = {part.name} if isinstance(part, _DEFINITIONS) else set()
        return step
    # `import a` does not undo an earlier `import a.b`.
    is_alias = isinstance(part, ast.Import) and all(alias.asname for alias in part.names)
    step.replaces = is_alias or isinstance(part, _REPLACING)
    if isinstance(part, ast.Assign) and not isinstance(part.value, ast.Call):
        step.shares = {_root(part.value)} & step.reads
    _read_effects(part, step)
    return step


def _read_names(code: CodeType, step: Step, later: bool = False, top: bool = True) -> None:
    """From the bytecode, since the compiler knows which names are global."""
    for instruction in dis.get_instructions(code):
        kind, name = instruction.opname, instruction.argval
        if kind in ("LOAD_NAME", "LOAD_GLOBAL", "LOAD_FROM_DICT_OR_GLOBALS"):
            (step.reads_later if later else step.reads).add(name)
        elif kind == "STORE_GLOBAL" or top and kind in ("STORE_NAME", "DELETE_NAME"):
            (step.alters_later if later else step.binds).add(name)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            waits = inner.co_flags & inspect.CO_NEWLOCALS and inner.co_name not in _COMPREHENSIONS
            _read_names(inner, step, later or bool(waits), top=False)


def global_names(code: CodeType) -> set[str]:
    step = Step(0, 0)
    _read_names(code, step, later=True, top=False)
    return step.reads_later


def _read_effects(statement: ast.stmt, step: Step) -> None:
    # A decorator may register what it decorates with something else.
    step.alters |= set(map(_root, getattr(statement, "decorator_list", [])))
    pending: list[tuple[ast.AST, bool]] = [(statement, False)]
    while pending:
        node, later = pending.pop()
        later = later or isinstance(node, (*_DEFINITIONS, ast.Lambda))
        pending += [(child, later) for child in ast.iter_child_nodes(node)]
        altered = set(map(_root, _altered_by(node)))
        if later:
            step.alters_later |= altered & step.reads_later
            continue
        step.alters |= altered & step.reads
        if isinstance(node, ast.alias) and node.name == "*":
            step.is_setting = True
        if isinstance(node, ast.Call) and isinstance(statement, ast.Expr | ast.Assign):
            called = getattr(node.func, "attr", None) or getattr(node.func, "id", None)
            step.is_setting |= called in _SETTINGS


def _altered_by(node: ast.AST) -> list[ast.expr]:
    if isinstance(node, ast.Attribute | ast.Subscript) and not isinstance(node.ctx, ast.Load):
        return [node]
    if isinstance(node, ast.Expr) and isinstance(call := node.value, ast.Call):
        if isinstance(call.func, ast.Name) and call.func.id in ("print", "display"):
            return []
        names = [argument for argument in call.args if isinstance(argument, ast.Name)]
        return [*names, call.func] if isinstance(call.func, ast.Attribute) else [*names]
    return []


def _root(node: ast.expr) -> str:
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""
