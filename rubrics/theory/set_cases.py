"""Generated hypotheses, each the set of the integers that it calls positive."""

from collections.abc import Sequence
from itertools import pairwise

from grader.authoring import Draw
from reference.theory import dichotomies, true_error

Distribution = dict[int, float]
Run = tuple[list[set[int]], set[int], Distribution, list[int]]
Exhaustion = tuple[list[set[int]], set[int], Distribution, list[int], float]
Space = tuple[list[set[int]], list[int]]


def _instances(rng: Draw, size: int, count: int) -> list[int]:
    """Past the smallest sizes they are not 0, 1, 2..., so they cannot serve as indices."""
    return list(range(1, count + 1)) if size < 4 else rng.sample(range(-3, 20), count)


def _subset(rng: Draw, instances: Sequence[int]) -> set[int]:
    return {x for x in instances if rng.randint(0, 1)}


def _distribution(rng: Draw, size: int) -> Distribution:
    """Multiples of 1/8 or 1/32, whose sums are exact in any order."""
    instances = _instances(rng, size, rng.randint(2, 3 + size // 2))
    whole = 8 if size < 4 else 32
    cuts = [0, *sorted(rng.sample(range(1, whole), len(instances) - 1)), whole]
    return {x: (high - low) / whole for x, (low, high) in zip(instances, pairwise(cuts))}


def overlapping_sets(rng: Draw, size: int) -> tuple[set[int], set[int], Distribution]:
    distribution = _distribution(rng, size)
    return _subset(rng, list(distribution)), _subset(rng, list(distribution)), distribution


def extreme_sets(rng: Draw, size: int) -> tuple[set[int], set[int], Distribution]:
    """Empty, equal and opposite sets, over a distribution with an impossible instance."""
    distribution = {**_distribution(rng, size), 20: 0.0}
    some = _subset(rng, list(distribution))
    pairs = [(some, set(some)), (set(), some), (some, set()), (some, set(distribution) - some)]
    return (*pairs[size % 4], distribution)


def _training_run(rng: Draw, size: int) -> tuple[Run, float]:
    """Hypotheses near the concept, a sample, and the worst true error among the survivors."""
    distribution = _distribution(rng, size)
    instances = list(distribution)
    concept = _subset(rng, instances)
    hypotheses = [
        concept ^ set(rng.sample(instances, rng.randint(0, 2))) for _ in range(2 + size // 2)
    ]
    sample = [rng.choice(instances) for _ in range(rng.randint(1, 1 + size // 3))]
    survivors = [h for h in hypotheses if not (h ^ concept) & set(sample)]
    worst = max((true_error(h, concept, distribution) for h in survivors), default=0.0)
    return (hypotheses, concept, distribution, sample), worst


def epsilon_near_worst_error(rng: Draw, size: int) -> Exhaustion | None:
    """ε is just above the worst error at even sizes, and just below it at odd ones."""
    (hypotheses, concept, distribution, sample), worst = _training_run(rng, size)
    epsilon = round(worst + (-0.02 if size % 2 else 0.02), 2)
    return (hypotheses, concept, distribution, sample, epsilon) if 0 < epsilon < 1 else None


def exhaustion_edges(rng: Draw, size: int) -> Exhaustion | None:
    """An error of exactly ε, an empty version space, and an empty sample, in turn."""
    (hypotheses, concept, distribution, sample), worst = _training_run(rng, size)
    if size % 3 == 1:
        return (hypotheses, concept, distribution, sample, worst) if 0 < worst < 1 else None
    if size % 3 == 2:
        return [concept ^ {x} for x in sample], concept, distribution, sample, 0.1
    return hypotheses, concept, distribution, [], rng.choice([0.1, 0.9])


def _all_subsets(points: list[int]) -> list[set[int]]:
    return [positives for positives, _ in dichotomies(points)]


def _all_or_nearly(rng: Draw, size: int, points: list[int], others: list[int]) -> Space:
    """At odd sizes one labelling is lost, and another appears twice in its place."""
    labellings = _all_subsets(points)
    if size % 2 and points:
        lost = rng.choice([0, len(labellings) - 1, rng.randrange(len(labellings))])
        labellings[lost] = labellings[lost - 1]
    labellings += rng.sample(labellings, rng.randint(0, 1))
    hypotheses = [positives | _subset(rng, others) for positives in labellings]
    rng.shuffle(hypotheses)
    return hypotheses, points


def space_on_the_points(rng: Draw, size: int) -> Space:
    points = _instances(rng, size, rng.randint(1, 2 + size // 4))
    return _all_or_nearly(rng, size, points, others=[])


def space_beyond_the_points(rng: Draw, size: int) -> Space:
    """Hypotheses hold other instances too. Size 4 has no points at all."""
    count = 0 if size == 4 else rng.randint(1, 1 + size // 3)
    instances = _instances(rng, size, count + 2)
    return _all_or_nearly(rng, size, instances[:count], instances[count:])


def space_with_planted_set(rng: Draw, size: int) -> Space:
    """Some instances, anywhere in the list, are shattered; the rest are labelled at random."""
    instances = _instances(rng, size, rng.randint(2 + size // 4, 3 + size // 2))
    planted = rng.sample(instances, rng.randint(1, min(len(instances) - 1, 1 + size // 3)))
    others = [x for x in instances if x not in planted]
    hypotheses = [positives | _subset(rng, others) for positives in _all_subsets(planted)]
    rng.shuffle(hypotheses)
    return hypotheses, instances


def classic_space(rng: Draw, size: int) -> Space:
    """Thresholds, a lone hypothesis, every subset, intervals, and all sets up to a size."""
    line = _instances(rng, size, rng.randint(1 + size // 3, 2 + size // 3))
    ends = range(len(line) + 1)
    hypotheses = [
        [h for h in _all_subsets(line) if len(h) <= size // 4],
        [set(line[low:]) for low in ends],
        [_subset(rng, line)] * rng.randint(1, 2),
        _all_subsets(line),
        [set(), *(set(line[low:high]) for high in ends for low in range(high))],
    ][size % 5]
    return [set(h) for h in hypotheses], line
