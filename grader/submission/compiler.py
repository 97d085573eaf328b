"""One top-level statement compiled by itself, so that its failure costs only what needs it."""

import __future__

import ast
import copy
import marshal
from collections.abc import Iterator
from typing import Literal

from grader.submission.names import DEFINITIONS, FUNCTIONS, is_plain_function
from grader.submission.parser import as_python
from grader.submission.statements import Statement

Branch = Literal["", "main", "module"]

_UNEVALUATED = __future__.annotations.compiler_flag
_IMPORTS = (ast.Import, ast.ImportFrom)


class Compiler:
    """Compiles the statements of one file, in order."""

    def __init__(self, file: str, is_notebook: bool) -> None:
        self._file = file
        self._flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT if is_notebook else 0
        self._is_first = True

    def compile(self, node: ast.stmt, only_as: Branch = "") -> Statement:
        """Raises SyntaxError for what only the compiler refuses, such as a stray `return`."""
        is_text = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_text and not self._is_first:  # Alone in a module, it would pass for its docstring.
            node = ast.copy_location(ast.Pass(), node)
        self._is_first = False
        code = self._code(node)
        imports_future = isinstance(node, ast.ImportFrom) and node.module == "__future__"
        if imports_future and any(alias.name == "annotations" for alias in node.names):  # type: ignore[attr-defined]
            self._flags |= _UNEVALUATED
        return Statement(node.lineno, _kind(node), code, tuple(self._fallbacks(node)), only_as)

    def _code(self, node: ast.stmt, flags: int = 0) -> bytes:
        tree = ast.Module([node], [])
        code = compile(tree, self._file, "exec", self._flags | flags, dont_inherit=True)
        return marshal.dumps(code)

    def _fallbacks(self, node: ast.stmt) -> Iterator[bytes]:
        """`import torch, math` still binds `math`, and a bad type hint does not cost a function."""
        if isinstance(node, _IMPORTS):
            for alias in node.names[1:100]:
                single = copy.copy(node)
                single.names = [alias]
                yield self._code(single)
        elif isinstance(node, DEFINITIONS) and _has_hints(node):
            yield self._code(node, _UNEVALUATED)


def compile_cell(file: str, text: str, line: int) -> bytes:
    """A whole cell that starts on `line`, for `loader.run_cell`. Raises SyntaxError as it would."""
    python = "\n" * (line - 1) + as_python(text) + "\n"
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    return marshal.dumps(compile(python, file, "exec", flags, dont_inherit=True))


def remembering(node: ast.Expr) -> ast.stmt:
    """A cell's last expression, made to leave its value in `_` as IPython does."""
    statement = ast.parse("if (__shown := 0) is not None: _ = __shown").body[0]
    for inner in ast.walk(statement):
        ast.copy_location(inner, node)
    vars(statement)["test"].left.value = node.value
    return statement


def branches(node: ast.stmt) -> list[tuple[ast.stmt, Branch]]:
    """The statements under `if __name__ == "__main__":` and its `else`, or else `node` itself."""
    if isinstance(node, ast.If) and isinstance(test := node.test, ast.Compare):
        sides = {getattr(side, "id", getattr(side, "value", None)) for side in _sides(test)}
        if sides == {"__name__", "__main__"} and isinstance(test.ops[0], ast.Eq):
            found: list[tuple[ast.stmt, Branch]] = [(inner, "main") for inner in node.body]
            return found + [(inner, "module") for inner in node.orelse]
    return [(node, "")]


def _sides(test: ast.Compare) -> list[ast.expr]:
    return [test.left, *test.comparators]


def _kind(node: ast.stmt) -> Literal["definition", "import", "other"]:
    if isinstance(node, ast.Pass):
        return "definition"
    if isinstance(node, FUNCTIONS) and is_plain_function(node):
        return "definition"
    body = node.body if isinstance(node, ast.Try) else [node]
    return "import" if all(isinstance(inner, _IMPORTS) for inner in body) else "other"


def _has_hints(node: ast.AST) -> bool:
    if isinstance(node, ast.ClassDef):
        return any(map(_has_hints, node.body))
    if isinstance(node, FUNCTIONS):
        parameters = (inner for inner in ast.walk(node.args) if isinstance(inner, ast.arg))
        return bool(node.returns) or any(parameter.annotation for parameter in parameters)
    return isinstance(node, ast.AnnAssign)
