"""The types and shapes of a function's arguments, read from the prose of its docstring."""

import ast
import re
import textwrap
from typing import Any

import numpy as np

from grader.instructor.scaffold.sketches import (
    Dimension,
    Ranges,
    Sketch,
    arrays,
    in_step,
    indices_below,
)

# How the common styles begin an argument: `- x: ...`, `x -- ...`, `x (int): ...`, `:param x: ...`.
_ENTRY = re.compile(
    r"(?P<indent>\s*)(?:[-*] +|[:@](?:param|type) +|(?:Inputs?|Args|Arguments|Parameters): +)?"
    r"[`'\"]?(?P<names>\w+(?:, *\w+)*)[`'\"]?(?P<text> *(?:\(.*|:.*|--.*|- .*|=.*|is .*))"
)
_HOLDER = re.compile(
    r"\b(tuple|dict)(?:ionary)?\b", re.IGNORECASE
)  # Its parts are listed under it.
_OUTPUTS = re.compile(r"\s*(?:[:@]?(?:returns?|outputs?|yields?|examples?)\b|>>>)", re.IGNORECASE)
_LENGTH = r"(?:[A-Za-z_][\w]*(?: ?[+-] ?\d+)?|\d+)"
_SHAPES = [  # Each finds the lengths, most explicit first.
    r"(?:shape|size|dimensions?|dims?)\W{0,4}?(?:of |is )?[(\[]([^()\[\]]+)[)\]]",
    rf"[(\[]({_LENGTH} *,(?: *{_LENGTH} *,?)*)[)\]]",
    r"\b((?:[A-Za-z]|\d+)(?:(?: ?[x×] ?|[- ]by[- ])(?:[A-Za-z]|\d+))+)\b(?<![a-z]{3})",
    r"\b(\w+(?: [x×] \w+)+)\b",
    r"(?:length|size|shape)[ -]([A-Za-z]|\d+|n_\w+)\b",
    r"\b([A-Z])-dim",
]
_TYPES: list[tuple[str, Any]] = [
    (r"\bbool(?:ean)?\b", bool),
    (r"\b(?:str|string)\b", str),
    (r"\b(?:scalar|float)\b", float),
    (r"array|matrix|vector|any (?:shape|size)", np.ndarray),
    (r"\blist of (?:int|ind)", list[int]),
    (r"\blist\b", list[float]),
    (r"\bint(?:eger)?\b|number of|\bdegree\b|\bindex\b", int),
    (r"rate|strength|regulari[sz]|step ?size|threshold|\breal\b|probability|coefficient", float),
]


def sketch_from_docstrings(function: ast.FunctionDef, others: list[ast.stmt]) -> Sketch:
    """What a function's docstring says of each parameter. Those left unclear are left out.

    If it names none, as in "The inputs are those of f", it is that of another function with the
    same parameters.
    """
    parameters = _parameters(function)
    alike = [
        node
        for node in [function, *others]
        if isinstance(node, ast.FunctionDef) and _parameters(node) == parameters
    ]
    described = (_entries(ast.get_docstring(node) or "", parameters) for node in alike)
    reader, entries = _Reader(parameters), next(filter(None, described), {})
    for text in entries.values():  # First all the dimensions, since labels may index any of them.
        for line in text.splitlines():
            reader.shapes(line)
    for name, text in entries.items():
        if sources := reader.sources(name, text):
            reader.sketch.sources[name] = sources
        elif hint := _type(text):
            reader.sketch.hints[name] = hint
    return reader.sketch


def _parameters(function: ast.FunctionDef) -> list[str]:
    return [argument.arg for argument in [*function.args.posonlyargs, *function.args.args]]


def _entries(docstring: str, names: list[str] | None) -> dict[str, str]:
    """The text about each of `names` (or any name), with the lines that are indented under it."""
    entries: dict[str, str] = {}
    current: list[str] = []
    indent = 0
    for line in docstring.splitlines():
        if _OUTPUTS.match(line) and entries:
            break
        found = _ENTRY.fullmatch(line)
        named = re.split(", *", found["names"]) if found else []
        is_inside = bool(current) and len(line) - len(line.lstrip()) > indent
        is_part = is_inside and bool(_HOLDER.search(entries[current[0]]))
        if (
            found
            and not is_part
            and (set(named) <= set(names) if names is not None else not is_inside)
        ):
            current, indent, line = named, len(found["indent"]), found["text"]
        elif not is_inside:
            current = []
        for name in current:
            entries[name] = f"{entries[name]}\n{line}" if name in entries else line
    return entries


def _type(text: str) -> Any:
    """The type that the text names first."""
    found = [(m.start(), hint) for words, hint in _TYPES if (m := re.search(words, text, re.I))]
    hint = min(found, key=lambda pair: pair[0])[1] if found else None
    is_count = hint is float and re.search(r"number of|\bint(?:eger)?\b", text, re.IGNORECASE)
    return int if is_count else hint


def _scalars(name: str, text: str) -> list[Any]:
    """Sources for a word or a number inside a tuple or a dict, if the text says which it is."""
    if words := re.findall(r"['\"](\w+)['\"]", text):
        return [{"choice": words}, {"constant": words[0]}]
    hint = int if re.search(r"height|width|distance|size", text) else _type(text)
    if hint is int:
        return [{"integer": [1, 2]}, {"constant": 1}]
    is_real = hint is float or re.search(r"constant|parameter", text, re.IGNORECASE)
    return [{"number": [0.05, 0.95]}] if is_real and name != "seed" else []


class _Reader:
    def __init__(self, parameters: list[str]) -> None:
        self.sketch, self.parameters = Sketch(), parameters

    def sources(self, name: str, text: str) -> list[Any]:
        """Those for an array, a tuple or dict, or a number that is one of the dimensions."""
        first, _, rest = text.partition("\n")
        if holder := _HOLDER.search(first):
            entries = _entries(textwrap.dedent(rest), None)
            parts = {
                key: self.sources(key, about) or _scalars(key, about)
                for key, about in entries.items()
            }
            if holder[1].lower() == "tuple":
                steps = in_step(list(parts.values())) if parts and all(parts.values()) else []
                return [{"tuple": step} for step in steps]
            known = {key: sources for key, sources in parts.items() if sources}  # Often optional.
            return [{"dict": dict(zip(known, step))} for step in in_step([*known.values()]) if step]
        text = " ".join(text.split())
        if not (shapes := self.shapes(text)):
            is_length = self.free(name) in self.sketch.dimensions
            return [{"integer": [self.free(name)] * 2}] if is_length else []
        if re.search(r"\bsums? (?:up )?to (?:1|one)", text):
            *rows, last = shapes[0]
            shares = {"probabilities": last, "as": "array"}
            return arrays([rows], [shares]) if rows else [shares]
        return arrays(shapes, self.items(text, shapes[0]))

    def shapes(self, text: str) -> list[list[Dimension]]:
        found = next(filter(None, (re.search(form, text, re.IGNORECASE) for form in _SHAPES)), None)
        if not found or re.match(r"\W*(?:int|float|scalar|bool|str)\b(?!.{0,12}array)", text):
            return []
        marks = "," if "," in found[1] else r" ?[x×] ?|[- ]by[- ]"
        lengths = [part.strip() for part in re.split(marks, found[1]) if part.strip()]
        if not re.search(r"\.\.\.|…|, ?\*", found[1]):
            return [list(map(self.dimension, lengths))]
        rows = self.dimension(lengths[0])  # As in (N, d_1, ..., d_k), where one more will do.
        others = [name for name in self.sketch.dimensions if name != rows]
        return [[rows, other] for other in others] or [[rows, 3]]

    def dimension(self, written: str) -> Dimension:
        if written.isdigit():
            return int(written)
        found = re.fullmatch(r"(.+?) ?([+-]) ?(\d+)", written)
        name = self.free(re.sub(r"\W+", "_", found[1] if found else written).strip("_") or "n")
        self.sketch.dimensions.setdefault(name, _ranges(name))
        return f"{name} {found[2]} {found[3]}" if found else name

    def free(self, name: str) -> str:
        """A dimension may not share its name with an argument."""
        return f"{name}_" if name in self.parameters else name

    def items(self, text: str, shape: list[Dimension]) -> list[Any] | None:
        """What an array holds, or None for reals."""
        if bound := re.search(r"0 ?(?:<=|≤) ?\S+ ?< ?([A-Za-z]\w*)|0\W+(?:to )?(\w+) ?- ?1", text):
            return indices_below([str(self.dimension(bound[1] or bound[2]))])
        if re.search(r"-1\W+(?:or |and )?\+?1\b|\b1\W+(?:or |and )?-1|±1|\+/-1", text):
            return [{"choice": [-1, 1]}]
        if re.search(r"probabilit", text, re.IGNORECASE):
            return [{"number": [0.05, 0.95]}]
        if re.search(r"\b0(?: or |/| and | if .*)1\b|\{0, ?1\}|\bbinary\b", text, re.IGNORECASE):
            return [{"choice": [0, 1]}]
        if re.search(r"\bbool", text, re.IGNORECASE):
            return [{"choice": [False, True]}]
        if re.search(r"\b(?:labels?|int(?:eger)?s?|indices|assignments?)\b", text, re.IGNORECASE):
            others = [name for name in self.sketch.dimensions if name not in shape]
            classes = [name for name in others if _is_classes(name)]
            return [*indices_below(classes), {"choice": [0, 1]}, *indices_below(others)]
        return None


def _is_classes(name: str) -> bool:
    return bool(re.fullmatch(r"[CK]_?|.*(?:class|cluster|label).*", name, re.IGNORECASE))


def _ranges(name: str) -> Ranges:
    """Rows outnumber columns, and an image is larger than a filter, until shown not to matter."""
    if re.fullmatch(r"[NM]_?|.*(?:sample|example|batch|rows|train|points).*", name, re.IGNORECASE):
        return [5, 8], [1, 8], [2, 8], [4, 8]
    if re.fullmatch(r"[HW]_?|height|width", name, re.IGNORECASE):
        return [4, 5], [2, 5]
    return ([2, 4],) if _is_classes(name) else ([2, 3], [1, 4], [2, 4])
