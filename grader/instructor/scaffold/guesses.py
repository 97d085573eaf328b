"""Plausible values for one number, label or piece of text, from its name and its examples.

Code often runs well outside the domain that its author meant. So a name or an example that
suggests a domain is believed, and probing only chooses within it.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from grader.values.forms import sequence


class Options(NamedTuple):
    safe: list[Any]  # In the order to try them.
    wide: list[Any] = []  # What may replace them once one works, widest first.


class Clues(NamedTuple):
    name: str
    seen: list[Any]  # Its values in the examples.
    text: str  # The source of the whole definition.
    words: list[str]  # Text that the source compares it with.
    lengths: list[str]  # The names of the dimensions, if any argument is a sequence.

    def named(self, pattern: str) -> bool:
        return re.search(rf"(?:^|_)(?:{pattern})\d?(?:_|$)", self.name, re.IGNORECASE) is not None

    def says(self, pattern: str) -> bool:
        return re.search(pattern, self.text, re.IGNORECASE) is not None

    def leaves(self, *kinds: type) -> list[Any]:
        return [leaf for leaf in _leaves(self.seen) if isinstance(leaf, kinds)]

    def within(self, low: float, high: float) -> bool:
        return all(low <= leaf <= high for leaf in self.leaves(int, float))


def _leaves(value: Any) -> Iterator[Any]:
    parts = list(value.values()) if isinstance(value, dict) else sequence(value, unordered=True)
    if parts is None:
        yield value
    for part in parts or ():
        yield from _leaves(part)


def _numbers(*ranges: tuple[float, float]) -> list[Any]:
    return [{"number": list(ends)} for ends in ranges]


def _integers(*ranges: tuple[Any, Any]) -> list[Any]:
    return [{"integer": list(ends)} for ends in ranges]


_UNIT, _ABOVE_ONE, _POSITIVE, _ANY = (0.05, 0.95), (1.1, 5), (0.1, 5), (-5, 5)
_WORDS = ["the", "cat", "sat", "on", "mat", "The", "dog"]
_PROBABILITY = "p|q|probs?|probability|probabilities|fraction|ratio|epsilon|delta|gamma|momentum"
PENALTY = "lam|lambda|reg"
_MAGNITUDE = f"sigma|std|variance|var|temperature|scale|{PENALTY}|alpha|radius|bandwidth|counts?"


def _around_examples(clues: Clues, usual: float) -> list[tuple[int, int]]:
    """A range, if the examples are far larger than those that would be tried."""
    seen = clues.leaves(int, float)
    if not seen or not usual < (most := max(map(abs, seen))) < 1e12:
        return []
    return [(-round(2 * most) if min(seen) < 0 else int(min(seen) // 2), round(2 * most))]


def reals(clues: Clues) -> Options:
    rest = _numbers(_UNIT, _ABOVE_ONE, _ANY, (-5, -0.1), (10, 100))
    if clues.named("lr|eta|learning_rate|step_size"):
        return Options(_numbers((0.001, 0.01)), _numbers((0.05, 0.5), (0.01, 0.1)))
    if clues.named(f"{_PROBABILITY}|precision|recall|prior|rate") and clues.within(0, 1):
        return Options(rest, _numbers((0, 1)))
    if clues.named("p|order") and clues.within(1, np.inf):
        return Options(_numbers((1, 4)) + rest)
    if clues.named(_MAGNITUDE) and clues.within(0, np.inf):
        return Options(rest, _numbers(_POSITIVE, (0.5, 2)))
    if large := _around_examples(clues, 10):
        return Options(_numbers(*large) + rest)
    return Options(rest, _numbers(_ANY, (0, 5), _POSITIVE, (-2, 2), (-1, 1), (0, 1), (1, 5)))


def whole_numbers(clues: Clues, inside: bool) -> Options:
    rest = _integers((1, 6), (0, 1), (2, 3), (7, 20), (-6, -1))
    if large := _around_examples(clues, 20):
        return Options(_integers(*large) + rest)
    if inside or not clues.lengths:
        signed = not clues.within(0, np.inf) or clues.named("a|b|x|y|xs|values|numbers|items")
        wide = _integers(*[(-9, 9)] * signed, (0, 12), (1, 12), (2, 12))
        return Options(rest, [] if clues.named("classes|order|degree") else wide)
    n, d, _ = clues.lengths
    if clues.named("classes"):
        return Options(_integers((3, 4)) + rest)
    if clues.named("axis"):
        return Options(_integers((0, 1), (0, 0)))
    if clues.named("steps|epochs|iterations|iters?"):
        return Options(_integers((1, 20), (1, 4)))
    bounded = _integers((1, n), (1, d), (0, f"{n} - 1"), (0, f"{d} - 1"))
    if clues.named("i|j|index|idx|position|row|column|feature"):
        return Options(bounded[2:] + rest)
    if clues.named("k|window|size|folds|components"):
        return Options([*bounded, *_integers((2, n)), *rest])
    return Options(rest + bounded)


def labels(clues: Clues, whole: bool) -> list[Any]:
    """Class labels, if that is what a vector seems to hold."""
    seen = set(clues.leaves(int, float))
    if not clues.named("y|labels?|targets?|classes|truth|actual|predicted|predictions"):
        return []
    if clues.named("pred|predicted|predictions|hat|prob|score") and not whole:
        if not (clues.says("accuracy|precision|recall|confusion") and seen <= {0, 1, 2}):
            return []
    elif not seen <= set(range(-1, 6)):
        return []
    about = r"classif|label|\bclasses|logistic|softmax|perceptron|entropy|accuracy|hinge|recall"
    if not (whole or clues.says(about)):
        return []
    kinds: list[Any] = [2, 3, [-1, 1]]
    if -1 in seen or not seen and clues.says(r"hinge|\+1|±1"):
        kinds = [[-1, 1], 2]
    elif max(seen, default=0) > 1 or clues.says(r"softmax|classes|unique|bincount|one.hot"):
        kinds = [3, 2]
    return [{"labels": None, "classes": classes} for classes in kinds]


def sums_to_one(clues: Clues) -> bool:
    """Whether a vector seems to be a distribution."""
    if clues.seen:
        vectors = [list(_leaves(value)) for value in clues.seen]
        numeric = all(isinstance(leaf, (int, float)) for leaves in vectors for leaf in leaves)
        if not numeric or any(abs(sum(v) - max(1, round(sum(v)))) > 1e-9 for v in vectors):
            return False
    named = clues.named("p|q|ps|probs|probabilities|distribution|dist|priors?")
    return named and clues.within(0, 1) and not clues.says("logistic|binary|bernoulli|sigmoid")


def texts(clues: Clues, inside: bool) -> Options:
    """A length of None is filled in later."""
    letters = {"choice": ["a", "b", "c"]}
    if clues.words:
        return Options([{"choice": list(dict.fromkeys(clues.words + clues.leaves(str)))}])
    seen = clues.leaves(str)
    if inside:
        words = {"text": [1, 4], "words": _WORDS}
        own = [{"choice": sorted(set(seen))}] if len(set(seen)) > 1 else []
        return Options([words] * clues.says(r"\.split\(") + own + [letters, {"text": [1, 4]}])
    alphabet = "".join(sorted(set("".join(seen))))
    found: list[Any] = [{"text": None, "words": _WORDS}] * clues.says(r"\.split\(")
    for characters in (alphabet, "abcdeE", "ab", "0123456789", "01", "()"):
        found += [{"text": None, "alphabet": characters}] * (len(characters) > 1)
    return Options([*found, letters, *({"choice": [text]} for text in seen[:1])])
