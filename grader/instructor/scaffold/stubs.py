"""A stub from a definition: its signatures and docstrings, and none of its working."""

import ast
import builtins
import copy
import inspect
import textwrap
from typing import Any

from grader.instructor.scaffold.extraction import Definition, Import, SourceFile, bound, joined
from grader.submission.names import names_of
from grader.values.display import exact

_INDENT = "    "


def methods_of(node: ast.ClassDef) -> list[ast.FunctionDef]:
    """The constructor, and the public methods that are called on an instance."""
    methods = [m for m in node.body if isinstance(m, ast.FunctionDef) and not m.decorator_list]
    return [m for m in methods if m.name in ("__init__", "__call__") or m.name[0] != "_"]


class _Standalone(ast.NodeTransformer):
    """Spells out the file's aliases and constants, since a starter carries only imports along."""

    def __init__(self, source: SourceFile, values: dict[str, Any]) -> None:
        self.values = values
        self.imports = [n for n in source.body if isinstance(n, Import) and not source.is_local(n)]
        self.public = {name for node in self.imports for name in bound(node)}
        self.aliases = {
            name: node.value
            for node in source.body
            if isinstance(node, (ast.Assign, ast.AnnAssign)) and node.value
            for name in bound(node)
        }

    def visit_Name(self, node: ast.Name) -> Any:
        if node.id in self.public or hasattr(builtins, node.id):
            return node
        value = self.values.get(node.id, ...)
        if value is None or isinstance(value, (int, float, str, tuple, list, dict)):
            return ast.parse(exact(value), mode="eval").body
        if (alias := self.aliases.get(node.id)) and not isinstance(alias, ast.Call):
            return alias if node.id in names_of(alias).reads else self.visit(copy.deepcopy(alias))
        return ast.Name("object", ast.Load())


def stub_file(source: SourceFile, node: Definition, values: dict[str, Any]) -> str:
    """`values` are the globals of the loaded reference."""
    standalone = _Standalone(source, values)

    def function(method: ast.FunctionDef, docstring: str | None) -> str:
        arguments = _spaced(standalone.visit(copy.deepcopy(method.args)))
        returns = method.returns and ast.unparse(standalone.visit(copy.deepcopy(method.returns)))
        head = f"def {method.name}({arguments}){f' -> {returns}' if returns else ''}:"
        return _block(head, [_docstring(docstring), "raise NotImplementedError"], "\n")

    statement = ast.get_docstring(node) or f"Write `{node.name}`."
    if isinstance(node, ast.FunctionDef):
        text = function(node, statement)
    else:
        methods = methods_of(node)
        if all(method.name != "__init__" for method in methods):
            methods = _constructor(values[node.name]) + methods
        parts = [function(method, ast.get_docstring(method)) for method in methods]
        text = _block(f"class {node.name}:", [_docstring(statement), *parts], "\n\n")
    stub = ast.parse(text).body[0]
    needed = names_of(stub).reads
    lines = {statement.lineno for statement in standalone.imports}
    imports = [n for n in source.needed_for(needed) if isinstance(n, Import)]
    imports = [n for n in imports if n.lineno in lines and bound(n) & needed]
    return joined([*((n, ast.unparse(n)) for n in imports), (stub, text)])


def _spaced(arguments: ast.arguments) -> str:
    """`x: int = 1`, which `unparse` writes with no spaces."""
    text = ast.unparse(arguments)
    for node in ast.walk(arguments):
        if isinstance(node, ast.arg) and node.annotation:
            text = text.replace(f"{ast.unparse(node)}=", f"{ast.unparse(node)} = ")
    return text


def _constructor(kind: type) -> list[ast.FunctionDef]:
    """One that a dataclass or a base class supplies."""
    parameters = inspect.signature(kind).parameters.values()
    written = [
        p.name + ("" if p.default is p.empty else f"={exact(p.default)}") for p in parameters
    ]
    node = ast.parse(f"def __init__(self, {', '.join(written)}): pass").body[0]
    return [node] if written and isinstance(node, ast.FunctionDef) else []


def _block(head: str, parts: list[str], gap: str) -> str:
    return f"{head}\n{textwrap.indent(gap.join(filter(None, parts)), _INDENT)}"


def _docstring(text: str | None) -> str:
    if not text:
        return ""
    text = text.replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
    return f'"""{text}\n"""' if "\n" in text or text.endswith('"') else f'"""{text}"""'
