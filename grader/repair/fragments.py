"""The pieces of right solutions that an edit may use."""

import ast
import builtins
import re
from collections import Counter, defaultdict
from collections.abc import Collection
from functools import lru_cache
from typing import Any

from grader.repair import lines
from grader.repair.lines import Code, Line
from grader.sandbox.inside.candidates import IMPORTS

_VALUES = (
    ast.BinOp
    | ast.UnaryOp
    | ast.Call
    | ast.Subscript
    | ast.Compare
    | ast.BoolOp
    | ast.Constant
    | ast.List
    | ast.Dict
    | ast.ListComp
    | ast.Lambda
    | ast.IfExp
)


class Fragments:
    """Pieces of the models that make sense among the student's names, the commonest first."""

    def __init__(self, models: list[Code], code: Code, names: Collection[str]) -> None:
        self._known = {*lines.variables(code), *names, *IMPORTS, *vars(builtins)}
        self._found: dict[str, Counter[Any]] = defaultdict(Counter)
        for model in models:
            self._add(self._inlined(model))
        self.expressions: list[str] = self._commonest("expression")
        self.conditions: list[str] = self._commonest("condition")
        self.headings: list[str] = self._commonest("heading")
        self.statements: list[Code] = self._commonest("statement")  # From depth 0.

    def _commonest(self, kind: str) -> list[Any]:
        return [fragment for fragment, _ in self._found[kind].most_common()]

    def _add(self, model: Code) -> None:
        for index, line in enumerate(model):
            first = lines.opener(line.text)
            if not line.depth or first in ("def", "class"):
                continue
            block = model[index : lines.block_end(model, index)]
            is_whole = len(block) <= 3 and first not in lines.CONTINUATIONS
            if is_whole and self._fits("\n".join(part.text for part in block)):
                self._found["statement"][lines.shifted(block, -line.depth)] += 1
            if lines.is_heading(line) and self._fits(line.text):
                self._found["heading"][line.text] += 1
            for kind, text in _parts(line.text):
                if self._fits(text):
                    self._found[kind][text] += 1

    def _inlined(self, model: Code) -> Code:
        """The model with each variable that the student lacks written out, if it is set once."""
        settings = [name for line in model for name in lines.bound(line.text)]
        meanings: dict[str, str] = {}
        result = []
        for line in model:
            tree = lines.parsed(text := lines.renamed(line.text, meanings))
            result.append(Line(line.depth, text))
            match tree:
                case ast.Assign([ast.Name(name)], value) if name not in self._known:
                    if settings.count(name) == 1:
                        meanings[name] = f"({ast.unparse(value)})"
        return tuple(result)

    def _fits(self, text: str) -> bool:
        own = {name for row in text.split("\n") for name in lines.set_in(row)}
        return all(name in self._known or name in own for name in names_in(text))


@lru_cache(maxsize=5000)
def _parts(line: str) -> list[tuple[str, str]]:
    """The short expressions and conditions in a line."""
    nodes = list(ast.walk(lines.parsed(line) or ast.Pass()))
    tests = [getattr(node, "test", None) for node in nodes]
    found = []
    for node in nodes:
        if isinstance(node, _VALUES) and not isinstance(getattr(node, "ctx", None), ast.Store):
            is_test = isinstance(node, ast.Compare | ast.BoolOp) or node in tests
            found.append(("condition" if is_test else "expression", ast.unparse(node)))
    return [(kind, text) for kind, text in found if len(lines.words(text)) <= 14]


@lru_cache(maxsize=20_000)
def names_in(text: str) -> list[str]:
    """The variables, functions and modules that some code names."""
    found = lines.tokens(re.sub(r"(?<=[(,]) ?\w+=(?!=)", "", text))
    return [token for token in found if token.isidentifier() and not lines.opener(token)]
