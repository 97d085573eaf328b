"""Conjunctive hypotheses and their general-to-specific order."""

from collections.abc import Iterable, Sequence
from itertools import product

ANY = "?"

Instance = Sequence[str]
Example = tuple[Instance, bool]
Constraints = Sequence[str | None]
Hypothesis = tuple[str | None, ...]
Domains = Sequence[Sequence[str]]


def satisfies(instance: Instance, hypothesis: Constraints) -> bool:
    """Whether h(x) = 1: each constraint is "?" or the instance's own value.

    >>> satisfies(("Sunny", "Warm"), ("Sunny", "?"))
    True
    """
    _check_same_length(instance, hypothesis)
    return all(constraint in (ANY, value) for value, constraint in zip(instance, hypothesis))


def is_consistent(hypothesis: Constraints, examples: Iterable[Example]) -> bool:
    """Whether h(x) = c(x) for every example, positive and negative.

    >>> is_consistent(("?",), [(("Sunny",), True), (("Rainy",), False)])
    False
    """
    return all(satisfies(x, hypothesis) == positive for x, positive in examples)


def more_general_or_equal(first: Constraints, second: Constraints) -> bool:
    """Whether every instance that satisfies `second` also satisfies `first`.

    One None makes a hypothesis the empty set, whatever its other constraints say:

    >>> more_general_or_equal(("Sunny", "Warm"), ("?", None))
    True
    """
    _check_same_length(first, second)
    return None in second or all(a in (ANY, b) for a, b in zip(first, second))


def strictly_more_general(first: Constraints, second: Constraints) -> bool:
    """Whether `first` ≥ `second` in generality, and not the other way round.

    >>> strictly_more_general(("Sunny", "?"), ("Sunny", "?"))
    False
    """
    return more_general_or_equal(first, second) and not more_general_or_equal(second, first)


def all_conjunctions(domains: Domains) -> list[Hypothesis]:
    """The hypothesis space: 1 + Π (|domain| + 1) hypotheses, with the empty set listed once.

    >>> all_conjunctions([["Sunny", "Rainy"]])
    [(None,), ('Sunny',), ('Rainy',), ('?',)]
    """
    return [(None,) * len(domains), *product(*([*values, ANY] for values in domains))]


def minimal_generalizations(hypothesis: Constraints, instance: Instance) -> list[Hypothesis]:
    """The most specific hypotheses, at least as general as this one, that cover the instance.

    Among conjunctions there is always exactly one.

    >>> minimal_generalizations(("Sunny", "Warm"), ("Sunny", "Cold"))
    [('Sunny', '?')]
    """
    _check_same_length(instance, hypothesis)
    if None in hypothesis:
        return [tuple(instance)]
    return [tuple(old if old == value else ANY for old, value in zip(hypothesis, instance))]


def minimal_specializations(
    hypothesis: Constraints, instance: Instance, domains: Domains
) -> list[Hypothesis]:
    """The most general hypotheses, at most as general as this one, that reject the instance.

    Each replaces one "?" by a value that the instance lacks. With no "?" left to replace, only
    the empty hypothesis remains.

    >>> minimal_specializations(("?",), ("Rainy",), [["Sunny", "Cloudy", "Rainy"]])
    [('Sunny',), ('Cloudy',)]
    """
    _check_same_length(instance, domains)
    if not satisfies(instance, hypothesis):
        return [tuple(hypothesis)]
    narrower = [
        (*hypothesis[:i], value, *hypothesis[i + 1 :])
        for i, values in enumerate(domains)
        if hypothesis[i] == ANY
        for value in values
        if value != instance[i]
    ]
    return narrower or [(None,) * len(hypothesis)]


def _check_same_length(first: Sequence[object], second: Sequence[object]) -> None:
    if len(first) != len(second):
        raise ValueError(f"{first!r} and {second!r} must have the same number of attributes")
