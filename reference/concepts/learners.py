"""Concept learners, from the one with no inductive bias to the one with the strongest."""

from collections.abc import Sequence

from reference.concepts.hypotheses import (
    ANY,
    Domains,
    Example,
    Hypothesis,
    Instance,
    all_conjunctions,
    is_consistent,
    minimal_generalizations,
    minimal_specializations,
    more_general_or_equal,
    satisfies,
    strictly_more_general,
)


def rote_classify(examples: Sequence[Example], instance: Instance) -> bool | None:
    """The label that this very instance was first seen with, or None. It never generalises.

    >>> [rote_classify([(("Sunny",), True)], x) for x in [("Sunny",), ("Rainy",)]]
    [True, None]
    """
    return next((positive for x, positive in examples if tuple(x) == tuple(instance)), None)


def list_then_eliminate(examples: Sequence[Example], domains: Domains) -> list[Hypothesis]:
    """The version space, by brute force: VS = {h in H : h is consistent with the examples}.

    >>> list_then_eliminate([(("Sunny",), True)], [["Sunny", "Rainy"]])
    [('Sunny',), ('?',)]
    """
    _check_values(examples, domains)
    return [h for h in all_conjunctions(domains) if is_consistent(h, examples)]


def candidate_elimination(
    examples: Sequence[Example], domains: Domains
) -> tuple[list[Hypothesis], list[Hypothesis]]:
    """The version space's boundaries: S, its most specific members, and G, its most general.

    A positive example prunes G and generalises S; a negative one prunes S and specialises G.
    A new member stays only if the other boundary has one beyond it *or equal to it*: with the
    strict order, the boundaries would vanish just as they meet. Both end empty if nothing fits.

    >>> examples = [(("Sunny", "Warm"), True), (("Rainy", "Cold"), False)]
    >>> candidate_elimination(examples, [["Sunny", "Rainy"], ["Warm", "Cold"]])
    ([('Sunny', 'Warm')], [('Sunny', '?'), ('?', 'Warm')])
    """
    _check_values(examples, domains)
    S: list[Hypothesis] = [(None,) * len(domains)]
    G: list[Hypothesis] = [(ANY,) * len(domains)]
    for x, positive in examples:
        if positive:
            G = [g for g in G if satisfies(x, g)]
            # S never holds two conjunctions, so it has no non-minimal members to remove.
            S = [h for s in S for h in minimal_generalizations(s, x)]
            S = [s for s in S if any(more_general_or_equal(g, s) for g in G)]
        else:
            S = [s for s in S if not satisfies(x, s)]
            G = [h for g in G for h in minimal_specializations(g, x, domains)]
            G = _most_general([g for g in G if any(more_general_or_equal(g, s) for s in S)])
    return S, G


def find_s(examples: Sequence[Example]) -> Hypothesis:
    """The most specific hypothesis that covers every positive example. Negatives are ignored.

    >>> find_s([(("Sunny", "Warm"), True), (("Rainy", "Cold"), False), (("Sunny", "Cold"), True)])
    ('Sunny', '?')
    """
    if len(examples) == 0:
        raise ValueError("examples must not be empty: they give the number of attributes")
    first_instance, _ = examples[0]
    h: Hypothesis = (None,) * len(first_instance)
    for x, positive in examples:
        if positive:
            [h] = minimal_generalizations(h, x)
    return h


def _most_general(hypotheses: list[Hypothesis]) -> list[Hypothesis]:
    return [h for h in hypotheses if not any(strictly_more_general(g, h) for g in hypotheses)]


def _check_values(examples: Sequence[Example], domains: Domains) -> None:
    for x, _ in examples:
        if len(x) != len(domains) or any(value not in known for value, known in zip(x, domains)):
            raise ValueError(f"the instance {x!r} must have one value from each of {domains!r}")
