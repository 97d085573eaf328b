"""The grammar of slips within one line. Each edit has a cost: the lower, the likelier the slip."""

import ast
import difflib
import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.repair import lines
from grader.repair.changes import called_name, changes
from grader.repair.scope import NUMERIC, Scope

Options = Iterator[tuple[float, str]]

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//"}
_ARITHMETIC |= {ast.Pow: "**", ast.Mod: "%", ast.MatMult: "@"}
_ORDER = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_FAMILIES = [
    ".log .log2 .log10 .exp",
    ".sum .mean .min .max .prod .median",
    ".argmin .argmax .argsort .min .max .sort",
    ".std .var",
    ".floor .ceil .round",
    ".append .extend .add .remove .pop .update",
    ".keys .values .items",
    ".sort .reverse",
    ".index .count",
    ".zeros .ones .empty .eye",
    ".dot .outer .multiply",
    ".hstack .vstack .column_stack",
    ".eig .eigh",
    "log math.log2 math.log",
    "log2 math.log",
    "sum min max len np.mean",
    "int round math.ceil math.floor float",
    "list set tuple sorted reversed",
    "any all",
]
_SIBLINGS: dict[str, list[str]] = {}
for _family in map(str.split, _FAMILIES):
    for _name in _family:
        _SIBLINGS.setdefault(_name, []).extend(other for other in _family if other != _name)
_REDUCING = {"sum", "mean", "min", "max", "argmin", "argmax", "std", "var", "norm", "prod", "any"}
_REDUCING |= {"all", "concatenate", "stack", "sort", "argsort", "median", "append", "insert"}
_AROUND_NUMBERS = {"-{}": 2, "abs({})": 2.5, "{} ** 2": 2.5, "1 - {}": 3, "1 / {}": 3.5}
_AROUND_NUMBERS |= {"np.sqrt({})": 3.5, "np.exp({})": 4, "np.log({})": 4, "np.log2({})": 4}
_AROUND_NUMBERS |= {"math.ceil({})": 4, "int({})": 4, "max({}, 0)": 5}
_AROUND_MANY = {"len({})": 3, "sum({})": 3.5, "list({})": 3.5, "set({})": 3.5, "sorted({})": 3.5}
_AROUND_MANY |= {"tuple({})": 4, "{}.copy()": 3, "np.array({})": 4, "[{}]": 3.5, "{}.T": 3}
_AROUND_MANY |= {"{}[0]": 3, "{}[1]": 3.5, "{}[-1]": 4, "{}[1:]": 3.5, "{}[:-1]": 4, "~{}": 4}
_AROUND_MANY |= {"{}[::-1]": 3.5, "{}[:, None]": 4, "{}.sum()": 4, "max({})": 5, "min({})": 5}
_AROUND_MANY |= {"np.argmax({})": 5, "np.argmin({})": 5, "{}.astype(float)": 5}
_ITERATED = ["range({})", "range(len({}))", "enumerate({})", "{}.items()", "{}.values()"]
_ITERATED += ["set({})", "list({})", "reversed({})", "sorted({})"]
_ATOMS = (ast.Name, ast.Constant, ast.Call, ast.Subscript, ast.Attribute, ast.List, ast.Dict)
_LOOSE = (ast.stmt, ast.keyword, ast.List, ast.Tuple, ast.Set, ast.Slice, ast.ListComp)


class Rewrite(NamedTuple):
    """Other text for a stretch of one line."""

    cost: float
    start: int
    end: int
    text: str


def rewrites(text: str, scope: Scope, deep: bool) -> Iterator[Rewrite]:
    """The few likely edits of a line, or if `deep` the many that add a term or a fragment."""
    if tree := lines.parsed(text):
        if own := [name for name in lines.set_in(text) if name not in lines.bound(text)]:
            scope = scope.vocabulary.scope_of(tuple(dict.fromkeys([*scope.variables, *own])))
        yield from _Rewriter(text, scope, deep).within(tree)


class _Rewriter:
    def __init__(self, text: str, scope: Scope, deep: bool) -> None:
        self.text, self.scope, self.deep = text, scope, deep
        self._rows = text.split("\n")

    def span(self, node: ast.AST) -> tuple[int, int]:
        place = vars(node)
        start = self._offset(place["lineno"], place["col_offset"])
        return start, self._offset(place["end_lineno"], place["end_col_offset"])

    def _offset(self, row: int, column: int) -> int:
        before = sum(len(earlier) + 1 for earlier in self._rows[: row - 1])
        return before + len(self._rows[row - 1].encode()[:column].decode(errors="ignore"))

    def source(self, node: ast.AST) -> str:
        """The node's text, in brackets if an operator beside it could split it."""
        text = self.text[slice(*self.span(node))]
        return text if isinstance(node, _ATOMS) else f"({text})"

    def within(self, parent: ast.AST) -> Iterator[Rewrite]:
        if not self.deep:
            for old, new in changes(parent):
                if isinstance(old, ast.expr):
                    yield Rewrite(1.5, *self.span(old), f"({ast.unparse(new)})")
        for field, held in ast.iter_fields(parent):
            for node in held if isinstance(held, list) else [held]:
                if not isinstance(node, ast.AST) or field in ("annotation", "returns"):
                    continue
                if isinstance(node, ast.expr) and not isinstance(node, ast.Starred | ast.Slice):
                    start, end = self.span(node)
                    is_loose = isinstance(parent, _LOOSE) or field in ("args", "slice")
                    is_loose = is_loose and not isinstance(node, ast.GeneratorExp)
                    for cost, text in self.options(node, parent, field):
                        is_safe = is_loose or text.isidentifier() or field == "func"
                        yield Rewrite(cost, start, end, text if is_safe else f"({text})")
                if not isinstance(node, ast.JoinedStr | ast.stmt):
                    yield from self.within(node)

    def options(self, node: ast.expr, parent: ast.AST, field: str) -> Options:
        """What may have been meant in this node's place."""
        if field == "func":
            if not self.deep:
                yield from self.functions(node)
        elif isinstance(node, ast.Name) and self.is_module(node.id):
            return
        elif not isinstance(getattr(node, "ctx", ast.Load()), ast.Load):
            yield from self.indexed(node) if self.deep else self.variables(node)
            yield from self.parts(node) if not self.deep else ()
        elif self.deep:
            yield from self.additions(node, parent, field)
        else:
            yield from self.variables(node)
            yield from self.operators(node)
            yield from self.parts(node)
            yield from self.brackets(node)
            yield from self.arguments(node) if isinstance(node, ast.Call) else ()
            yield from self.by_place(node, parent, field)

    def is_module(self, name: str) -> bool:
        return name in ("np", "numpy", "math", "pd", "torch", "random", "itertools")

    def variables(self, node: ast.expr) -> Options:
        """A wrong variable or constant."""
        scope, words = self.scope, self.scope.vocabulary
        if isinstance(node, ast.Name):
            kind = scope.kind(node.id)
            for name in scope.variables:
                yield 1.5 + 1.5 * (kind != "" and scope.kind(name) not in (kind, "")), name
            if kind in ("number", "bool", ""):
                yield from ((3.5, text) for text in ("0", "1", "2"))
            if node.id not in words.variables and node.id not in words.names:
                known = sorted(words.names | words.variables)
                yield from ((0.5, name) for name in difflib.get_close_matches(node.id, known))
                yield 3, repr(node.id)
        elif isinstance(node, ast.Constant) or not lines.words(self.source(node)):
            yield from ((2.5, text) for text in ["0", "1", "-1", "2", *words.constants])
            yield from ((3, text) for text in ("[]", "{}", "math.inf", "-math.inf", "None"))
            yield from ((3, name) for name in scope.variables)
            yield from ((3.5, f"len({name})") for name in scope.of_kind("list", "tuple", "array"))
        elif isinstance(node, ast.Attribute):
            yield 1, f"{self.source(node)}()"

    def functions(self, node: ast.expr) -> Options:
        """A wrong or misspelt function."""
        if isinstance(node, ast.Name):
            yield from ((2, name) for name in _SIBLINGS.get(node.id, ()))
            words = self.scope.vocabulary
            if node.id not in words.variables and node.id not in words.names:
                close = difflib.get_close_matches(node.id, sorted(words.names))
                yield from ((0.5, name) for name in [*close, f"math.{node.id}", f"np.{node.id}"])
        elif isinstance(node, ast.Attribute):
            owner, name = self.source(node.value), f".{node.attr}"
            others = _SIBLINGS.get(name) or difflib.get_close_matches(name, _SIBLINGS)
            yield from ((2, owner + other) for other in others)
            if owner == "math":
                yield 3, f"np{name}"

    def operators(self, node: ast.expr) -> Options:
        """A wrong operator. `changes` has the likeliest."""
        match node:
            case ast.BinOp(left, _, right):
                for symbol in _ARITHMETIC.values():
                    yield 2.5, f"{self.source(left)} {symbol} {self.source(right)}"
            case ast.Compare(left, [_], [right]):
                for symbol in [*_ORDER.values(), "in", "not in"]:
                    yield 2.5, f"{self.source(left)} {symbol} {self.source(right)}"
                yield 3, f"{self.source(left)} in [{self.source(right)}]"
            case ast.BoolOp(_, [ast.Compare(left, [ast.Eq()]) as first, ast.expr() as second]):
                if not isinstance(second, ast.Compare):  # `a == b or c`
                    yield 1, f"{self.source(first)} or {self.source(left)} == {self.source(second)}"

    def parts(self, node: ast.expr) -> Options:
        """Something too much, or parts in the wrong order."""
        source = self.source
        match node:
            case ast.BinOp(left, _, right):
                yield from ((2.5, source(left)), (2.5, source(right)))
            case ast.Subscript(value, index):
                yield 2.5, source(value)
                yield 3, self.text[slice(*self.span(index))]
                yield 3, f"{source(value)}({self.text[slice(*self.span(index))]})"
                if isinstance(index, ast.Slice):
                    lower, upper = (source(b) if b else "" for b in (index.lower, index.upper))
                    for bounds in (f"{upper}:{lower}", f"{lower}:", f":{upper}", lower or upper):
                        yield 2.5, f"{source(value)}[{bounds}]"
                elif not isinstance(index, ast.Tuple):
                    for form in ("{}:", ":{}", ":, {}"):
                        yield 3, f"{source(value)}[{form.format(source(index))}]"
            case ast.Attribute(value):
                yield 2.5, source(value)
            case ast.List(items) | ast.Tuple(items) if items:
                written = [self.text[slice(*self.span(item))] for item in items]
                form = "[{}]" if isinstance(node, ast.List) else "({},)"
                form = form.replace(",", "") if len(items) > 1 else form
                for i in range(len(items) - 1):
                    swapped = [*written[:i], written[i + 1], written[i], *written[i + 2 :]]
                    yield 2, form.format(", ".join(swapped))
                yield from ((3, source(item)) for item in items)
                yield 3, f"[{', '.join(written)}]"

    def brackets(self, node: ast.expr) -> Options:
        """Brackets that are missing or misplaced."""
        source = self.source
        if isinstance(node, ast.BinOp) and (outer := _ARITHMETIC.get(type(node.op))):
            left, right = node.left, node.right
            if isinstance(left, ast.BinOp) and (inner := _ARITHMETIC.get(type(left.op))):
                yield (
                    2,
                    f"{source(left.left)} {inner} ({source(left.right)} {outer} {source(right)})",
                )
            if isinstance(right, ast.BinOp) and (inner := _ARITHMETIC.get(type(right.op))):
                yield (
                    2,
                    f"({source(left)} {outer} {source(right.left)}) {inner} {source(right.right)}",
                )
            if isinstance(left, ast.Call) and len(left.args) == 1 and not left.keywords:
                yield 2.5, f"{source(left.func)}({source(left.args[0])} {outer} {source(right)})"
        match node:
            case ast.Call(function, [ast.BinOp(left, op, right)], []) if type(op) in _ARITHMETIC:
                yield (
                    2.5,
                    f"{source(function)}({source(left)}) {_ARITHMETIC[type(op)]} {source(right)}",
                )
            case ast.UnaryOp(ast.USub(), ast.BinOp(left, ast.Add(), right)):
                yield 2.5, f"-{source(left)} + {source(right)}"

    def arguments(self, call: ast.Call) -> Options:
        """An argument too few or too many, or a call that does not belong."""
        function, name, scope = self.source(call.func), called_name(call), self.scope
        given = [self.text[slice(*self.span(part))] for part in [*call.args, *call.keywords]]
        named = {keyword.arg for keyword in call.keywords}

        def called(*arguments: str) -> str:
            return f"{function}({', '.join(arguments)})"

        yield from ((2.5, called(*given[:i], *given[i + 1 :])) for i in range(len(given)))
        yield from ((3, self.source(argument)) for argument in call.args[:2])
        if isinstance(call.func, ast.Attribute) and not self.is_module(function.partition(".")[0]):
            yield 3, self.source(call.func.value)
            yield 3, function
        if len(given) == 1:
            yield 3, f"{function}[{given[0]}]"
        extras = []
        if name in _REDUCING and "." in function:
            extras += ["axis=0", "axis=1", "axis=-1", "keepdims=True", "axis=1, keepdims=True"]
        if name in ("sorted", "sort"):
            extras += ["reverse=True"]
        if name in ("sorted", "sort", "min", "max"):
            extras += [f"key={table}.get" for table in scope.of_kind("dict")]
            extras += [f"key={table}.count" for table in scope.of_kind("list")]
            extras += [f"key=lambda item: item[{place}]" for place in (0, 1)]
            extras += [f"key={text}" for text in scope.borrowed if text.startswith("lambda")]
        extras += {"std": ["ddof=1"], "var": ["ddof=1"], "cov": ["rowvar=False"]}.get(name, [])
        if name in ("array", "asarray", "zeros_like", "empty_like", "full"):
            extras += ["dtype=float"]
        for extra in extras:
            if extra.partition("=")[0] not in named:
                yield 2, called(*given, extra)
        if not named and name not in ("len", "print", "append"):
            for other in [*scope.variables, "0", "1", "2"]:
                yield from ((4, called(*given, other)), (4.5, called(other, *given)))

    def by_place(self, node: ast.expr, parent: ast.AST, field: str) -> Options:
        """Slips that go with being a test, a bound, or what a loop goes through."""
        text = self.source(node)
        if field in ("test", "ifs") or isinstance(parent, ast.BoolOp):
            yield 2.5, f"not {text}"
        if field == "iter":
            yield from ((2.5, form.format(text)) for form in _ITERATED)
        is_bound = field in ("slice", "lower", "upper") or isinstance(parent, ast.Compare)
        if (is_bound or isinstance(parent, ast.Return)) and self.may_be_number(node):
            yield from ((2.5, f"{text} + 1"), (2.5, f"{text} - 1"))

    def may_be_number(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Name):
            return self.scope.kind(node.id) in NUMERIC
        if isinstance(node, ast.Constant):
            return type(node.value) in (int, float)
        if isinstance(node, ast.Call):
            return called_name(node) not in ("range", "zip", "set", "enumerate", "append", "items")
        return isinstance(node, ast.BinOp | ast.UnaryOp | ast.Subscript | ast.Attribute)

    def indexed(self, node: ast.expr) -> Options:
        """A missing index."""
        is_name = isinstance(node, ast.Name)
        kind = self.scope.kind(node.id) if isinstance(node, ast.Name) else ""
        if kind in ("list", "tuple", "array", "dict", "") and isinstance(node, _ATOMS[::3]):
            for name in self.scope.of_kind("number", "str", ""):
                yield 3.5 + (not is_name), f"{self.source(node)}[{name}]"
                if kind != "dict" and self.scope.kind(name) != "str":
                    yield 4 + (not is_name), f"{self.source(node)}[:{name}]"

    def additions(self, node: ast.expr, parent: ast.AST, field: str) -> Options:
        """A missing term, call, index or condition, or a whole part that should be another."""
        text, scope = self.source(node), self.scope
        is_whole = isinstance(parent, ast.stmt) or field in ("elt", "args", "value")
        if isinstance(parent, ast.Expr):
            return
        if field in ("test", "ifs") or isinstance(node, ast.Compare | ast.BoolOp):
            for condition, cost in scope.conditions.items():
                yield from ((3 + cost, f"{text} {word} {condition}") for word in ("and", "or"))
                yield from ((4 + cost, f"{condition} {word} {text}") for word in ("and", "or"))
                yield 3.5 + cost, condition
            return
        if field == "iter" and isinstance(parent, ast.comprehension):
            return
        if isinstance(node, ast.ListComp | ast.GeneratorExp | ast.SetComp | ast.DictComp):
            inner = self.text[slice(*self.span(node))]
            for condition, cost in scope.conditions.items():
                yield 2.5 + cost, f"{inner[:-1]} if {condition}{inner[-1]}"
        yield from self.indexed(node)
        is_number = isinstance(node, ast.Name) and scope.kind(node.id) == "number"
        if not is_number and not isinstance(node, ast.Constant):
            for form, cost in _AROUND_MANY.items():
                yield cost + (not is_whole), form.format(text)
        if self.may_be_number(node):
            for form, cost in _AROUND_NUMBERS.items():
                yield cost + (not is_whole) / 2, form.format(text)
            for term, cost in scope.terms.items():
                cost += 3 + (not is_whole) / 2 + 2 * isinstance(node, ast.Constant)
                term = term if re.fullmatch(r"[\w.]*(\[[^]]*]|\([^)]*\))?", term) else f"({term})"
                yield from ((cost, f"{text} {symbol} {term}") for symbol in "*/+-")
                yield from ((cost + 1.5, f"{term} {symbol} {text}") for symbol in "-/")
                if term.isidentifier():
                    yield from ((cost + 2, f"{text} ** {term}"), (cost + 2, f"{text} % {term}"))
        own = set(lines.words(text))
        for cost, others in ((4.0, scope.borrowed), (5.0, scope.own), (4.0, scope.variables)):
            for other in others:
                words = set(lines.words(other))
                yield cost + 0.4 * len(words ^ own) - 0.3 * len(words & own), other
        if is_whole and not is_number:
            yield from self.borrowed_around(text)

    def borrowed_around(self, text: str) -> Options:
        """A model's expression, with the student's own in the place of one of its variables."""
        for other in self.scope.borrowed:
            used = [name for name in self.scope.variables if name in lines.tokens(other)]
            if len(lines.words(other)) <= 6:
                yield from ((5, lines.renamed(other, {name: text})) for name in used)
