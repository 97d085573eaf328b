"""What a partly learned concept is good for: classifying, and choosing the next question."""

from collections.abc import Collection

from reference.concepts.hypotheses import (
    Constraints,
    Domains,
    Hypothesis,
    Instance,
    all_conjunctions,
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


def halving_query_bound(size: int) -> int:
    """⌈log₂ size⌉: no strategy is sure to single out one of `size` hypotheses in fewer queries.

    >>> halving_query_bound(6)
    3
    """
    if size < 1:
        raise ValueError(f"size must be at least 1, got {size}")
    return int(size - 1).bit_length()
