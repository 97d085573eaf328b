"""Sources of values that hold other values."""

import builtins
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any, Literal

import numpy as np
from msgspec import Meta, field

from grader.course.declarative.sources import (
    Characters,
    Context,
    Count,
    Discard,
    Inner,
    Length,
    Number,
    Source,
    Unfit,
)

Form = Literal["list", "array"]
Classes = Count | Annotated[list[str | int | bool], Meta(min_length=1)]

_TRIES_FOR_A_NEW_ITEM = 20


def _small_number() -> Source:
    return Number(number=[-5, 5])


def items(context: Context, source: Source, length: int, distinct: bool = False) -> list[Any]:
    context.spend(length)
    if not distinct:
        return [source.draw(context) for _ in range(length)]
    found: dict[str, Any] = {}
    for _ in range(length * _TRIES_FOR_A_NEW_ITEM):
        if len(found) < length:
            item = source.draw(context)
            found[repr(item)] = item
    if len(found) < length:
        raise Discard
    return list(found.values())


class List(Source):
    list: Length
    of: Inner = field(default_factory=_small_number)
    distinct: bool = False
    sorted: bool = False
    nested = ("of",)
    numeric = ("list",)

    def draw(self, context: Context) -> Any:
        drawn = items(context, self.of, context.count(self.list), self.distinct)
        return sorted(drawn) if self.sorted else drawn


class Set(Source):
    set: Length
    of: Inner = field(default_factory=_small_number)
    nested = ("of",)
    numeric = ("set",)

    def draw(self, context: Context) -> Any:
        return set(items(context, self.of, context.count(self.set), distinct=True))


class Tuple(Source):
    tuple: list[Inner] | Count
    of: Inner = field(default_factory=_small_number)
    nested = ("tuple", "of")
    numeric = ("tuple",)

    def draw(self, context: Context) -> Any:
        if isinstance(self.tuple, list):
            return tuple(source.draw(context) for source in self.tuple)
        return tuple(items(context, self.of, context.count(self.tuple)))


class Dict(Source):
    dict: builtins.dict[str | int, Inner] | Length
    keys: Inner = field(default_factory=lambda: Characters(text=[1, 2]))
    of: Inner = field(default_factory=_small_number)
    nested = ("dict", "keys", "of")
    numeric = ("dict",)

    def draw(self, context: Context) -> Any:
        if isinstance(self.dict, dict):
            return {key: source.draw(context) for key, source in self.dict.items()}
        keys = items(context, self.keys, context.count(self.dict), distinct=True)
        return dict(zip(keys, items(context, self.of, len(keys))))


class Array(Source):
    array: Annotated[list[Length], Meta(max_length=8)]
    of: Inner = field(default_factory=_small_number)
    distinct: bool = False
    nested = ("of",)
    numeric = ("array",)

    def ranges(self) -> Iterator[tuple[str, list[Any]]]:
        return (("array", length) for length in self.array if isinstance(length, list))

    def draw(self, context: Context) -> np.ndarray:
        shape = [context.count(length) for length in self.array]
        drawn = np.array(items(context, self.of, math.prod(shape), self.distinct))
        return drawn.reshape([*shape, *drawn.shape[1:]])


class Probabilities(Source):
    probabilities: Length
    zeros: bool = False
    form: Form = field(default="list", name="as")
    numeric = ("probabilities",)

    def draw(self, context: Context) -> Any:
        """Whole shares of a power of ten, so that they are short and sum to 1."""
        context.spend(length := context.count(self.probabilities))
        if not length:
            raise Discard
        total = 10 ** (len(str(length)) + (context.size > 3))
        used = context.rng.randint(1, length) if self.zeros and context.rng.randrange(2) else length
        cuts = sorted(context.rng.sample(range(1, total), used - 1))
        shares = [(high - low) / total for low, high in pairwise([0, *cuts, total])]
        for _ in range(length - used):
            shares.insert(context.rng.randrange(len(shares) + 1), 0.0)
        return np.array(shares) if self.form == "array" else shares


def class_names(context: Context, classes: Any) -> list[Any]:
    return classes if isinstance(classes, list) else list(range(context.count(classes)))


def every_class(context: Context, names: list[Any], length: int) -> list[Any]:
    """Labels in which each class appears, as far as there is room."""
    context.spend(length)
    labels = names[:length] + [context.rng.choice(names) for _ in range(length - len(names))]
    context.rng.shuffle(labels)
    return labels


class Labels(Source):
    labels: Length
    classes: Classes = 2
    form: Form = field(default="array", name="as")
    numeric = ("labels", "classes")

    def ranges(self) -> Iterator[tuple[str, list[Any]]]:
        return (pair for pair in super().ranges() if pair[0] != "classes")

    def vet(self) -> None:
        if self.classes == 0:
            raise Unfit("classes", "there must be at least one class.")

    def draw(self, context: Context) -> Any:
        labels = every_class(
            context, class_names(context, self.classes), context.count(self.labels)
        )
        return np.array(labels) if self.form == "array" else labels


class Frame(Source):
    frame: Length
    columns: Annotated[dict[str, Inner], Meta(min_length=1)]
    nested = ("columns",)
    numeric = ("frame",)

    def draw(self, context: Context) -> Any:
        import pandas as pd

        rows = context.count(self.frame)
        return pd.DataFrame({name: items(context, of, rows) for name, of in self.columns.items()})


class Series(Source):
    series: Length
    of: Inner = field(default_factory=_small_number)
    nested = ("of",)
    numeric = ("series",)

    def draw(self, context: Context) -> Any:
        import pandas as pd

        return pd.Series(items(context, self.of, context.count(self.series)))
