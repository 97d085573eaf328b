"""Shattering and the Vapnik–Chervonenkis dimension, for finite hypothesis spaces.

A hypothesis is the set of instances that it calls positive.
"""

from collections.abc import Collection, Container, Iterable
from itertools import combinations
from typing import Any

from reference.theory._checks import whole_number

Dichotomy = tuple[set[Any], set[Any]]


def dichotomies(points: Iterable[Any]) -> list[Dichotomy]:
    """All 2^|S| ways to part a set S into `(positives, negatives)`.

    >>> dichotomies([1, 2])
    [(set(), {1, 2}), ({1}, {2}), ({2}, {1}), ({1, 2}, set())]
    """
    distinct = list(dict.fromkeys(points))
    return [
        (set(positives), set(distinct) - set(positives))
        for size in range(len(distinct) + 1)
        for positives in combinations(distinct, size)
    ]


def realizes_dichotomy(hypothesis: Container[Any], dichotomy: Dichotomy) -> bool:
    """Whether the hypothesis holds all of the dichotomy's positives and none of its negatives.

    >>> realizes_dichotomy({1, 3}, ({1}, {2}))
    True
    """
    positives, negatives = dichotomy
    return all(x in hypothesis for x in positives) and not any(x in hypothesis for x in negatives)


def shatters(hypotheses: Iterable[Container[Any]], points: Iterable[Any]) -> bool:
    """Whether every dichotomy of the points is realised: the hypotheses label them in 2^|S| ways.

    >>> thresholds = [set(), {2}, {1, 2}]
    >>> shatters(thresholds, [1]), shatters(thresholds, [1, 2])
    (True, False)
    """
    distinct = set(points)
    labellings = {frozenset(x for x in distinct if x in h) for h in hypotheses}
    return len(labellings) == 2 ** len(distinct)


def vc_dimension(hypotheses: Collection[Container[Any]], instances: Iterable[Any]) -> int:
    """VC(H): the size of the largest set of instances that the hypotheses shatter.

    Every subset of a shattered set is shattered, so the search stops at the first size that fails.

    >>> intervals = [set(range(low, high)) for low in range(4) for high in range(low, 5)]
    >>> vc_dimension(intervals, range(4))
    2
    """
    if len(hypotheses) == 0:
        raise ValueError("hypotheses must not be empty")
    distinct = set(instances)
    dimension = 0
    while any(shatters(hypotheses, points) for points in combinations(distinct, dimension + 1)):
        dimension += 1
    return dimension


def vc_dimension_bound(hypothesis_count: int) -> int:
    """VC(H) ≤ ⌊log₂|H|⌋, since shattering d instances takes 2^d hypotheses.

    >>> vc_dimension_bound(973)
    9
    """
    return whole_number("hypothesis_count", hypothesis_count, least=1).bit_length() - 1
