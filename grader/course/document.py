"""A course's YAML file, read so that any fault in it can be given a line and a fix."""

import codecs
import re
import types
import typing
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import msgspec
import yaml

from grader.base.errors import GraderError, did_you_mean
from grader.course import advice
from grader.course.schema import FORMAT

T = TypeVar("T")
Key = str | int

TAGS = ("!array", "!dataset", "!frame", "!function", "!python", "!tuple")
_MOST_BYTES = 1 << 20
_MOST_VALUES = 200_000
_MOST_CHARACTERS = 16 << 20  # With each alias spelt out.
_MOST_DEPTH = 60
_TOO_DEEP = (
    f"values are nested too deeply: the limit is {_MOST_DEPTH} levels. "
    "Flatten them, and see that no alias contains itself."
)
_INTEGER = re.compile(r"[-+]?[0-9]{1,4000}")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_WORDS: dict[str, Any] = {"": None, "~": None, "null": None, "true": True, "false": False}
_WORDS |= {".inf": float("inf"), "-.inf": float("-inf")}


class Tagged(NamedTuple):
    """A value such as `!dataset restaurant`, not yet made."""

    tag: str
    value: Any


class Document:
    """Plain scalars follow YAML 1.2, so `No` is text and `1e-3` is a number."""

    def __init__(self, path: Path, label: str) -> None:
        self.label = label
        self._room, self._characters = _MOST_VALUES, _MOST_CHARACTERS
        try:
            loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
            self._check_depth(text := self._text(path), loader)
            self._root = yaml.compose(text, loader)
        except yaml.MarkedYAMLError as error:
            raise self._at(*advice.for_syntax(error, text)) from None
        except (yaml.YAMLError, RecursionError):
            raise self._at(1, "this is not YAML text. Save it as UTF-8.") from None
        if not isinstance(self._root, yaml.MappingNode):
            raise self._at(1, 'expected lines of the form "key: value".')
        self.data: dict[Any, Any] = self._build(self._root, 0)

    def _text(self, path: Path) -> str:
        try:
            if path.stat().st_size > _MOST_BYTES:
                raise self._at(1, "the file is over 1 MB. Move its data to exercises/data.")
            data = path.read_bytes()
            wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            text = data.decode("utf-16" if wide else "utf-8-sig")
        except OSError as error:
            raise GraderError(f"Cannot read {self.label}: {error.strerror}.") from None
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise self._at(line, "this line is not UTF-8. Save the file as UTF-8.") from None
        return text

    def _check_depth(self, text: str, loader: Any) -> None:
        """Composing recurses, in C, so a deep enough file would end the process."""
        if sum(map(text.count, ("[", "{", "- ", "? ", ": "))) < 500:
            return
        depth = 0
        for event in yaml.parse(text, loader):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > _MOST_DEPTH + 1 and event.start_mark:
                raise self._at(event.start_mark.line + 1, _TOO_DEEP)

    def _build(self, node: yaml.Node, depth: int, names: bool = False) -> Any:
        """With `names`, a mapping's keys stay as written: a student's id may be 007."""
        self._room -= 1
        line = node.start_mark.line + 1
        self._characters -= len(node.value) if isinstance(node, yaml.ScalarNode) else 0
        if depth > _MOST_DEPTH:
            raise self._at(line, _TOO_DEEP)
        if self._room < 0 or self._characters < 0:
            raise self._at(
                line,
                f"there are too many values. With aliases spelt out, the limit is {_MOST_VALUES:,} "
                f"values and {_MOST_CHARACTERS >> 20} MB. Move the data to exercises/data.",
            )
        tagged = node.tag.startswith("!")
        if tagged and node.tag not in TAGS:
            raise self._at(line, f'unknown tag "{node.tag}".{did_you_mean(node.tag, TAGS)}')
        value: Any
        if isinstance(node, yaml.ScalarNode):
            value = node.value if node.style or tagged else _plain(node.value)
            if not (node.style or tagged or names) and _DECIMAL_COMMA.fullmatch(node.value):
                raise self._decimal_comma(line, node.value)
        elif isinstance(node, yaml.SequenceNode):
            value = [self._build(item, depth + 1) for item in node.value]
            if _has_decimal_commas(node, value):
                raise self._decimal_comma(line, f"{node.value[0].value},{node.value[1].value}")
        else:
            value = self._mapping(node, depth, names)
        return Tagged(node.tag, value) if tagged else value

    def _mapping(self, node: yaml.Node, depth: int, names: bool) -> dict[Any, Any]:
        own: dict[Any, Any] = {}
        for (_, before), (after, nothing) in pairwise(node.value):  # As in {rate: 0,5}.
            split = isinstance(before, yaml.ScalarNode) and nothing.value == ""
            if split and _DECIMAL_COMMA.fullmatch(text := f"{before.value},{after.value}"):
                raise self._decimal_comma(after.start_mark.line + 1, text)
        for key_node, value_node in node.value:
            line = key_node.start_mark.line + 1
            if not isinstance(key_node, yaml.ScalarNode):
                raise self._at(line, "a key must be text or a number. Put quotes around it.")
            key = key_node.value if names else self._build(key_node, depth + 1)
            if key in own:
                fix = "Start each check with a dash." if key == "name" else "Remove one of them."
                raise self._at(line, f'"{key}" is given twice. {fix}')
            own[key] = self._build(value_node, depth + 1, names=names or key == "extensions")
        merged = own.pop("<<") if isinstance(own.get("<<"), dict) else {}
        return merged | own

    def _at(self, line: int, message: str) -> GraderError:
        return GraderError(f"{self.label}:{line}: {message}")

    def _decimal_comma(self, line: int, text: str) -> GraderError:
        fix = "Use a decimal point. If it is text, put quotes around it."
        return self._at(line, f"{text} has a comma in it. {fix}")

    def line(self, *path: Key) -> int:
        node, line = self._root, 1
        for step in path:
            if isinstance(node, yaml.SequenceNode) and isinstance(step, int):
                node = node.value[step]
                line = node.start_mark.line + 1
            elif isinstance(node, yaml.MappingNode):
                for key, value in node.value:
                    if key.value == str(step):
                        node, line = value, key.start_mark.line + 1
        return line

    def error(self, message: str, *path: Key) -> GraderError:
        return self._at(self.line(*path), message)

    def read(self, schema: type[T]) -> T:
        if isinstance(version := self.data.get("format"), int) and version > FORMAT:
            raise self.error(f"format {version} needs a newer mlgrader.", "format")
        return self.convert(self.data, schema)

    def convert(self, data: Any, schema: type[T], *path: Key) -> T:
        """The part of the file at `path`, as a `schema`."""
        try:
            return msgspec.convert(data, schema)
        except msgspec.ValidationError as error:
            raise self._explain(data, schema, str(error), path) from None

    def _explain(self, data: Any, form: Any, message: str, path: tuple[Key, ...]) -> GraderError:
        """Descends to the innermost faulty value, since msgspec does not name a dict's keys."""
        for key, inner_form in _parts(data, form):
            try:
                msgspec.convert(data[key], inner_form)
            except msgspec.ValidationError as error:
                return self._explain(data[key], inner_form, str(error), (*path, key))
        message = message.partition(" - at `")[0]
        if found := re.search(r"unknown field `(.*)`", message):
            known = [name for option in _options(form) for name in _fields(option)]
            fix = did_you_mean(found[1].lower(), known) or f" Use one of: {', '.join(known)}."
            if " " in found[1] and data.get(found[1], "") is None:  # As in {hint: No, not so}.
                fix = " Put quotes around text that holds a comma."
            return self.error(f'unknown key "{found[1]}".{fix}', *path, found[1])
        if found := re.search(r"missing required field `(.*)`", message):
            return self.error(f'the key "{found[1]}" is missing. Add it.', *path)
        name = next((f'"{step}"' for step in reversed(path) if isinstance(step, str)), "the file")
        return self.error(advice.for_value(name, data, message), *path)


def _has_decimal_commas(node: yaml.Node, items: list[Any]) -> bool:
    """As in [0,5, 1,25], where only every other comma has a space after it."""
    if len(items) < 4 or len(items) % 2 or any(type(item) is not int for item in items):
        return False
    tight = [b.start_mark.index - a.end_mark.index == 1 for a, b in pairwise(node.value)]
    return all(tight[::2]) and not any(tight[1::2])


def _plain(text: str) -> Any:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text) if advice.is_number(text) else text


def _options(form: Any) -> list[Any]:
    """The members of a union, without their annotations."""
    origin, args = typing.get_origin(form), typing.get_args(form)
    if origin is typing.Annotated:
        return _options(args[0])
    if origin in (typing.Union, types.UnionType):
        return [option for arg in args for option in _options(arg)]
    return [form]


def _fields(form: Any) -> dict[str, Any]:
    is_struct = typing.get_origin(form) is None and isinstance(form, type)
    if not (is_struct and issubclass(form, msgspec.Struct)):
        return {}
    return {field.encode_name: field.type for field in msgspec.structs.fields(form)}


def _parts(data: Any, form: Any) -> list[tuple[Any, Any]]:
    """Each key or index of `data`, with the type that its value should have."""
    for option in _options(form):
        origin, args = typing.get_origin(option), typing.get_args(option)
        if origin is list and isinstance(data, list):
            return [(index, args[0]) for index in range(len(data))]
        if origin is dict and isinstance(data, dict):
            return [(key, args[1]) for key in data]
        if (fields := _fields(option)) and isinstance(data, dict):
            return [(key, fields[key]) for key in data if key in fields]
    return []
