"""Built-in functions that top-level code hides from the functions above it, as `sum = 0` does."""

import ast
import builtins
from collections.abc import Sequence

_BUILT_IN = frozenset(name for name, value in vars(builtins).items() if callable(value))


def hidden_builtins(statements: Sequence[ast.stmt]) -> dict[str, int]:
    """Those that functions call, and never read as data, each with the line that last sets it."""
    functions = [s for s in statements if isinstance(s, (ast.FunctionDef, ast.ClassDef))]
    others = [s for s in statements if not isinstance(s, (ast.FunctionDef, ast.ClassDef))]
    lines = {name: other.lineno for other in others for name in _assigned(other) & _BUILT_IN}
    if not lines:
        return {}
    called: set[str] = set()
    read: set[str] = set()
    for function in functions:
        nodes, local = list(ast.walk(function)), _assigned(function)
        callees = {node.func for node in nodes if isinstance(node, ast.Call)}
        for node in nodes:
            if isinstance(node, ast.Global):
                read.update(node.names)
            elif isinstance(node, ast.Name) and node.id not in local:
                (called if node in callees else read).add(node.id)
    return {name: line for name, line in lines.items() if name in called - read}


def _assigned(tree: ast.AST) -> set[str]:
    return {
        node.arg if isinstance(node, ast.arg) else node.id
        for node in ast.walk(tree)
        if isinstance(node, ast.arg) or isinstance(node, ast.Name) and type(node.ctx) is ast.Store
    }
