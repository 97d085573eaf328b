"""Wrong solutions to the exercises on true error and shattering."""

from itertools import combinations

from reference.theory import (
    dichotomies,
    is_epsilon_exhausted,
    shatters,
    true_error,
    vc_dimension,
    vc_dimension_bound,
)
from rubrics.theory.set_cases import Distribution

Space = list[set[int]]


def unweighted_error(hypothesis: set[int], concept: set[int], distribution: Distribution) -> float:
    return len(hypothesis ^ concept) / len(distribution)


def false_positive_mass(hypothesis: set[int], concept: set[int], chances: Distribution) -> float:
    return true_error(hypothesis - concept, set(), chances)


def false_negative_mass(hypothesis: set[int], concept: set[int], chances: Distribution) -> float:
    return true_error(concept - hypothesis, set(), chances)


def true_accuracy(hypothesis: set[int], concept: set[int], distribution: Distribution) -> float:
    return 1 - true_error(hypothesis, concept, distribution)


def _surviving_errors(
    space: Space, concept: set[int], chances: Distribution, sample: list[int]
) -> list[float]:
    return [true_error(h, concept, chances) for h in space if not (h ^ concept) & set(sample)]


def exhausted_at_equality(
    space: Space, concept: set[int], chances: Distribution, sample: list[int], epsilon: float
) -> bool:
    return all(error <= epsilon for error in _surviving_errors(space, concept, chances, sample))


def exhausted_by_one_good(
    space: Space, concept: set[int], chances: Distribution, sample: list[int], epsilon: float
) -> bool:
    return any(error < epsilon for error in _surviving_errors(space, concept, chances, sample))


def exhausted_without_sample(
    space: Space, concept: set[int], chances: Distribution, sample: list[int], epsilon: float
) -> bool:
    return is_epsilon_exhausted(space, concept, chances, [], epsilon)


def enough_hypotheses(hypotheses: Space, points: list[int]) -> bool:
    return len(hypotheses) >= 2 ** len(points)


def enough_distinct_hypotheses(hypotheses: Space, points: list[int]) -> bool:
    return len({frozenset(h) for h in hypotheses}) >= 2 ** len(points)


def every_subset_is_a_hypothesis(hypotheses: Space, points: list[int]) -> bool:
    return all(positives in hypotheses for positives, _ in dichotomies(points))


def every_subset_is_covered(hypotheses: Space, points: list[int]) -> bool:
    return any(h.issuperset(points) for h in hypotheses)


def all_negative_not_needed(hypotheses: Space, points: list[int]) -> bool:
    return shatters([*hypotheses, set()], points)


def all_positive_not_needed(hypotheses: Space, points: list[int]) -> bool:
    return shatters([*hypotheses, set(points)], points)


def neither_extreme_needed(hypotheses: Space, points: list[int]) -> bool:
    return shatters([*hypotheses, set(), set(points)], points)


def log_of_count(hypotheses: Space, instances: list[int]) -> int:
    return vc_dimension_bound(len(hypotheses))


def log_of_distinct_count(hypotheses: Space, instances: list[int]) -> int:
    return vc_dimension_bound(len({frozenset(h) for h in hypotheses}))


def size_with_every_set_shattered(hypotheses: Space, instances: list[int]) -> int:
    return max(
        size
        for size in range(len(instances) + 1)
        if all(shatters(hypotheses, points) for points in combinations(instances, size))
    )


def longest_shattered_prefix(hypotheses: Space, instances: list[int]) -> int:
    return max(end for end in range(len(instances) + 1) if shatters(hypotheses, instances[:end]))


def first_unshattered_size(hypotheses: Space, instances: list[int]) -> int:
    return vc_dimension(hypotheses, instances) + 1


def first_unshattered_size_or_all(hypotheses: Space, instances: list[int]) -> int:
    return min(vc_dimension(hypotheses, instances) + 1, len(instances))


def whole_set_never_tried(hypotheses: Space, instances: list[int]) -> int:
    return min(vc_dimension(hypotheses, instances), len(instances) - 1)
