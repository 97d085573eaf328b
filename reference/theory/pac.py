"""What "probably approximately correct" means, on a finite instance space.

A hypothesis or concept is the set of instances that it calls positive. A distribution maps each
instance to its probability.
"""

import math
import sys
from collections.abc import Collection, Container, Iterable, Mapping
from typing import Any

from reference.theory._checks import whole_number

Concept = Container[Any]
Distribution = Mapping[Any, float]


def true_error(hypothesis: Concept, concept: Concept, distribution: Distribution) -> float:
    """error(h) = P(h(x) ≠ c(x)), for x drawn from the distribution.

    >>> true_error({1, 2}, {2, 3}, {1: 0.125, 2: 0.625, 3: 0.25})
    0.375
    """
    chances = [p for _, p in distribution.items()]
    if not all(p >= 0 for p in chances) or not math.isclose(sum(chances), 1, abs_tol=1e-4):
        raise ValueError(f"the probabilities must be 0 or more and sum to 1, got {chances}")
    return math.fsum(p for x, p in distribution.items() if (x in hypothesis) != (x in concept))


def is_approximately_correct(
    hypothesis: Concept, concept: Concept, distribution: Distribution, epsilon: float
) -> bool:
    """Whether error(h) ≤ ε: the hypothesis lies in the ε-ball around the concept.

    >>> is_approximately_correct({1}, {1, 2}, {1: 0.75, 2: 0.25}, epsilon=0.25)
    True
    """
    _check_epsilon(epsilon)
    return bool(true_error(hypothesis, concept, distribution) <= epsilon)


def is_epsilon_exhausted(
    hypotheses: Iterable[Concept],
    concept: Concept,
    distribution: Distribution,
    sample: Collection[Any],
    epsilon: float,
) -> bool:
    """Whether every hypothesis that agrees with the concept on the sample has error(h) < ε.

    >>> space, chances = [{1}, {1, 2}], {1: 0.5, 2: 0.5}
    >>> [is_epsilon_exhausted(space, {1}, chances, sample, 0.1) for sample in ([1], [1, 2])]
    [False, True]
    """
    _check_epsilon(epsilon)
    version_space = [h for h in hypotheses if all((x in h) == (x in concept) for x in sample)]
    return all(true_error(h, concept, distribution) < epsilon for h in version_space)


def pac_failure_bound(
    hypothesis_count: int, epsilon: float, sample_size: int
) -> tuple[float, float]:
    """Two bounds on the chance that a bad hypothesis fits N examples: |H|(1−ε)^N ≤ |H|e^(−εN).

    A bound above 1 says nothing, but is returned as it is.

    >>> [round(bound, 4) for bound in pac_failure_bound(8, 0.5, 4)]
    [0.5, 1.0827]
    """
    _check_epsilon(epsilon)
    count = whole_number("hypothesis_count", hypothesis_count, least=1)
    N = whole_number("sample_size", sample_size)
    return _times_power(count, 1 - epsilon, N), _times_power(count, math.exp(-epsilon), N)


def _times_power(count: int, base: float, exponent: int) -> float:
    """count · base^exponent in log space, since the count may overflow as the power underflows."""
    if base == 0:
        return 0.0 if exponent else _times_power(count, 1.0, 0)
    log2 = math.log2(count) + exponent * math.log2(base)
    return 2.0**log2 if log2 < sys.float_info.max_exp else math.inf


def _check_epsilon(epsilon: float) -> None:
    if not 0 <= epsilon <= 1:
        raise ValueError(f"epsilon must be between 0 and 1, got {epsilon}")
