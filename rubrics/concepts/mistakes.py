"""Wrong solutions to the exercises on hypotheses and version spaces."""

from reference.concepts import (
    all_conjunctions,
    halving_query,
    is_consistent,
    more_general_or_equal,
    satisfies,
    strictly_more_general,
    version_space_classify,
)
from rubrics.concepts.cases import Domains, Examples, Hypothesis, Instance

Space = list[Hypothesis]


def any_constraint_met(instance: Instance, hypothesis: Hypothesis) -> bool:
    return any(c in ("?", value) for value, c in zip(instance, hypothesis))


def none_as_wildcard(instance: Instance, hypothesis: Hypothesis) -> bool:
    return satisfies(instance, tuple("?" if c is None else c for c in hypothesis))


def first_constraint_met(instance: Instance, hypothesis: Hypothesis) -> bool:
    return satisfies(instance[:1], hypothesis[:1])


def covers_positives(hypothesis: Hypothesis, examples: Examples) -> bool:
    return all(satisfies(x, hypothesis) for x, positive in examples if positive)


def rejects_negatives(hypothesis: Hypothesis, examples: Examples) -> bool:
    return not any(satisfies(x, hypothesis) for x, positive in examples if not positive)


def covers_everything(hypothesis: Hypothesis, examples: Examples) -> bool:
    return all(satisfies(x, hypothesis) for x, _ in examples)


def fits_first_example(hypothesis: Hypothesis, examples: Examples) -> bool:
    return is_consistent(hypothesis, examples[:1])


def order_by_position(first: Hypothesis, second: Hypothesis) -> bool:
    return all(a in ("?", b) or b is None for a, b in zip(first, second))


def order_with_none_as_value(first: Hypothesis, second: Hypothesis) -> bool:
    return all(a in ("?", b) for a, b in zip(first, second))


def strict_order(first: Hypothesis, second: Hypothesis) -> bool:
    return strictly_more_general(first, second)


def order_unless_identical(first: Hypothesis, second: Hypothesis) -> bool:
    return first != second and more_general_or_equal(first, second)


def reversed_order(first: Hypothesis, second: Hypothesis) -> bool:
    return more_general_or_equal(second, first)


def space_covering_positives(examples: Examples, domains: Domains) -> Space:
    return [h for h in all_conjunctions(domains) if covers_positives(h, examples)]


def space_without_empty(examples: Examples, domains: Domains) -> Space:
    return [h for h in all_conjunctions(domains) if None not in h and is_consistent(h, examples)]


def space_without_wildcards(examples: Examples, domains: Domains) -> Space:
    return [h for h in all_conjunctions(domains) if "?" not in h and is_consistent(h, examples)]


def space_with_every_empty(examples: Examples, domains: Domains) -> Space:
    marked = all_conjunctions([[*values, "<none>"] for values in domains])[1:]
    space = [tuple(None if c == "<none>" else c for c in h) for h in marked]
    return [h for h in space if is_consistent(h, examples)]


def vote_of_s(S: Space, G: Space, instance: Instance) -> bool:
    return all(satisfies(instance, s) for s in S)


def vote_with_any_s(S: Space, G: Space, instance: Instance) -> bool | None:
    return any(satisfies(instance, s) for s in S) or version_space_classify(S, G, instance)


def vote_with_any_g(S: Space, G: Space, instance: Instance) -> bool | None:
    if vote_of_s(S, G, instance):
        return True
    return None if all(satisfies(instance, g) for g in G) else False


def vote_of_first_members(S: Space, G: Space, instance: Instance) -> bool | None:
    return version_space_classify(S[:1], G[:1], instance)


def _count(version_space: Space, x: Instance) -> int:
    return sum(satisfies(x, h) for h in version_space)


def most_satisfying_query(version_space: Space, instances: list[Instance]) -> Instance:
    return max(instances, key=lambda x: _count(version_space, x))


def least_satisfying_query(version_space: Space, instances: list[Instance]) -> Instance:
    return min(instances, key=lambda x: _count(version_space, x))


def floored_half_query(version_space: Space, instances: list[Instance]) -> Instance:
    return min(instances, key=lambda x: abs(_count(version_space, x) - len(version_space) // 2))


def exact_half_query(version_space: Space, instances: list[Instance]) -> Instance | None:
    best = halving_query(version_space, instances)
    return best if 2 * _count(version_space, best) == len(version_space) else None
