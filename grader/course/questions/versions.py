"""A question with one set of numbers, as plain data from which its answer cannot be read off.

An answer is right if, rounded to the places asked for, it is the true value rounded up or down.
That leaves at most two texts for each number, so only their hashes need be kept.
"""

import hashlib
import math
from collections.abc import Sequence
from fractions import Fraction

from grader.course.schema import Hashes, Version

_EXACT_PLACES = 9  # Beyond these, a float holds only the noise of its arithmetic.


def digest(salt: str, text: str) -> str:
    return hashlib.sha256(f"{salt}\0{text}".encode(errors="replace")).hexdigest()[:16]


def accepted(salt: str, values: Sequence[Fraction], places: int | None) -> Hashes:
    """For each true value, the hashes of what may be written for it."""
    return [
        sorted(digest(salt, f"{index} {units}") for units in _neighbours(value, places))
        for index, value in enumerate(values)
    ]


def written(salt: str, values: Sequence[Fraction], places: int | None) -> list[str]:
    scale = 10 ** (_EXACT_PLACES if places is None else places)
    return [digest(salt, f"{index} {round(value * scale)}") for index, value in enumerate(values)]


def _neighbours(value: Fraction, places: int | None) -> set[int]:
    if places is None:
        return {round(value * 10**_EXACT_PLACES)}
    scaled = round(value * 10**places, 6)
    return {math.floor(scaled), math.ceil(scaled)}


def fits(answer: Sequence[str], hashes: Hashes) -> bool:
    return len(answer) == len(hashes) and all(part in ok for part, ok in zip(answer, hashes))


def overlap(first: Hashes, second: Hashes) -> bool:
    """Whether some answer fits both."""
    return len(first) == len(second) and all(set(a) & set(b) for a, b in zip(first, second))


def clashes(version: Version) -> list[tuple[str, str]]:
    """The pairs of mistakes that one answer could fit. The right answer counts as ""."""
    named = [("", version.right), *version.mistakes.items()]
    return [
        (first, second)
        for at, (first, hashes) in enumerate(named)
        for second, others in named[at + 1 :]
        if overlap(hashes, others)
    ]
