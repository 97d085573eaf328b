"""Generated inputs for the counts and the sample sizes."""

import math
from collections.abc import Callable

from grader.authoring import Draw
from reference.theory import agnostic_sample_size, pac_sample_size, vc_sample_size

Targets = tuple[int, float, float]


def few_attributes(rng: Draw, size: int) -> tuple[int]:
    """Each of 1 to 5, as the size runs from 1 to 10."""
    return ((size + 1) // 2,)


def no_or_many_attributes(rng: Draw, size: int) -> tuple[int]:
    """0, and each of 6 to 10, where the count of functions outgrows 64 bits and then a float."""
    return (0 if size == 1 else 5 + size // 2,)


def no_or_dozens_of_attributes(rng: Draw, size: int) -> tuple[int]:
    return (0 if size == 1 else rng.randint(6 * size - 6, 6 * size),)


def short_tests(rng: Draw, size: int) -> tuple[int, int]:
    n = rng.randint(1, 1 + size)
    return n, rng.randint(1, min(n, 4))


def extreme_tests(rng: Draw, size: int) -> tuple[int, int]:
    """k = 0, n = 0, k beyond n or beyond 2n, and counts that a float cannot hold exactly."""
    n = rng.randint(1, size)
    if size > 8:
        return rng.randint(33, 40), rng.randint(20, 30)
    return [(n, 2 * n + rng.randint(0, 3)), (n, 0), (n, n + 1), (0, n - 1)][size % 4]


def failure_inputs(rng: Draw, size: int) -> tuple[int, float, int]:
    """Enough examples to bring the looser bound down to between about 0.05 and 1."""
    count, epsilon = rng.randint(2, 4**size), rng.randint(1, 10) / 20
    return count, epsilon, math.ceil((math.log(count) + rng.randint(0, 3)) / epsilon)


def extreme_failure_inputs(rng: Draw, size: int) -> tuple[int, float, int]:
    """No examples, a lone hypothesis, and bounds far above 1."""
    count = 1 if size % 4 == 2 else rng.randint(2, 10 ** min(size, 9))
    return count, rng.choice([0.5, 0.1, 0.9, 0.01]), 0 if size % 4 == 1 else rng.randint(1, 4)


def _if_clear(
    formula: Callable[[int, float, float], int], first: int, epsilon: float, delta: float
) -> Targets | None:
    """Discard a bound so near an integer that rounding, or 1e-6 in a logarithm, could tip it."""
    margin = 2e-6 + delta / 1e4
    sizes = {formula(first, epsilon, delta + shift) for shift in (-margin, margin)}
    return (first, epsilon, delta) if len(sizes) == 1 else None


def _targets(rng: Draw, size: int) -> tuple[float, float]:
    epsilons = [0.5, 0.1, 0.2, 0.25, 0.05, 0.3, 0.15, 0.9, 0.04, 0.02]
    deltas = [0.5, 0.1, 0.05, 0.4, 0.01, 0.3, 0.03, 0.7, 0.005, 0.9, 0.001]
    return rng.choice(epsilons[: size + 1]), rng.choice(deltas[: size + 1])


def _modest_count(rng: Draw, size: int) -> int:
    return 1 if size == 4 else rng.randint(2, 4**size)


def _huge_count(rng: Draw, size: int) -> int:
    """Past 64 bits, and at even sizes past the largest float."""
    return 2**1024 if size % 2 == 0 else rng.choice([2, 3]) ** rng.randint(64, 64 * size)


def pac_inputs(rng: Draw, size: int) -> Targets | None:
    return _if_clear(pac_sample_size, _modest_count(rng, size), *_targets(rng, size))


def _close_call(rng: Draw, side: int) -> Targets:
    """A bound that an error of 0.0004 in ln|H| tips over an integer, and one of 0.0002 does not.

    The largest count magnifies a constant typed to a few digits, such as e or ln 2, past that.
    """
    count, epsilon = 2**1024, rng.choice([0.1, 0.05, 0.02])
    deltas = [thousandths / 1000 for thousandths in range(50, 1000)]
    return rng.choice(
        [
            (count, epsilon, delta)
            for delta in deltas
            if 2e-4 < side * math.remainder(math.log(count) - math.log(delta), epsilon) < 4e-4
        ]
    )


def huge_pac_inputs(rng: Draw, size: int) -> Targets | None:
    if size in (8, 10):
        return _close_call(rng, side=1 if size == 8 else -1)
    return _if_clear(pac_sample_size, _huge_count(rng, size), *_targets(rng, size))


def agnostic_inputs(rng: Draw, size: int) -> Targets | None:
    return _if_clear(agnostic_sample_size, _modest_count(rng, size), *_targets(rng, size))


def huge_agnostic_inputs(rng: Draw, size: int) -> Targets | None:
    return _if_clear(agnostic_sample_size, _huge_count(rng, size), *_targets(rng, size))


def _vc_inputs(rng: Draw, size: int, dimension: int) -> Targets | None:
    """The dimension multiplies any rounding in log₂(13/ε), so the bound needs more room."""
    epsilon, delta = _targets(rng, size)
    bound = (4 * math.log2(2 / delta) + 8 * dimension * math.log2(13 / epsilon)) / epsilon
    if abs(bound - round(bound)) < 1e-5 * dimension / epsilon:
        return None
    return _if_clear(vc_sample_size, dimension, epsilon, delta)


def vc_inputs(rng: Draw, size: int) -> Targets | None:
    return _vc_inputs(rng, size, rng.randint(1, 1 + size))


def extreme_vc_inputs(rng: Draw, size: int) -> Targets | None:
    return _vc_inputs(rng, size, 0 if size % 4 == 1 else rng.randint(10, 20 * size))
