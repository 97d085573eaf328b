"""Random draws that are recorded, so that a generated case can be replayed in a simpler form."""

import math
import random
from collections.abc import Sequence
from typing import Any

import numpy as np

_MOST_EXTRA_DRAWS = 500


class Overrun(BaseException):
    """A replay needed many more draws than it had: a retry loop is stuck on zeros."""


class Draw(random.Random):
    """The source of randomness that a generator is given."""

    def __new__(cls, *args: Any, **kwargs: Any) -> "Draw":
        return super().__new__(cls, *[0])  # Python 3.10 would seed itself from the arguments.

    def __init__(self, seed: int | str = 0, *, _replay: Sequence[int] | None = None) -> None:
        super().__init__(seed)
        self._replay = _replay
        self._choices: list[int] = []

    def _randbelow(self, n: int) -> int:
        """Every other method comes here in the end."""
        if self._replay is None:
            choice = int(super().random() * n) if n <= 2**53 else self._large(n)
        elif (at := len(self._choices)) < len(self._replay):
            choice = min(self._replay[at], n - 1)
        elif at < len(self._replay) + _MOST_EXTRA_DRAWS:
            choice = 0
        else:
            raise Overrun
        self._choices.append(choice)
        return choice

    def _large(self, n: int) -> int:
        return super().getrandbits(n.bit_length() + 32) % n

    def random(self) -> float:
        return self._randbelow(2**53) / 2**53

    def getrandbits(self, k: int) -> int:
        return self._randbelow(1 << k)

    def number(self, low: float, high: float, places: int = 1) -> float:
        """A float from `low` to `high` inclusive, with at most that many decimal places."""
        scale = 10**places
        least, most = math.ceil(round(low * scale, 6)), math.floor(round(high * scale, 6))
        if least > most:
            raise ValueError(f"no number from {low} to {high} has only {places} decimal places")
        return _nth_nearest_zero(self._randbelow(most - least + 1), least, most) / scale

    def array(
        self, shape: int | Sequence[int], low: float, high: float, places: int = 1
    ) -> np.ndarray:
        """An array of such numbers."""
        count = shape if isinstance(shape, int) else math.prod(shape)
        return np.array([self.number(low, high, places) for _ in range(count)]).reshape(shape)


def _nth_nearest_zero(n: int, least: int, most: int) -> int:
    if least >= 0:
        return least + n
    if most <= 0:
        return most - n
    both_ways = min(most, -least)
    if n <= 2 * both_ways:
        return (n + 1) // 2 if n % 2 else -(n // 2)
    return n - both_ways if most > both_ways else both_ways - n
