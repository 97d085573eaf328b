"""The small changes that can be made to one node of a syntax tree."""

import ast
import copy
from collections.abc import Iterator
from typing import Any, TypeVar

N = TypeVar("N", bound=ast.AST)

_OPERATORS: dict[type, type] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Div,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.MatMult: ast.Mult,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
    ast.BitXor: ast.BitOr,
    ast.LShift: ast.RShift,
    ast.RShift: ast.LShift,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
_COMPARISONS: dict[type, list[type]] = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
_PAIRS = [
    ("min", "max"),
    ("argmin", "argmax"),
    ("minimum", "maximum"),
    ("any", "all"),
    ("floor", "ceil"),
    ("sum", "mean"),
    ("log", "log2"),
    ("std", "var"),
    ("sin", "cos"),
    ("zeros", "ones"),
    ("zeros_like", "ones_like"),
]
_OPPOSITES = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_BUILT_IN = {"min", "max", "any", "all"}  # Both of a pair exist under their bare names.
_DROPPED = {"abs", "fabs", "sqrt", "exp", "log", "log2", "sign", "sorted", "reversed", "set"}
_SYMMETRIC = {"min", "max", "minimum", "maximum", "isclose", "allclose", "logaddexp", "hypot"}
_ORDERED = (ast.Sub, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow)


def changes(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Pairs of a node (this one or a child) and what to put in its place."""
    yield from ((node, new) for new in _replacements(node))
    for bound in _bounds(node):
        yield bound, ast.BinOp(bound, ast.Add(), ast.Constant(1))
        yield bound, ast.BinOp(bound, ast.Sub(), ast.Constant(1))
    if isinstance(node, ast.If) and not node.orelse:
        yield node.test, ast.Constant(False)
    if isinstance(node, ast.comprehension):
        yield from ((condition, ast.Constant(True)) for condition in node.ifs)


def called_name(call: ast.Call) -> str:
    """The last part of the name that is called, such as "log" for `math.log(p)`."""
    function = call.func
    return function.attr if isinstance(function, ast.Attribute) else getattr(function, "id", "")


def _replacements(node: ast.AST) -> Iterator[ast.AST]:
    if isinstance(node, (ast.BinOp, ast.BoolOp, ast.AugAssign)):
        yield _but(node, op=_OPERATORS[type(node.op)]())
    match node:
        case ast.BinOp(left, op, right) if isinstance(op, _ORDERED):
            yield ast.BinOp(right, op, left)
        case ast.BoolOp(op, values):
            for index in range(len(values)):
                rest = values[:index] + values[index + 1 :]
                yield ast.BoolOp(op, rest) if len(rest) > 1 else rest[0]
        case ast.Compare(_, ops):
            for index, old in enumerate(ops):
                for new in _COMPARISONS[type(old)]:
                    yield _but(node, ops=[*ops[:index], new(), *ops[index + 1 :]])
        case ast.UnaryOp(op, operand) if not isinstance(op, ast.UAdd):
            yield operand
        case ast.IfExp(_, body, orelse):
            yield from (body, orelse)
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value) | float(value)):
            yield from (ast.Constant(new) for new in (value + 1, value - 1) if new != value)
        case ast.Call():
            yield from _calls(node)
        case ast.AugAssign(target, _, value):
            yield from (ast.Assign([target], value, lineno=0), ast.Pass())
        case ast.Break():
            yield ast.Continue()
        case ast.Continue():
            yield from (ast.Break(), ast.Pass())
        case ast.Expr(ast.Call() | ast.Yield() | ast.YieldFrom()) | ast.Delete():
            yield ast.Pass()
        case ast.Assign(targets, value) if _updates(targets[0], value):
            yield ast.Pass()


def _calls(call: ast.Call) -> Iterator[ast.AST]:
    name, args = called_name(call), call.args
    if name in _OPPOSITES and isinstance(call.func, ast.Attribute):
        yield _but(call, func=_but(call.func, attr=_OPPOSITES[name]))
    elif name in _BUILT_IN:
        yield _but(call, func=ast.Name(_OPPOSITES[name]))
    if any(isinstance(arg, ast.Starred) for arg in args):
        return
    if name in _DROPPED and len(args) == 1:
        yield args[0]
    if name not in _SYMMETRIC:
        for i in range(len(args) - 1):
            if ast.dump(args[i]) != ast.dump(args[i + 1]):
                yield _but(call, args=[*args[:i], args[i + 1], args[i], *args[i + 2 :]])


def _bounds(node: ast.AST) -> list[ast.expr]:
    """Where a count can be off by one. A constant has its own changes."""
    bounds: list[ast.expr | None] = []
    if isinstance(node, ast.Slice):
        bounds = [node.lower, node.upper]
    elif isinstance(node, ast.Call) and called_name(node) in ("range", "arange"):
        bounds = list(node.args[:2])
    return [b for b in bounds if b and not isinstance(b, (ast.Constant, ast.Starred))]


def _updates(target: ast.expr, value: ast.expr) -> bool:
    """Whether the code could go on without this assignment, on the old value."""
    if not isinstance(target, ast.Name):
        return isinstance(target, (ast.Subscript, ast.Attribute))
    return any(isinstance(part, ast.Name) and part.id == target.id for part in ast.walk(value))


def _but(node: N, **fields: Any) -> N:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed
