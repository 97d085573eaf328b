"""From a parameter's type to the `generate:` sources that are worth trying for it."""

import collections.abc as abc
import inspect
import re
import types
import typing
from dataclasses import dataclass
from typing import Any

import numpy as np

from grader.instructor.scaffold import guesses
from grader.instructor.scaffold.guesses import Clues, Options
from grader.values.forms import is_pandas
from grader.values.function import Function

EMPTY = inspect.Parameter.empty
Shape = tuple[Any, ...]

_LAYERS: dict[Any, str] = {list: "list", set: "set", frozenset: "set", abc.Set: "set"}
_LAYERS |= dict.fromkeys((abc.Sequence, abc.Iterable, abc.Collection, abc.MutableSequence), "list")
_MATRICES = "matrix|points|data|features|cent(?:er|re|roid)s|queries|rows|cov|covariance|image"
_FUNCTIONS = {
    1: ["lambda x: x * x", "lambda x: 2 * x + 1", "lambda x: x**3 - x", "lambda x: np.sin(x)"],
    2: ["lambda a, b: abs(a - b)", "lambda a, b: (a - b) ** 2", "lambda a, b: a * b"],
}


class Unknown(Exception):
    """No source can be guessed. The text says why."""


@dataclass
class Input:
    name: str
    layers: list[str]  # The containers around its values, outermost first.
    shapes: list[Shape]
    values: Options

    def source(self, shape: Shape, value: Any) -> Any:
        open_kinds = [k for k, v in value.items() if v is None] if isinstance(value, dict) else []
        if open_kinds and shape:  # It is a whole vector, and takes the last length.
            value, shape = value | {open_kinds[0]: shape[-1]}, shape[:-1]
            form = "array" if self.layers[-1] == "array" else "list"
            if open_kinds[0] != "text" and form != ("array" if "labels" in value else "list"):
                value["as"] = form
        if self.layers == ["array"]:
            return {"array": list(shape), "of": value} if shape else value
        for layer, length in reversed(list(zip(self.layers, shape))):
            value = value if layer == "text" else {layer: length, "of": value}
        return value


def hint_of(value: Any) -> Any:
    """The type hint that an example's value suggests."""
    if isinstance(value, (list, tuple, set)):
        inner = _common([hint_of(item) for item in value])
        if isinstance(value, tuple):
            return types.GenericAlias(tuple, tuple(map(hint_of, value)))
        return types.GenericAlias(type(value), (inner,))
    if isinstance(value, dict):
        keys, items = (_common(list(map(hint_of, part))) for part in (value, value.values()))
        return types.GenericAlias(dict, (keys, items))
    return abc.Callable if isinstance(value, Function) else type(value)


def _common(hints: list[Any]) -> Any:
    return float if float in hints or not hints else hints[0]


def _simplest(hint: Any) -> Any:
    origin, args = typing.get_origin(hint), typing.get_args(hint)
    if isinstance(hint, typing.TypeVar):
        return _simplest(next(filter(None, [hint.__bound__, *hint.__constraints__, int])))
    if origin is typing.Annotated:
        return _simplest(args[0])
    if origin in (typing.Union, types.UnionType) and "_SupportsArray" not in str(hint):
        options = [arg for arg in args if arg is not type(None)]
        return _simplest(float if float in options and int in options else options[0])
    return hint


def _is_array(hint: Any) -> bool:
    if (typing.get_origin(hint) or hint) is np.ndarray:
        return True
    named = re.match(r"[\w.]*(NDArray|ArrayLike)", str(hint))
    return bool(named) or "_SupportsArray" in str(hint)


def _peeled(hint: Any, clues: Clues) -> tuple[list[str], Any]:
    """The containers, and what is inside them."""
    hint = _simplest(hint)
    origin, args = typing.get_origin(hint) or hint, typing.get_args(hint)
    if _is_array(hint):
        declared = re.search(r"dtype\[numpy\.(u?int|bool|float)", str(hint))
        kind = declared[1] if declared and "_SupportsArray" not in str(hint) else ""
        return ["array"], {"int": int, "uint": int, "bool": bool}.get(kind, float)
    if getattr(origin, "__name__", "") == "Series":
        return ["series"], float
    if origin in _LAYERS or origin is tuple and (not args or args[-1] is ...):
        seen = [hint_of(item) for value in clues.seen for item in value] if not args else []
        layers, leaf = _peeled(args[0] if args else _common(seen), clues._replace(seen=[]))
        return [_LAYERS.get(origin, "tuple"), *layers], leaf
    return [], hint


def _leaf(hint: Any, clues: Clues, inside: bool) -> Options:
    origin, args = typing.get_origin(hint) or hint, typing.get_args(hint)
    if origin is bool:
        return Options([{"choice": [False, True]}])
    if origin is typing.Literal:
        return Options([{"choice": list(args)}])
    if origin is int:
        return guesses.whole_numbers(clues, inside)
    if origin is float or origin is np.float64:
        return guesses.reals(clues)
    if origin is str or inside and origin in (Any, object, abc.Hashable):
        return guesses.texts(clues, inside)
    if origin is tuple:
        return _together([_part(arg, clues) for arg in args], lambda parts: {"tuple": parts})
    if origin in (dict, abc.Mapping, abc.MutableMapping):
        return _dicts(args or typing.get_args(hint_of((clues.seen or [{"a": 0.0}])[0])), clues)
    if origin is abc.Callable:
        count = len(args[0]) if args and isinstance(args[0], list) else 1
        if count in _FUNCTIONS:
            return Options([{"choice": list(map(Function, _FUNCTIONS[count]))}])
    if clues.seen and is_pandas(frame := clues.seen[0], "DataFrame"):
        columns = {name: frame[name].tolist() for name in frame.columns}
        parts = [_part(hint_of(v[0]), clues._replace(name=n, seen=v)) for n, v in columns.items()]
        return _together(parts, lambda of: {"frame": [3, 8], "columns": dict(zip(columns, of))})
    if getattr(hint, "__name__", "") == "DataFrame":
        raise Unknown("is a DataFrame, whose columns only a doctest could show")
    raise Unknown(f"is a {getattr(hint, '__name__', hint)}, which is not plain data")


def _part(hint: Any, clues: Clues) -> Options:
    """Something inside a tuple, a dict or a frame."""
    layers, leaf = _peeled(hint, clues._replace(seen=[]))
    shape = (3,) * len(layers)
    part = Input(clues.name, layers, [shape], _leaf(leaf, clues, inside=True))
    return Options(*([part.source(shape, value) for value in values] for values in part.values))


def _together(parts: list[Options], combine: Any) -> Options:
    def steps(lists: list[list[Any]]) -> list[Any]:
        longest = max(map(len, lists), default=0)
        return [combine([o[min(i, len(o) - 1)] for o in lists]) for i in range(longest)]

    safe = steps([part.safe for part in parts])
    return Options(safe, steps([part.wide or part.safe[:1] for part in parts]))


def _dicts(hints: tuple[Any, ...], clues: Clues) -> Options:
    """With any keys, or else with the same keys every time."""
    keys = {"integer": [0, 9]} if hints[0] is int else {"choice": list("abcdef")}
    example = next((v for seen in clues.seen for v in _dicts_in(seen)), {})
    looked_up = re.findall(r"""\w\[["'](\w+)["']\]""", clues.text)
    fixed = list(dict.fromkeys(example or looked_up or ([0, 1, 2] if hints[0] is int else "abc")))
    own = [
        clues._replace(name=str(key), seen=[example[key]] * (key in example)) if example else clues
        for key in fixed
    ]
    kinds = [hint_of(example[key]) if example and hints[1] is Any else hints[1] for key in fixed]
    parts = [_part(kind, clue) for kind, clue in zip(kinds, own)]
    records = _together(parts, lambda of: {"dict": dict(zip(fixed, of))})
    if looked_up:
        return records
    free = _together(
        [_part(hints[1], clues)], lambda of: {"dict": [1, 5], "keys": keys, "of": of[0]}
    )
    mixed = [option for pair in zip(free.safe, records.safe) for option in pair]
    return Options(mixed, free.wide + records.wide)


def _dicts_in(value: Any) -> list[dict[Any, Any]]:
    if isinstance(value, dict):
        return [value]
    return [found for item in value for found in _dicts_in(item)] if type(value) is list else []


def _shapes(depth: int, clues: Clues, is_new: bool) -> list[Shape]:
    """Shared lengths come first: code that runs on unequal ones may not be meant to."""
    n, d, m = clues.lengths
    if depth == 1:
        across: list[Shape] = [(d,), (f"{d} + 1",)]
        first: list[Shape] = across if clues.named("w|weights|theta|beta|coef|query") else []
        return list(dict.fromkeys([*first, *[(m,)] * is_new, (n,), *across, (m,), (3,), (2,)]))
    if depth == 2:
        first = [(m, d)] * (is_new or clues.named("cent(?:er|re|roid)s|queries|test|new"))
        first += [(d, m)] * clues.named("w|weights")
        rest = [(n, d), (d, m), (m, d), (d, d), (n, n), (m, n), (f"{d} + 1", m), (n, 2), (n, 3)]
        return list(dict.fromkeys([*first, *rest]))
    return [(n, d, m, *[2] * depth)[:depth]]


def _array_depths(clues: Clues) -> list[int]:
    if clues.seen:
        return [max(1, int(np.ndim(clues.seen[0])))]
    capital = re.fullmatch(r"[A-Z]\d?(_\w+)?", clues.name)
    return [2, 1] if capital or clues.named(_MATRICES) else [1, 2]


def input_for(hint: Any, default: Any, clues: Clues, is_new: bool = False) -> Input:
    """`is_new` marks a length of its own, as of the rows that a fitted model is asked about."""
    if hint in (EMPTY, Any, object):
        known = clues.seen or ([] if default in (EMPTY, None) else [default])
        if not known:
            raise Unknown("has no type hint, and no doctest, docstring or call shows what it is")
        hint = _common([hint_of(value) for value in known])
        if hint is int and clues.named(guesses.PENALTY):  # Examples tend to use 0 and 1.
            hint = float
    layers, leaf = _peeled(hint, clues)
    if not layers and (usual := _near(default, leaf, clues)):
        return Input(clues.name, [], [()], usual)
    values = _leaf(leaf, clues, inside=bool(layers))
    if leaf is str and not layers and not clues.words:
        layers = ["text"]
    depths = _array_depths(clues) if layers == ["array"] else [len(layers)]
    if layers and layers[-1] in ("array", "list") and leaf in (int, float):
        values = _whole_vectors(values, clues, leaf is int, depths[0] == 1)
    shapes = [s for depth in depths for s in (_shapes(depth, clues, is_new) if depth else [()])]
    if layers == ["set"]:
        return Input(clues.name, layers, [([1, 3],), *shapes], values)
    if len(depths) > 1:  # The other depth's likeliest shape is not left to the very end.
        shapes.insert(2, _shapes(depths[1], clues, is_new)[0])
    return Input(clues.name, layers, list(dict.fromkeys(shapes)), values)


def _whole_vectors(values: Options, clues: Clues, whole: bool, flat: bool) -> Options:
    shares = {"probabilities": None}
    if flat and (labels := guesses.labels(clues, whole)):
        return Options(labels + values.safe)
    if whole:
        return values
    if guesses.sums_to_one(clues):
        return Options([shares, *values.safe], [shares | {"zeros": True}])
    indices = [{"labels": None, "classes": 2}] * flat
    return Options([values.safe[0], *indices, shares, *values.safe[1:]], values.wide)


def _near(default: Any, leaf: Any, clues: Clues) -> Options | None:
    """A default shows the scale of a number, and is the one text known to be accepted."""
    if (
        default is EMPTY
        or leaf not in (int, float, str)
        or not isinstance(default, (int, float, str))
    ):
        return None
    if isinstance(default, str):
        return Options([{"choice": list(dict.fromkeys([default, *clues.words]))}, default])
    if clues.named("tol|tolerance|eps|seed|state|axis") or 0 < abs(default) < 1e-4:
        return Options([default])
    if leaf is int and abs(default) < 10:
        return None
    others = [default // 2, default // 5] if leaf is int else [default / 2, default * 2 or 0.5]
    return Options([{"choice": list(dict.fromkeys([default, *others]))}, default])
