"""What an edit of one line has to work with: variables, terms and conditions."""

import ast
import builtins
import re
from collections.abc import Collection
from functools import cached_property

from grader.repair import lines
from grader.repair.fragments import Fragments, names_in
from grader.repair.lines import Code
from grader.sandbox.inside.candidates import IMPORTS

_START = re.compile(r"""[\w, ]+=( ?(-?[\d.]+|None|-?float\(.-?inf.\)|-?\w+\.inf),?)+""")
NUMERIC = ("number", "array", "")  # The kind is "" if the variable never got a value.
SIZED = ("list", "tuple", "array", "dict", "set", "")


class Vocabulary:
    """All that is known of one student's code, and of the models in its names."""

    def __init__(
        self, code: Code, kinds: dict[str, str], names: Collection[str], models: list[Code]
    ) -> None:
        self.code, self.kinds = code, kinds
        self.variables = set(lines.variables(code))
        self.names = {*names, *vars(builtins)}  # The global ones.
        self.fragments = Fragments(models, code, names)
        self.unused = lines.unused(code)
        settings = [name for line in code for name in lines.set_in(line.text)]
        starts = (line.text for line in code if line.depth and _START.fullmatch(line.text))
        self.stuck = {  # Given a first value, and never another.
            name
            for name in (name for text in starts for name in lines.bound(text))
            if settings.count(name) == 1
        }
        nodes = [node for line in code for node in ast.walk(lines.parsed(line.text) or ast.Pass())]
        values = (ast.BinOp, ast.Call, ast.Subscript)
        own = [ast.unparse(node) for node in nodes if isinstance(node, values)]
        self.expressions = [text for text in dict.fromkeys(own) if len(lines.words(text)) <= 7]
        constants = [repr(node.value) for node in nodes if isinstance(node, ast.Constant)]
        constants += [text for text in self.fragments.expressions if not names_in(text)]
        self.constants = [text for text in dict.fromkeys(constants) if len(text) < 20]
        self._scopes: dict[tuple[str, ...], Scope] = {}

    def scope(self, code: Code, index: int) -> "Scope":
        """The scope of a line, or of one that is put before it."""
        start = max(unit.start for unit in lines.units(code) if unit.start <= max(index - 1, 0))
        earlier = (name for line in code[start:index] for name in lines.bound(line.text))
        return self.scope_of(tuple(name for name in dict.fromkeys(earlier) if name != "_"))

    def scope_of(self, variables: tuple[str, ...]) -> "Scope":
        if variables not in self._scopes:
            self._scopes[variables] = Scope(variables, self)
        return self._scopes[variables]


class Scope:
    """The variables that are set before some line, and what can be made of them."""

    def __init__(self, variables: tuple[str, ...], vocabulary: Vocabulary) -> None:
        self.variables, self.vocabulary = variables[-24:], vocabulary

    def kind(self, name: str) -> str:
        return self.vocabulary.kinds.get(name, "")

    def of_kind(self, *kinds: str) -> list[str]:
        return [name for name in self.variables if self.kind(name) in kinds]

    def fits(self, text: str) -> bool:
        """Whether every name in `text` has a meaning here."""
        return all(
            name in self.variables
            or name in lines.set_in(text)
            or name not in self.vocabulary.variables
            and (name in self.vocabulary.names or name in IMPORTS)
            for name in names_in(text)
        )

    @cached_property
    def borrowed(self) -> list[str]:
        """Expressions of the models."""
        return list(filter(self.fits, self.vocabulary.fragments.expressions))[:40]

    @cached_property
    def own(self) -> list[str]:
        """Expressions that the student wrote."""
        return list(filter(self.fits, self.vocabulary.expressions))[-30:]

    @cached_property
    def terms(self) -> dict[str, float]:
        """What may be missing from a sum or product, each with the cost of supposing so."""
        terms = {text: 3.0 for text in self.own if text[0] != "[" and ".append" not in text}
        terms |= {text: 2.5 for text in self.borrowed if len(lines.words(text)) <= 6}
        for name in self.variables:
            kind = self.kind(name)
            if kind in SIZED:
                terms[f"len({name})"] = 1.5
            if kind in ("array", "list", ""):
                terms[f"{name}[0]"] = terms[f"sum({name})"] = 2.5
            if kind in NUMERIC:
                terms |= {name: 0.5, f"(1 - {name})": 2.5}
        return terms | {"1": 1.0, "2": 1.0}

    @cached_property
    def conditions(self) -> dict[str, float]:
        """What a missing guard may test, each with its cost."""
        found: dict[str, float] = {}
        for name in self.variables:
            kind = self.kind(name)
            if kind in ("number", ""):
                found |= {f"{name} == 0": 0.5, f"{name} > 0": 0.5, f"{name} != 0": 1}
                found |= {f"{name} == 1": 2, f"{name} < 0": 2}
            if kind in SIZED:
                found |= {f"len({name}) == 0": 0.5, f"len({name}) > 0": 0.5}
                found[f"len({name}) == 1"] = 2.5
            if kind in ("bool", ""):
                found |= {name: 0.5, f"not {name}": 0.5}
            if kind in ("str", "other", "tuple", ""):
                found |= {f"{name} is None": 2, f"{name} is not None": 2}
            if kind in ("str", "number", "tuple", ""):
                for other in self.of_kind("dict", "list", "set", ""):
                    found |= {f"{name} not in {other}": 1.5, f"{name} in {other}": 2}
                for other in self.of_kind(kind):
                    found |= (
                        {f"{name} == {other}": 3, f"{name} != {other}": 3} if name < other else {}
                    )
            for text in self.vocabulary.constants if kind == "str" else ():
                found |= {f"{name} == {text}": 1.5, f"{name} != {text}": 1.5}
        for text in list(filter(self.fits, self.vocabulary.fragments.conditions))[:20]:
            found[text] = min(found.get(text, 1), 1)
            found.setdefault(f"not ({text})", 2)
        return found
