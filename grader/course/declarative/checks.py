"""Fitting a check's mappings to its stub and its cases."""

from collections.abc import Sequence
from pathlib import Path

from grader.base.errors import did_you_mean
from grader.course.declarative import parser
from grader.course.declarative.hooks import Origin, names_read
from grader.course.declarative.properties import DeclaredProperty, Description
from grader.course.document import Document, Key
from grader.course.keys.generator import make_case
from grader.course.schema import CheckSpec
from grader.course.stubs import Stub
from grader.judge.key import Check, Hook


class DeclaredCheck:
    def __init__(
        self, document: Document, file: Path, stub: Stub, spec: CheckSpec, path: tuple[Key, ...]
    ) -> None:
        self.document, self.file, self.stub, self.spec, self.path = document, file, stub, spec, path
        self.rules = None
        if isinstance(spec.property, dict):
            self.rules = parser.read_rules(document, spec.property, *path, "property")

    def origin(self, key: str) -> Origin:
        return Origin(str(self.file), self.document.line(*self.path, key))

    def generator(self, folders: Sequence[Path], loose: bool) -> Hook:
        assert isinstance(self.spec.generate, dict)
        shown = [name for _, name in parser.mentions(self.rules)] if self.rules else []
        reader = parser.GeneratorReader(self.document, folders)
        shown += self.stub.parameters
        generator = reader.read(self.spec.generate, shown, *self.path, "generate")
        generator.__code__ = self.origin("generate")
        if not loose:
            self.require_arguments(generator.names, "generate")
        return generator

    def require_arguments(self, names: list[str], key: str) -> None:
        try:
            make_case(dict.fromkeys(names), self.stub, loose=False)
        except ValueError as error:
            odd = next((name for name in names if name not in self.stub.parameters), "")
            fix = did_you_mean(odd, self.stub.parameters) or " Give one value for each."
            raise self.document.error(f"{error}.{fix}", *self.path, key, odd) from None

    def complete(self, check: Check, id: str, call: str, uses: list[str]) -> None:
        """Now that the check has cases, proves its `call` against them and adds its property."""
        if not (call or self.rules):
            return
        orders = {case.names for case in check.cases + check.secret_cases}
        longest = max(orders, key=len)
        names = list(longest)
        if call:
            at = (*self.path, "call") if self.spec.call else ("call",)
            parser.require_names(self.document, call, [id, *uses, *names], *at)
            if id not in names_read(call):
                raise self.document.error(f'"call" never uses {id}, so it checks nothing.', *at)
        if not self.rules:
            return
        source = "generate" if self.spec.example is None else "example"
        if any(list(order) != names[: len(order)] for order in orders):
            message = "every case must have the same names, for a property written as a mapping."
            raise self.document.error(message, *self.path, source)
        given = [name for name in names if name in (names_read(call) or self.stub.parameters)]
        if not call:
            self.require_arguments(given, source)
        parser.vet_rules(self.document, self.rules, names, given, *self.path, "property")
        hook = DeclaredProperty(
            Description(
                id=id,
                names=names,
                parameters=self.stub.parameters,
                call=call,
                tolerance=check.tolerance,
                unordered=u if isinstance(u := check.unordered, bool) else list(u),
                rules=self.rules,
            )
        )
        hook.__code__ = self.origin("property")
        check.property = hook
