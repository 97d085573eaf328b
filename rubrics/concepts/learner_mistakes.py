"""Wrong versions of Find-S and candidate elimination."""

from itertools import dropwhile

from reference.concepts import (
    candidate_elimination,
    find_s,
    minimal_generalizations,
    minimal_specializations,
    more_general_or_equal,
    satisfies,
    strictly_more_general,
)
from rubrics.concepts.cases import Domains, Examples, Hypothesis

Boundaries = tuple[list[Hypothesis], list[Hypothesis]]


def _has_positive(examples: Examples) -> bool:
    return any(positive for _, positive in examples)


def _from_first_positive(examples: Examples) -> Examples:
    return list(dropwhile(lambda example: not example[1], examples))


def find_s_from_first_row(examples: Examples) -> Hypothesis:
    return find_s([(examples[0][0], True), *examples[1:]])


def find_s_from_first_row_if_any_positive(examples: Examples) -> Hypothesis:
    return find_s_from_first_row(examples) if _has_positive(examples) else find_s(examples)


def find_s_of_all_rows(examples: Examples) -> Hypothesis:
    return find_s([(x, True) for x, _ in examples])


def find_s_of_all_rows_if_any_positive(examples: Examples) -> Hypothesis:
    return find_s_of_all_rows(examples) if _has_positive(examples) else find_s(examples)


def find_s_of_rows_from_first_positive(examples: Examples) -> Hypothesis:
    return find_s_of_all_rows_if_any_positive(_from_first_positive(examples) or examples)


def find_s_of_first_positive(examples: Examples) -> Hypothesis:
    return find_s(_from_first_positive(examples)[:1] or examples)


def find_s_needing_a_positive(examples: Examples) -> Hypothesis:
    return find_s(_from_first_positive(examples))


def find_s_of_nothing_is_none(examples: Examples) -> Hypothesis | None:
    return find_s(examples) if _has_positive(examples) else None


def _find_s_with_marker(examples: Examples, marker: str) -> Hypothesis:
    """Takes a real value that equals the marker for "no value yet"."""
    h: Hypothesis = (None,) * len(examples[0][0])
    for x in (x for x, positive in examples if positive):
        h = tuple(value if c in (None, marker, value) else "?" for c, value in zip(h, x))
    return h


def find_s_with_falsy_marker(examples: Examples) -> Hypothesis:
    return _find_s_with_marker(examples, "")


def find_s_with_zero_marker(examples: Examples) -> Hypothesis:
    h = _find_s_with_marker(examples, "0")
    return tuple(None if constraint == "0" else constraint for constraint in h)


def g_on_a_diagonal(examples: Examples, domains: Domains) -> Boundaries:
    """Keeps one candidate for G per attribute, and overwrites it at each negative example."""
    s: Hypothesis = _from_first_positive(examples)[0][0]
    diagonal: Hypothesis = ("?",) * len(s)
    for x, positive in examples:
        if positive:
            [s] = minimal_generalizations(s, x)
            diagonal = tuple("?" if c == "?" else kept for c, kept in zip(s, diagonal))
        else:
            diagonal = tuple("?" if c == value else c for c, value in zip(s, x))
    wild = ("?",) * len(s)
    return [s], [(*wild[:i], c, *wild[i + 1 :]) for i, c in enumerate(diagonal) if c != "?"]


def _eliminate(examples: Examples, domains: Domains, fault: str) -> Boundaries:
    """Candidate elimination with one step left out or changed."""
    above = strictly_more_general if fault.startswith("strict") else more_general_or_equal
    bounds = strictly_more_general if fault == "strict" else more_general_or_equal
    S: list[Hypothesis] = [(None,) * len(domains)]
    G: list[Hypothesis] = [("?",) * len(domains)]
    for x, positive in examples:
        if positive:
            G = [g for g in G if satisfies(x, g)]
            wider = [h for s in S for h in minimal_generalizations(s, x)]
            S = [h for h in wider if (h in S and G) or any(bounds(g, h) for g in G)]
            continue
        S = [s for s in S if not satisfies(x, s)]
        narrower = [h for g in G for h in minimal_specializations(g, x, domains) if None not in h]
        G = [h for h in narrower if fault == "unchecked" or h in G or any(above(h, s) for s in S)]
        if fault != "non-maximal":
            G = [h for h in G if not any(strictly_more_general(g, h) for g in G)]
    return S, G


def g_unchecked(examples: Examples, domains: Domains) -> Boundaries:
    return _eliminate(examples, domains, "unchecked")


def g_unpruned(examples: Examples, domains: Domains) -> Boundaries:
    return _eliminate(examples, domains, "non-maximal")


def boundaries_by_strict_order(examples: Examples, domains: Domains) -> Boundaries:
    return _eliminate(examples, domains, "strict")


def g_by_strict_order(examples: Examples, domains: Domains) -> Boundaries:
    return _eliminate(examples, domains, "strict for G")


def s_from_find_s(examples: Examples, domains: Domains) -> Boundaries:
    return [find_s(examples)], candidate_elimination(examples, domains)[1]


def early_negatives_skipped(examples: Examples, domains: Domains) -> Boundaries:
    return candidate_elimination(_from_first_positive(examples), domains)


def boundaries_swapped(examples: Examples, domains: Domains) -> Boundaries:
    S, G = candidate_elimination(examples, domains)
    return G, S
