"""Which global names a top-level statement needs and defines, found without running it."""

import ast
from dataclasses import dataclass, field
from typing import Literal

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
DEFINITIONS = (*FUNCTIONS, ast.ClassDef)
# For speed. Most nodes either have no name in them, or do nothing but hold other nodes.
_SYMBOLS = (ast.expr_context, ast.operator, ast.unaryop, ast.boolop, ast.cmpop)
_NAMELESS = {ast.Constant, *(kind for base in _SYMBOLS for kind in base.__subclasses__())}
_ONLY_HOLDERS = {ast.Assign, ast.BinOp, ast.Compare, ast.For, ast.If, ast.Return, ast.Tuple}
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)

_Role = Literal["binds", "calls", "values", "owners", "alters", "updates", "passes"]


@dataclass
class Uses:
    """Global names, by what some code does with them."""

    binds: set[str] = field(default_factory=set)  # Or deletes. `from a import *` binds "*".
    calls: set[str] = field(default_factory=set)  # f(...)
    owners: set[str] = field(default_factory=set)  # np.log
    values: set[str] = field(default_factory=set)  # Read in any other way.
    alters: set[str] = field(default_factory=set)  # TABLE[k] = v
    updates: set[str] = field(default_factory=set)  # TABLE.update(...), with the result unused.
    passes: set[str] = field(default_factory=set)  # fill(TABLE), with the result unused.

    @property
    def reads(self) -> set[str]:
        """The names whose values it needs."""
        return self.calls | self.owners | self.values


@dataclass
class Names:
    """What a statement does when it is run, and `later`, when a function that it made is called."""

    now: Uses = field(default_factory=Uses)
    later: Uses = field(default_factory=Uses)
    attributes: set[str] = field(default_factory=set)  # Every word that follows a dot.
    imports: set[str] = field(default_factory=set)  # The modules that it imports, anywhere.

    @property
    def reads(self) -> set[str]:
        """The names whose values it needs, now or later."""
        return self.now.reads | self.later.reads

    @property
    def changes(self) -> set[str]:
        """The names that running it binds, or changes as in `rows.append(x)`."""
        return self.now.binds | self.now.alters | self.now.updates


def names_of(statement: ast.AST) -> Names:
    """The global names in a statement or expression. Parameters and locals are left out."""
    return _Walk(statement).names


def bound_by(alias: ast.alias) -> str:
    """The name that one item of an import binds: `a` for `import a.b`."""
    return alias.asname or alias.name.partition(".")[0]


def is_main_guard(node: ast.stmt) -> bool:
    """Whether this is an `if` on the value of `__name__`."""
    return isinstance(node, ast.If) and "__name__" in names_of(node.test).reads


def is_plain_function(node: ast.FunctionDef | ast.AsyncFunctionDef) -> bool:
    """Whether it has no decorator, and only constants for defaults, so that it holds no data."""
    defaults = [*node.args.defaults, *filter(None, node.args.kw_defaults)]
    return not node.decorator_list and all(isinstance(d, ast.Constant) for d in defaults)


def root_of(node: ast.AST) -> str:
    """`a` for `a.b[0].c()`, or "" for an expression that does not start with a name."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""


@dataclass
class _Scope:
    kind: Literal["module", "class", "function", "comprehension"]
    parent: "_Scope | None" = None
    is_later: bool = False
    bound: set[str] = field(default_factory=set)
    declared_global: set[str] = field(default_factory=set)

    def sees_global(self, name: str) -> bool:
        """A class's own names never count: its methods cannot see them, and `f = f` reads out."""
        scope = self
        while scope.parent and name not in scope.declared_global:
            if scope.kind != "class" and name in scope.bound:
                return False
            scope = scope.parent
        return True


class _Walk:
    """Goes through the tree without recursion, since a long sum or `elif` chain is deep."""

    def __init__(self, statement: ast.AST) -> None:
        self.names = Names()
        self._mentions: list[tuple[_Scope, _Role, str]] = []
        self._pending: list[tuple[ast.AST, _Scope]] = [(statement, _Scope("module"))]
        while self._pending:
            self._visit(*self._pending.pop())
        for scope, role, name in self._mentions:
            if role == "binds":
                is_global = scope.kind == "module" or name in scope.declared_global
            else:
                is_global = scope.sees_global(name)
            if name and is_global:
                getattr(self.names.later if scope.is_later else self.names.now, role).add(name)

    def _note(self, scope: _Scope, role: _Role, name: str) -> None:
        self._mentions.append((scope, role, name))
        if role == "binds":
            scope.bound.add(name)

    def _queue(self, scope: _Scope, *nodes: ast.AST | None) -> None:
        for node in nodes:
            if node and type(node) not in _NAMELESS:
                self._pending.append((node, scope))

    def _visit(self, node: ast.AST, scope: _Scope) -> None:
        if type(node) in _ONLY_HOLDERS:
            self._queue(scope, *ast.iter_child_nodes(node))
        elif isinstance(node, ast.Name):
            self._note(scope, "values" if isinstance(node.ctx, ast.Load) else "binds", node.id)
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            self._note(scope, "calls", node.func.id)
            self._queue(scope, *node.args, *node.keywords)
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            self._note(scope, "owners", node.value.id)
            self._effects(node, scope)
        elif isinstance(node, (*DEFINITIONS, ast.Lambda)):
            self._definition(node, scope)
        elif isinstance(node, _COMPREHENSIONS):
            self._comprehension(node, scope)
        elif isinstance(node, ast.NamedExpr):
            self._queue(scope, node.value)
            while scope.kind == "comprehension" and scope.parent:
                scope = scope.parent
            self._queue(scope, node.target)
        else:
            self._effects(node, scope)
            self._queue(scope, *ast.iter_child_nodes(node))

    def _definition(
        self,
        node: ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef | ast.Lambda,
        scope: _Scope,
    ) -> None:
        if isinstance(node, ast.ClassDef):
            inner = _Scope("class", scope, scope.is_later)
            self._queue(scope, *node.bases, *node.keywords)
        else:
            inner, given = _Scope("function", scope, True), node.args
            parameters = [*given.posonlyargs, *given.args, *given.kwonlyargs]
            parameters += filter(None, [given.vararg, given.kwarg])
            inner.bound.update(parameter.arg for parameter in parameters)
            self._queue(scope, given, getattr(node, "returns", None))
        if isinstance(node, ast.Lambda):
            self._queue(inner, node.body)
            return
        self._note(scope, "binds", node.name)
        self._queue(inner, *node.body)
        self._queue(scope, *node.decorator_list)
        for decorator in node.decorator_list:  # It may register what it decorates.
            self._note(scope, "passes", root_of(decorator))

    def _comprehension(
        self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp, scope: _Scope
    ) -> None:
        first, inner = node.generators[0], _Scope("comprehension", scope, scope.is_later)
        self._queue(scope, first.iter)  # Python evaluates this one outside.
        self._queue(inner, first.target, *first.ifs)
        self._queue(inner, *(part for part in ast.iter_child_nodes(node) if part is not first))

    def _effects(self, node: ast.AST, scope: _Scope) -> None:
        """Notes what a node does by itself, apart from the nodes within it."""
        if isinstance(node, ast.Attribute):
            self.names.attributes.add(node.attr)
        if isinstance(node, ast.Attribute | ast.Subscript):
            if not isinstance(node.ctx, ast.Load):
                self._note(scope, "alters", root_of(node))
        elif isinstance(node, ast.Expr) and isinstance(call := node.value, ast.Call):
            if isinstance(call.func, ast.Attribute):
                self._note(scope, "updates", root_of(call.func))
            if getattr(call.func, "id", "") not in ("print", "display"):
                for argument in call.args:
                    self._note(scope, "passes", getattr(argument, "id", ""))
        elif isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
            self._note(scope, "values", node.target.id)
        elif isinstance(node, ast.alias):
            self._note(scope, "binds", bound_by(node))
        elif isinstance(node, ast.Import):
            self.names.imports.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = f"{node.module}." if node.module else ""
            self.names.imports.update(package + alias.name for alias in node.names)
        elif isinstance(node, ast.Global):
            scope.declared_global.update(node.names)
        elif isinstance(node, ast.ExceptHandler | ast.MatchAs | ast.MatchStar):
            self._note(scope, "binds", node.name or "")
        elif isinstance(node, ast.MatchMapping):
            self._note(scope, "binds", node.rest or "")
