"""Where a declared generator's values come from. Each kind of source is named by its first field.

Every draw goes through `Draw` so that the choice 0 is the simplest, which is what shrinks a case.
"""

import math
import re
from collections.abc import Iterator
from statistics import NormalDist
from typing import Annotated, Any, ClassVar

from msgspec import Meta

from grader.course.keys.generator import LARGEST_SIZE
from grader.course.schema import Positive, Spec
from grader.values.draws import Draw

MOST_VALUES = 100_000

Count = Annotated[int, Meta(ge=0, le=MOST_VALUES)] | str
Length = Count | Annotated[list[Count], Meta(min_length=2, max_length=2)]
Places = Annotated[int, Meta(ge=0, le=12)]
Real = Annotated[float, Meta(ge=-1e15, le=1e15)]
Whole = Annotated[int, Meta(ge=-(10**15), le=10**15)]
Pair = Meta(min_length=2, max_length=2)
Inner = Annotated[Any, Meta(extra_json_schema={"$ref": "#/definitions/Source"})]

_ONE_IN = 12  # How often each end of a range is chosen outright.


class Discard(Exception):
    """These draws give no case."""


class Unfit(Exception):
    """A source cannot work as written. The arguments are the key at fault and the message."""


def reference_in(text: str) -> tuple[str, int]:
    """The name and the offset in `n` or `d + 1`."""
    found = re.fullmatch(r"(\w+) *([-+]) *([0-9]{1,9})", text)
    return (found[1], int(found[2] + found[3])) if found else (text, 0)


class Context:
    """The drawing of one case."""

    def __init__(self, rng: Draw, size: int) -> None:
        self.rng, self.size = rng, size
        self.values: dict[str, Any] = {}
        self._room = MOST_VALUES

    def spend(self, values: int) -> None:
        self._room -= values
        if self._room < 0:
            raise ValueError(f"a case may hold {MOST_VALUES:,} values. Make its lengths smaller")

    def number(self, written: Any) -> Any:
        if not isinstance(written, str):
            return written
        name, offset = reference_in(written)
        return self.values[name] + offset

    def ends(self, written: list[Any]) -> tuple[Any, Any]:
        low, high = map(self.number, written)
        if low > high:
            raise Discard
        return low, high

    def count(self, written: Any) -> int:
        """A length. A range is drawn from its low end, and from more of it as the size grows."""
        low, high = self.ends(written if isinstance(written, list) else [written, written])
        if not (isinstance(low, int) and isinstance(high, int) and low >= 0):
            raise ValueError(f"a length must be a whole number, but {written} is {low}")
        reach = math.ceil((high - low) * self.size / LARGEST_SIZE)
        return low + self.rng.randrange(reach + 1) if reach else low

    def edge(self, low: Any, high: Any) -> Any:
        """Now and then an end of the range, or zero, where solutions tend to slip."""
        edges = [low, high, *([0] if low < 0 < high else [])]
        choice = self.rng.randrange(_ONE_IN * 2) - (_ONE_IN * 2 - len(edges))
        return edges[choice] if choice >= 0 else None


class Source(Spec):
    nested: ClassVar[tuple[str, ...]] = ()  # The fields that hold other sources.
    numeric: ClassVar[tuple[str, ...]] = ()  # The fields in which text names a number.

    def draw(self, context: Context) -> Any:
        raise NotImplementedError

    def vet(self) -> None:
        """Raises Unfit."""

    def ranges(self) -> Iterator[tuple[str, list[Any]]]:
        for field in self.numeric:
            if isinstance(value := getattr(self, field), list):
                yield field, value


class Constant(Source):
    constant: Any

    def draw(self, context: Context) -> Any:
        return self.constant


class Integer(Source):
    integer: Annotated[list[Whole | str], Pair]
    numeric = ("integer",)

    def draw(self, context: Context) -> int:
        low, high = context.ends(self.integer)
        if (edge := context.edge(low, high)) is not None:
            return int(edge)
        nearest = min(max(0, low), high)
        reach = max(3, math.ceil((high - low) * context.size / LARGEST_SIZE))
        return int(context.rng.number(max(low, nearest - reach), min(high, nearest + reach), 0))


class Number(Source):
    number: Annotated[list[Real | str], Pair]
    places: Places | None = None
    numeric = ("number",)

    def draw(self, context: Context) -> float:
        low, high = context.ends(self.number)
        if low == high:
            return float(low)
        places = self.places
        if places is None:  # Ten steps or more across the range, and a hundred in larger cases.
            places = max(1, math.ceil(1 - math.log10(high - low))) + (context.size > 3)
            if (edge := context.edge(low, high)) is not None:
                return float(edge)
        return context.rng.number(low, high, places)


def _quantile(rng: Draw) -> float:
    """Strictly between 0 and 1, shrinking to the median."""
    return 0.5 + rng.number(-0.49999, 0.49999, 5)


def _rounded(value: float, scale: float, places: int | None) -> float:
    return round(value, 2 - math.floor(math.log10(scale)) if places is None else places) + 0.0


class Normal(Source):
    normal: Annotated[list[Real], Pair]
    places: Places | None = None

    def vet(self) -> None:
        if self.normal[1] <= 0:
            raise Unfit("normal", "write [mean, standard deviation], the second above 0.")

    def draw(self, context: Context) -> float:
        value = NormalDist(*self.normal).inv_cdf(_quantile(context.rng))
        return _rounded(value, self.normal[1], self.places)


class Exponential(Source):
    exponential: Positive
    places: Places | None = None

    def draw(self, context: Context) -> float:
        value = -self.exponential * math.log(_quantile(context.rng))
        return _rounded(value, self.exponential, self.places)


class LogUniform(Source):
    log_uniform: Annotated[list[Annotated[float, Meta(ge=1e-300, le=1e300)]], Pair]
    numeric = ("log_uniform",)

    def draw(self, context: Context) -> float:
        low, high = self.log_uniform
        value = math.exp(math.log(low) + (math.log(high) - math.log(low)) * context.rng.random())
        return min(max(float(f"{value:.2g}"), low), high)


class Choice(Source):
    choice: Annotated[list[Any], Meta(min_length=1)]
    weights: list[Positive] | None = None

    def vet(self) -> None:
        if self.weights is not None and len(self.weights) != len(self.choice):
            raise Unfit("weights", f"give one weight for each of the {len(self.choice)} choices.")

    def draw(self, context: Context) -> Any:
        if self.weights:
            return context.rng.choices(self.choice, self.weights)[0]
        return context.rng.choice(self.choice)


class OneOf(Source):
    one_of: Annotated[list[Inner], Meta(min_length=1)]
    nested = ("one_of",)

    def draw(self, context: Context) -> Any:
        return context.rng.choice(self.one_of).draw(context)


class Characters(Source):
    text: Length
    alphabet: Annotated[str, Meta(min_length=1)] = "abcde"
    words: Annotated[list[str], Meta(min_length=1)] | None = None
    numeric = ("text",)

    def draw(self, context: Context) -> str:
        context.spend(length := context.count(self.text))
        pieces = [context.rng.choice(self.words or self.alphabet) for _ in range(length)]
        return (" " if self.words else "").join(pieces)
