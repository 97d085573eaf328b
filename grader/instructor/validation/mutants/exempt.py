"""The parts of a reference that no rubric could be expected to test.

There are two: code that only validates input and raises, and code that only serves a keyword-only
option. Both are found by reading the code, and never by which lines the cases reach.
"""

import ast
from collections.abc import Iterator, Sequence

from grader.repair.changes import called_name

Function = ast.FunctionDef


def exempt_nodes(functions: Sequence[Function]) -> set[ast.AST]:
    """The nodes of these functions that are not to be mutated, nor anything inside them."""
    reader = _Reader(functions)
    before = -1
    while before < len(reader.exempt):  # One finding leads to another, in a caller or a helper.
        before = len(reader.exempt)
        for function in functions:
            reader.read(function)
    return reader.exempt


def walk(node: ast.AST, exempt: set[ast.AST]) -> Iterator[ast.AST]:
    """Like ast.walk, without what is exempt, annotations and decorators."""
    if node in exempt:
        return
    yield node
    for name, value in ast.iter_fields(node):
        if name not in ("annotation", "returns", "decorator_list"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from walk(child, exempt)


class _Reader:
    def __init__(self, functions: Sequence[Function]) -> None:
        self.functions = functions
        self.exempt: set[ast.AST] = set()

    def read(self, function: Function) -> None:
        options = self.options(function)
        signature = function.args
        self.exempt.update(filter(None, signature.kw_defaults))
        defaults = zip(reversed(signature.args), reversed(signature.defaults))
        self.exempt.update(
            value for arg, value in defaults if self.only_validated(arg.arg, function)
        )
        for node in list(walk(function, self.exempt)):
            if isinstance(node, (ast.If, ast.IfExp)):
                self.exempt.update(_settled_by(options, node, function))
            if isinstance(node, ast.stmt) and self.validates(node, function):
                self.exempt.add(node)
            elif isinstance(node, ast.If) and any(isinstance(s, ast.Raise) for s in node.body):
                if self.all_exempt(node.body):
                    self.exempt.add(node.test)
            elif isinstance(node, ast.Call) and (helper := self.helper(node)):
                given = _arguments(node, helper).items()
                self.exempt.update(a for name, a in given if self.only_validated(name, helper))

    def helper(self, call: ast.Call) -> Function | None:
        named = [f for f in self.functions if f.name == called_name(call)]
        return named[0] if len(named) == 1 and isinstance(call.func, ast.Name) else None

    def validates(self, statement: ast.stmt, function: Function) -> bool:
        match statement:
            case ast.Raise() | ast.Assert():
                return True
            case ast.If() | ast.For():
                return self.all_exempt(statement.body + statement.orelse)
            case ast.Expr(ast.Call() as call):
                named = [f for f in self.functions if f.name == called_name(call)]
                return bool(named) and all(self.all_exempt(f.body) for f in named)
            case ast.Assign([ast.Name(name)]):
                return self.only_validated(name, function)
        return False

    def all_exempt(self, statements: list[ast.stmt]) -> bool:
        code = [statement for statement in statements if not _is_docstring(statement)]
        return bool(code) and all(statement in self.exempt for statement in code)

    def only_validated(self, name: str, function: Function) -> bool:
        """Whether the variable is read, and only by exempt code."""
        return _reads(name, function, set()) and not _reads(name, function, self.exempt)

    def options(self, function: Function, depth: int = 0) -> dict[str, object]:
        """The parameters that always hold the default of a keyword-only option."""
        if depth > len(self.functions):
            return {}
        signature, found = function.args, {}
        defaults = {
            arg.arg: default.value
            for arg, default in zip(signature.kwonlyargs, signature.kw_defaults)
            if isinstance(default, ast.Constant)
        }
        calls = [
            (_arguments(node, function), self.options(caller, depth + 1))
            for caller in self.functions
            if caller is not function
            for node in walk(caller, self.exempt)
            if isinstance(node, ast.Call) and self.helper(node) is function
        ]
        for name in (arg.arg for arg in signature.args + signature.kwonlyargs):
            values = {
                known.get(getattr(given[name], "id", ""), ...)
                if name in given
                else defaults.get(name, ...)
                for given, known in calls or [({}, {})]
            }
            if len(values) == 1 and ... not in values and not _assigns(name, function):
                found[name] = values.pop()
        return found


def _settled_by(
    options: dict[str, object], choice: ast.If | ast.IfExp, function: Function
) -> list[ast.AST]:
    """A condition on options alone, and the code that their defaults rule out."""
    names = {node.id for node in ast.walk(choice.test) if isinstance(node, ast.Name)}
    if not names or not names <= options.keys():
        return []
    try:
        holds = bool(eval(compile(ast.Expression(choice.test), "", "eval"), dict(options)))
    except Exception:  # An outer condition guards it.
        return []
    if isinstance(choice, ast.IfExp):
        return [choice.test, choice.orelse if holds else choice.body]
    if holds and isinstance(choice.body[-1], ast.Return) and choice in function.body:
        return [choice.test, *choice.orelse, *function.body[function.body.index(choice) + 1 :]]
    return [choice.test, *(choice.orelse if holds else choice.body)]


def _arguments(call: ast.Call, function: Function) -> dict[str, ast.expr]:
    if any(isinstance(arg, ast.Starred) for arg in call.args):
        return {}
    names = [arg.arg for arg in function.args.posonlyargs + function.args.args]
    return dict(zip(names, call.args)) | {k.arg: k.value for k in call.keywords if k.arg}


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _reads(name: str, function: Function, exempt: set[ast.AST]) -> bool:
    return any(_is_name(node, name, ast.Load) for node in walk(function, exempt))


def _assigns(name: str, function: Function) -> bool:
    return any(_is_name(node, name, ast.Store) for node in ast.walk(function))


def _is_name(node: ast.AST, name: str, use: type) -> bool:
    return isinstance(node, ast.Name) and node.id == name and isinstance(node.ctx, use)
