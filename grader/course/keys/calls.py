"""Reading a check's `call`: where it must run, and whether it looks at changed arguments."""

import ast
import dis
import inspect
from collections.abc import Collection, Iterable
from itertools import pairwise

from grader.sandbox.inside.usage import names_in

# Their objects are tied to each other by a graph or a device, which no copy keeps.
LIVE_PACKAGES = frozenset({"torch", "tensorflow", "keras", "jax", "flax"})


def imported(sources: Iterable[str]) -> list[str]:
    """The modules that this code imports, anywhere in it."""
    found = []
    for node in (node for source in sources for node in ast.walk(ast.parse(source))):
        if isinstance(node, ast.Import):
            found += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            found.append(node.module)
    return list(dict.fromkeys(found))


def is_live(modules: Iterable[str]) -> bool:
    """Whether any of these modules makes objects that must stay in one process."""
    return any(module.partition(".")[0] in LIVE_PACKAGES for module in modules)


def watches_arguments(call: str, id: str, values: Collection[str]) -> bool:
    """Whether `call` makes sense only if it sees what the solution did to the case's `values`.

    It does if it drops what the solution returns, or if a part of its result comes from the case
    and not from the solution. Any other call gives the solution copies, so that one which sorts or
    shuffles its argument in place does not spoil the rest of the call.
    """
    *body, last = ast.parse(call).body
    from_solution, from_case = {id}, set(values)
    for statement in body:
        for node in ast.walk(statement):
            match node:
                case ast.Expr(ast.Call(ast.Name(called))) if called == id:
                    return True
        names = names_in(ast.unparse(statement))
        (from_solution if names & from_solution else from_case).update(_bound(statement))
    assert isinstance(last, ast.Expr)
    read = [names_in(ast.unparse(part)) for part in _parts(last.value)]
    return any(names & from_case and not names & from_solution for names in read)


def _bound(statement: ast.stmt) -> set[str]:
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    defined = {statement.name} if isinstance(statement, (ast.FunctionDef, ast.ClassDef)) else set()
    return {name.id for name in names if isinstance(name.ctx, ast.Store)} | defined


def _parts(result: ast.expr) -> list[ast.expr]:
    if isinstance(result, (ast.Tuple, ast.List)):
        return result.elts
    return result.values if isinstance(result, ast.Dict) else [result]


def returns_nothing(function: object) -> bool:
    """Whether this is a function that only ever returns None, and so works in place."""
    if not inspect.isfunction(function) or inspect.isgeneratorfunction(function):
        return False
    steps = list(dis.get_instructions(function))
    # The value is the instruction's own since Python 3.12, and else comes from the one before.
    sources = [
        step if step.opname == "RETURN_CONST" else before
        for before, step in pairwise(steps)
        if step.opname in ("RETURN_VALUE", "RETURN_CONST")
    ]
    return all(step.opname.endswith("_CONST") and step.argval is None for step in sources)
