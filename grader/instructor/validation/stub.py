"""Whether a stub is empty, stands alone in a starter, and agrees with the reference."""

import ast
import builtins
import inspect
from collections.abc import Iterator

from grader.course.stubs import Stub
from grader.judge.key import Hook
from grader.submission.program import is_stub

_STARRED = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


def stub_faults(stub: Stub, reference: Hook) -> Iterator[str]:
    """Every fault of a stub."""
    if stub.is_variable:  # Only its name and its statement reach a starter.
        return
    node = ast.parse(stub.source).body[0]
    if not is_stub(node):
        yield "the stub has working code in it. Leave its docstring and `raise NotImplementedError`"
    if not stub.statement:
        yield "the stub has no docstring, so the exercise has no statement"
    for name in _undefined(node, stub.imports)[:1]:
        yield f"the stub uses {name}, but a starter holds only stubs and imports. Write it out"
    if isinstance(node, ast.FunctionDef):
        yield from _differences("the stub", node.args, reference, skip=0)
        return
    assert isinstance(node, ast.ClassDef)
    methods = {m.name: m for m in node.body if isinstance(m, ast.FunctionDef)}
    constructor = methods.pop("__init__").args if "__init__" in methods else None
    yield from _differences("the stub", constructor, reference, skip=1)
    for name, method in methods.items():
        if not hasattr(reference, name):
            yield f"the stub has a method {name}, and the reference has none"
        elif not method.decorator_list and inspect.isfunction(own := getattr(reference, name)):
            yield from _differences(f"the stub's {name}", method.args, own, skip=0)


def _undefined(node: ast.stmt, imports: list[str]) -> list[str]:
    """The names that its signatures read, and that would be missing from a starter."""
    aliases = [n for n in ast.walk(ast.parse("\n".join(imports))) if isinstance(n, ast.alias)]
    known = {alias.asname or alias.name.partition(".")[0] for alias in aliases}
    if "*" in known or not is_stub(node):
        return []
    known |= {*dir(builtins), *(n.arg for n in ast.walk(node) if isinstance(n, ast.arg))}
    names = [n for n in ast.walk(node) if isinstance(n, ast.Name)]
    known |= {n.id for n in names if isinstance(n.ctx, ast.Store)} | {getattr(node, "name", "")}
    return [n.id for n in names if n.id not in known]


def _differences(
    what: str, written: ast.arguments | None, reference: Hook, skip: int
) -> Iterator[str]:
    """Compares two signatures. The reference may have more options, if it needs none of them."""
    stub = dict(_defaults(written)[skip:]) if written else {}
    signature = inspect.signature(reference).parameters.values()
    own = {p.name: p for p in signature if p.kind not in _STARRED}
    names = [name for name, p in own.items() if p.default is p.empty or name in stub]
    for name in names:
        if own[name].kind is own[name].KEYWORD_ONLY and own[name].default is own[name].empty:
            yield f"the reference needs {name} by keyword, but cases go by position"
            return
    if names != list(stub):
        yield f"{what} takes ({', '.join(stub)}), the reference ({', '.join(names)})"
        return
    for name, default in stub.items():
        if default is None:
            continue
        if (value := own[name].default) is own[name].empty:
            yield f"{what} has a default for {name}, and the reference has none"
        elif _differs(default, value):
            yield f"{what} has {name}={ast.unparse(default)}, the reference {name}={value!r}"


def _defaults(arguments: ast.arguments) -> list[tuple[str, ast.expr | None]]:
    positional = [*arguments.posonlyargs, *arguments.args]
    required = [None] * (len(positional) - len(arguments.defaults))
    defaults = [*required, *arguments.defaults, *arguments.kw_defaults]
    return [(arg.arg, value) for arg, value in zip(positional + arguments.kwonlyargs, defaults)]


def _differs(written: ast.expr, value: object) -> bool:
    """Whether a stub's default is a literal other than `value`. A stub is never run."""
    try:
        return bool(ast.literal_eval(written) != value)
    except ValueError:
        return False
