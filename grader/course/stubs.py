"""An exercise's stub, read from its file without running it."""

import ast
import importlib.util
from functools import cache
from inspect import cleandoc
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from grader.base.errors import GraderError


class Stub(NamedTuple):
    source: str
    imports: list[str]  # The import statements of its file.
    statement: str
    parameters: list[str]  # For a class, those of its constructor.
    required: int
    returns: str  # The annotation, as written.
    line: int
    is_variable: bool = False


def read_stub(path: Path, name: str, label: str) -> Stub:
    try:
        lines, tree = _parsed(path.read_bytes())
    except (SyntaxError, ValueError) as error:
        raise GraderError(f"{label}:{getattr(error, 'lineno', 1)}: {error.args[0]}.") from None
    kinds = (ast.FunctionDef, ast.ClassDef)
    node = next((n for n in tree.body if isinstance(n, kinds) and n.name == name), None)
    imports = [ast.unparse(n) for n in tree.body if isinstance(n, (ast.Import, ast.ImportFrom))]
    if node is None:
        return _variable(tree, name, label)._replace(imports=imports)
    signature = _signature(node)
    parameters = [arg.arg for arg in signature.args.posonlyargs + signature.args.args]
    parameters = parameters[1:] if signature is not node else parameters
    first = min(part.lineno for part in [node, *node.decorator_list])
    return Stub(
        source="\n".join(lines[first - 1 : node.end_lineno]),
        imports=imports,
        statement=ast.get_docstring(node) or "",
        parameters=parameters,
        required=len(parameters) - len(signature.args.defaults),
        returns=ast.unparse(signature.returns) if signature.returns else "",
        line=node.lineno,
    )


def _variable(tree: ast.Module, name: str, label: str) -> Stub:
    """A variable's stub is `name = None`, and its statement is the string below that."""
    for node, below in pairwise(tree.body):
        match node, below:
            case (
                ast.Assign([ast.Name(target)]) | ast.AnnAssign(ast.Name(target)),
                ast.Expr(ast.Constant(str(statement))),
            ) if target == name:
                returns = ast.unparse(node.annotation) if isinstance(node, ast.AnnAssign) else ""
                source = f"{name}: {returns} = None" if returns else f"{name} = None"
                return Stub(source, [], cleandoc(statement), [], 0, returns, node.lineno, True)
    raise GraderError(
        f'{label}: "{name}" must be a function, a class, or a variable with its statement in a '
        "string on the next line."
    )


def _signature(node: ast.FunctionDef | ast.ClassDef) -> ast.FunctionDef:
    if isinstance(node, ast.FunctionDef):
        return node
    methods = [*node.body, *ast.parse("def __init__(self): pass").body]
    return next(m for m in methods if isinstance(m, ast.FunctionDef) and m.name == "__init__")


@cache
def _parsed(content: bytes) -> tuple[list[str], ast.Module]:
    text = importlib.util.decode_source(content)
    return text.split("\n"), ast.parse(text)
