"""What a partly learned concept is good for: classifying, and choosing the next question."""

from collections.abc import Callable, Collection
from itertools import combinations

from reference.concepts.hypotheses import (
    Constraints,
    Domains,
    Example,
    Hypothesis,
    Instance,
    all_conjunctions,
    is_consistent,
    more_general_or_equal,
    satisfies,
)


def version_space_between(
    S: Collection[Constraints], G: Collection[Constraints], domains: Domains
) -> list[Hypothesis]:
    """The version space rebuilt from its boundaries: {h : g ≥ h ≥ s for some s in S, g in G}.

    >>> version_space_between([("a", "b")], [("a", "?")], [["a", "b"], ["a", "b"]])
    [('a', 'b'), ('a', '?')]
    """
    return [
        h
        for h in all_conjunctions(domains)
        if any(more_general_or_equal(h, s) for s in S)
        and any(more_general_or_equal(g, h) for g in G)
    ]


def version_space_classify(
    S: Collection[Constraints], G: Collection[Constraints], instance: Instance
) -> bool | None:
    """The version space's unanimous vote, or None if its members disagree.

    All vote True if the instance satisfies every member of S, and False if it satisfies no
    member of G.

    >>> [version_space_classify([("a", "a")], [("a", "?")], tuple(x)) for x in ["aa", "ab", "ba"]]
    [True, None, False]
    """
    if len(S) == 0 or len(G) == 0:
        raise ValueError("S and G must not be empty: an empty version space has no vote")
    if all(satisfies(instance, s) for s in S):
        return True
    if not any(satisfies(instance, g) for g in G):
        return False
    return None


def halving_query(
    version_space: Collection[Constraints], instances: Collection[Instance]
) -> tuple[str, ...]:
    """The first instance that satisfies as near to half of the version space as any does.

    Whichever label the teacher gives it, about half of the hypotheses are ruled out.

    >>> halving_query([("Sunny",), ("?",)], [("Sunny",), ("Rainy",)])
    ('Rainy',)
    """
    if len(version_space) == 0 or len(instances) == 0:
        raise ValueError("version_space and instances must not be empty")

    def distance_from_half(x: Instance) -> float:
        return abs(sum(satisfies(x, h) for h in version_space) - len(version_space) / 2)

    return tuple(min(instances, key=distance_from_half))


def learn_by_queries(
    version_space: Collection[Constraints],
    instances: Collection[Instance],
    teacher: Callable[[Instance], bool],
) -> tuple[list[Constraints], list[Example]]:
    """The active learner: ask the teacher about the `halving_query` while the survivors disagree.

    It returns the hypotheses that are left, and the examples that it asked for.

    >>> learn_by_queries([("Sunny",), ("?",)], [("Sunny",), ("Rainy",)], lambda x: True)
    ([('?',)], [(('Rainy',), True)])
    """
    left = list(version_space)
    asked: list[Example] = []
    while True:
        x = halving_query(left, instances)
        if len({satisfies(x, h) for h in left}) == 1:
            return left, asked
        label = bool(teacher(x))
        asked.append((x, label))
        left = [h for h in left if satisfies(x, h) == label]


def teaching_set(
    concept: Constraints, hypotheses: Collection[Constraints], instances: Collection[Instance]
) -> list[Example]:
    """The fewest examples with which a teacher, who knows the concept, can rule out the rest.

    It tries every set of instances, the smaller first. A hypothesis that agrees with the concept
    on all the instances cannot be ruled out, and need not be.

    >>> teaching_set(("?",), [("Sunny",), ("Rainy",), ("?",)], [("Sunny",), ("Foggy",)])
    [(('Foggy',), True)]
    """
    examples = [(tuple(x), satisfies(x, concept)) for x in instances]
    rivals = [h for h in hypotheses if not is_consistent(h, examples)]
    lessons = (
        lesson for size in range(len(examples) + 1) for lesson in combinations(examples, size)
    )
    return next(
        list(lesson) for lesson in lessons if not any(is_consistent(h, lesson) for h in rivals)
    )


def halving_query_bound(size: int) -> int:
    """⌈log₂ size⌉: no strategy is sure to single out one of `size` hypotheses in fewer queries.

    >>> halving_query_bound(6)
    3
    """
    if size < 1:
        raise ValueError(f"size must be at least 1, got {size}")
    return int(size - 1).bit_length()
