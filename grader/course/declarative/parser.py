"""Reading `generate:` and `property:` mappings, so that any slip has a line and a fix."""

import keyword
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

import msgspec

from grader.base.errors import GraderError, did_you_mean
from grader.course.declarative import containers, data, sources
from grader.course.declarative.generators import DeclaredGenerator
from grader.course.declarative.hooks import is_provided, names_read
from grader.course.declarative.properties import PropertySpec
from grader.course.declarative.sources import Length, Source, Unfit
from grader.course.document import Document, Key
from grader.course.keys import tags

KINDS: dict[str, type[Source]] = {
    kind.__struct_fields__[0]: kind
    for kind in (
        *(sources.Integer, sources.Number, sources.Normal, sources.Exponential),
        *(sources.LogUniform, sources.Choice, sources.OneOf, sources.Characters, sources.Constant),
        *(containers.List, containers.Set, containers.Tuple, containers.Dict, containers.Array),
        *(containers.Probabilities, containers.Labels, containers.Frame, containers.Series),
        *(data.Table, data.Blobs, data.Dataset),
    )
}
_ONE_SOURCE = ("of", "keys")
_MAY_BE_NUMBERS = (
    *(sources.Integer, sources.Number, sources.Normal, sources.Exponential),
    *(sources.LogUniform, sources.Choice, sources.OneOf, sources.Constant),
)


def require_names(document: Document, code: str, known: Collection[str], *path: Key) -> None:
    """Python written in a rubric may read only what it will be given."""
    try:
        unknown = [name for name in names_read(code) if name not in known and not is_provided(name)]
    except SyntaxError as error:
        raise document.error(f'"{path[-1]}" is not valid Python: {error.msg}.', *path) from None
    if unknown:
        raise _no_such(document, unknown[0], known, *path)


def _no_such(document: Document, name: str, known: Collection[str], *path: Key) -> GraderError:
    fix = did_you_mean(name, known) or f" It has {', '.join(known)}."
    return document.error(f'the case has no "{name}".{fix}', *path)


class GeneratorReader:
    def __init__(self, document: Document, folders: Sequence[Path]) -> None:
        self.document, self.folders = document, folders
        self.numbers: list[str] = []  # The names that a later length or range may use.

    def read(self, mapping: dict[str, Any], shown: list[str], *path: Key) -> DeclaredGenerator:
        dimensions = self.document.convert(
            mapping.get("with", {}), dict[str, Length], *path, "with"
        )
        for name, length in dimensions.items():
            self.vet_numbers(length, [length], *path, "with", name)
            self.numbers.append(name)
        taken, found = list(dimensions), []
        for key, written in mapping.items():
            if key not in ("with", "if"):
                names = self.names(key, taken, *path, key)
                found.append((names, source := self.source(written, *path, key, names=names)))
                self.numbers += names if isinstance(source, _MAY_BE_NUMBERS) else []
        condition = self.document.convert(mapping.get("if", ""), str, *path, "if")
        require_names(self.document, condition, taken, *path, "if")
        return DeclaredGenerator(dimensions, found, condition, shown)

    def names(self, key: str, taken: list[str], *path: Key) -> list[str]:
        names = [name.strip() for name in key.split(",")]
        for name in names:
            if not name.isidentifier() or keyword.iskeyword(name):
                raise self.document.error(f'"{name}" cannot be the name of an argument.', *path)
            if name in taken:
                raise self.document.error(f'"{name}" is given twice. Remove one of them.', *path)
            taken.append(name)
        return names

    def source(self, written: Any, *path: Key, names: Sequence[str] = ()) -> Source:
        if not isinstance(written, dict):
            written = {"constant": written}
        kind = self.kind(written, *path)
        plain = {
            key: value if key in kind.nested else self.resolved(value, *path, key)
            for key, value in written.items()
        }
        source = self.document.convert(plain, kind, *path)
        for key in (key for key in kind.nested if key in written):
            setattr(source, key, self.inner(kind, key, getattr(source, key), *path, key))
        for key in kind.numeric:
            ranges = [ends for field, ends in source.ranges() if field == key]
            is_listed = key == "classes" and kind is containers.Labels or key == "tuple"
            if not (is_listed and isinstance(getattr(source, key), list)):
                self.vet_numbers(getattr(source, key), ranges, *path, key)
        try:
            source.vet()
            if isinstance(source, data.Bundle):
                self.bind(source, names, *path)
            elif len(names) > 1:
                message = "only a table, blobs or a dataset gives several values."
                raise self.document.error(f"{message} Give each name a line of its own.", *path)
        except Unfit as unfit:
            raise self.document.error(unfit.args[1], *path, unfit.args[0]) from None
        return source

    def kind(self, written: dict[Any, Any], *path: Key) -> type[Source]:
        if "fill_in" in written:
            message = f'replace "fill_in" with one of: {", ".join(KINDS)}.'
            raise self.document.error(f"{written['fill_in']} Then {message}", *path)
        kinds = [key for key in written if key in KINDS]
        if len(kinds) == 1:
            return KINDS[kinds[0]]
        if kinds:
            message = f'"{kinds[0]}" and "{kinds[1]}" cannot go together. Put one inside "of".'
            raise self.document.error(message, *path, kinds[1])
        first = next(iter(written), "")
        fix = did_you_mean(str(first).lower(), KINDS) or f" Use one of: {', '.join(KINDS)}."
        raise self.document.error(f'unknown kind of value "{first}".{fix}', *path, first)

    def resolved(self, value: Any, *path: Key) -> Any:
        return tags.read(self.document, value, self.folders, *path)

    def inner(self, kind: type[Source], key: str, value: Any, *path: Key) -> Any:
        if key in _ONE_SOURCE:
            return self.source(value, *path)
        if isinstance(value, dict):
            return {name: self.source(item, *path, name) for name, item in value.items()}
        if isinstance(value, list) and kind is not containers.Dict:
            return [self.source(item, *path, index) for index, item in enumerate(value)]
        return value

    def vet_numbers(self, value: Any, ranges: list[Any], *path: Key) -> None:
        for name, _ in map(sources.reference_in, _texts(value)):
            if not name.isidentifier():
                fix = "Write a number, a range as in [1, 8], or a name as in n or n + 1."
                raise self.document.error(f'"{name}" cannot be read. {fix}', *path)
            if name not in self.numbers:
                fix = (
                    f" Declare it, as in `with: {{{name}: [1, 8]}}`, or draw it on an earlier line."
                )
                fix = did_you_mean(name, self.numbers) or fix
                raise self.document.error(f'no dimension or number is called "{name}".{fix}', *path)
        for ends in ranges:
            if isinstance(ends, list) and not any(_texts(ends)) and ends[0] > ends[1]:
                raise self.document.error(f"{ends} is empty. Write the low end first.", *path)

    def bind(self, source: data.Bundle, names: Sequence[str], *path: Key) -> None:
        """Settles which part each name stands for."""
        parts = source.parts
        if not names:
            raise self.document.error("this cannot go inside another value. Name it.", *path)
        if not source.gives:
            source.gives = list(parts[:1] if len(names) == 1 and names[0] not in parts else names)
        if len(source.gives) != len(names) or not set(source.gives) <= set(parts):
            message = f'say what each of {", ".join(names)} is, in a list under "gives".'
            raise Unfit("gives", f"{message} The parts are: {', '.join(parts)}.")
        if isinstance(source, data.Dataset):
            source.load(self.folders)


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for item in value:
            yield from _texts(item)


def read_rules(document: Document, mapping: dict[str, Any], *path: Key) -> PropertySpec:
    rules = document.convert(mapping, PropertySpec, *path)
    if all(rule is None for rule in msgspec.structs.astuple(rules)):
        known = ", ".join(rules.__struct_fields__)
        raise document.error(f"this property checks nothing. Use one of: {known}.", *path)
    low, high = rules.between or ("", "")
    if isinstance(low, float) and isinstance(high, float) and low > high:
        raise document.error(f"{[low, high]} is empty. Write the low end first.", *path, "between")
    return rules


def mentions(rules: PropertySpec) -> Iterator[tuple[str, str]]:
    """Each name of the case that the rules refer to, after the key that does so."""
    named = {
        "shape": rules.shape,
        "between": rules.between,
        "sums_to": rules.sums_to,
        "ignores_order": rules.ignores_order,
        "ignores_shift": list(rules.ignores_shift or ()),
        "ignores_scale": list(rules.ignores_scale or ()),
        "gradient": rules.gradient and rules.gradient.by,
        "accuracy": rules.accuracy and rules.accuracy.against,
        "rmse": rules.rmse and rules.rmse.against,
    }
    return ((key, name) for key, value in named.items() for name in _texts(value))


def vet_rules(
    document: Document, rules: PropertySpec, names: list[str], given: list[str], *path: Key
) -> None:
    """A case has `names`, of which the solution is `given` some."""
    for key, name in mentions(rules):
        if name not in names:
            raise _no_such(document, name, names, *path, key)
        if name in rules.held_out() and name in given:
            message = f'the solution would be given "{name}", which holds the answers.'
            raise document.error(f"{message} Hold out another part of the case.", *path, key)
        if key.startswith("ignores") and name not in given:
            message = f'the solution is never given "{name}", so changing it shows nothing.'
            raise document.error(f"{message} Use one of: {', '.join(given)}.", *path, key)
    if rules.gradient and rules.gradient.of:
        require_names(document, rules.gradient.of, names, *path, "gradient", "of")
