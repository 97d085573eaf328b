"""Judges of boundary sets and queries, and of what each known mistake can produce."""

from collections.abc import Callable

from grader.authoring import Wrong, as_label, as_list, require
from reference.concepts import candidate_elimination, find_s, is_consistent, satisfies
from rubrics.concepts.cases import Domains, Examples, Hypothesis, Instance


def _read_hypothesis(got: object, width: int) -> Hypothesis:
    items = as_list(got, what="Each hypothesis")
    constraints = tuple(None if c is None else as_label(c, what="A constraint") for c in items)
    require(
        len(constraints) == width and all(c is None or isinstance(c, str) for c in constraints),
        f"{constraints!r} should hold a string or None for each of the {width} attributes.",
    )
    return constraints


def _read_boundaries(got: object, domains: Domains) -> tuple[set[Hypothesis], set[Hypothesis]]:
    pair = as_list(got, what="The pair (S, G)")
    require(len(pair) == 2, "It should be a pair (S, G).")
    sides = (as_list(side, unordered=True, what=name) for side, name in zip(pair, "SG"))
    S, G = ({_read_hypothesis(h, len(domains)) for h in side} for side in sides)
    return S, G


def _true_boundaries(
    examples: Examples, domains: Domains
) -> tuple[set[Hypothesis], set[Hypothesis]]:
    S, G = candidate_elimination(examples, domains)
    return set(S), set(G)


def _objection(hypothesis: Hypothesis, examples: Examples, direction: str) -> str:
    """Why a hypothesis does not belong in a boundary."""
    for x, positive in examples:
        if satisfies(x, hypothesis) != positive:
            fault = "misses the positive" if positive else "covers the negative"
            return f"{fault} example {x!r}"
    return f"fits the examples, but so does a more {direction} hypothesis"


def right_boundaries(got: object, examples: Examples, domains: Domains) -> None:
    """S and G are sets, so neither order nor a repeated member matters."""
    sides = zip(_read_boundaries(got, domains), _true_boundaries(examples, domains))
    for (name, direction), (theirs, ours) in zip([("S", "specific"), ("G", "general")], sides):
        if theirs - ours:
            extra = min(theirs - ours, key=repr)
            raise Wrong(f"{name} holds {extra!r}, which {_objection(extra, examples, direction)}.")
        if ours - theirs:
            lacking = min(ours - theirs, key=repr)
            raise Wrong(f"{name} lacks {lacking!r}, a most {direction} hypothesis that fits.")


def g_has_single_constraints(got: object, examples: Examples, domains: Domains) -> None:
    """The widely copied version is right about one negative example that follows a positive."""
    _, G = _read_boundaries(got, domains)
    assert all(g.count("?") >= len(g) - 1 for g in G)
    _, true_G = _true_boundaries(examples, domains)
    labels = [label for _, label in examples]
    if true_G and labels[0] and labels.count(False) == 1:
        assert G - {("?",) * len(domains)} == true_G


def _surplus_in_g(got: object, examples: Examples, domains: Domains) -> set[Hypothesis]:
    """The members of G that do not belong, given that nothing else is wrong."""
    S, G = _read_boundaries(got, domains)
    true_S, true_G = _true_boundaries(examples, domains)
    assert true_S == S and true_G <= G
    return G - true_G


def g_may_miss_positives(got: object, examples: Examples, domains: Domains) -> None:
    negatives = [example for example in examples if not example[1]]
    for g in _surplus_in_g(got, examples, domains):
        assert is_consistent(g, negatives) and not is_consistent(g, examples)


def g_may_hold_narrower_members(got: object, examples: Examples, domains: Domains) -> None:
    assert all(is_consistent(g, examples) for g in _surplus_in_g(got, examples, domains))


def s_may_outlive_g(got: object, examples: Examples, domains: Domains) -> None:
    S, G = _read_boundaries(got, domains)
    true_S, true_G = _true_boundaries(examples, domains)
    assert true_G == G and S in (true_S, {find_s(examples)})


def _votes(
    got: object, version_space: list[Hypothesis], instances: list[Instance]
) -> tuple[int, list[int]]:
    """How many hypotheses the chosen instance satisfies, and how many each candidate does."""
    chosen = tuple(as_label(value) for value in as_list(got, what="The instance"))
    require(chosen in instances, "That is not one of the instances.")
    votes = {x: sum(satisfies(x, h) for h in version_space) for x in instances}
    return votes[chosen], list(votes.values())


def nearest_to_half(
    got: object, version_space: list[Hypothesis], instances: list[Instance]
) -> None:
    chosen, votes = _votes(got, version_space, instances)
    half = len(version_space) / 2
    best = min(votes, key=lambda count: abs(count - half))
    require(
        abs(chosen - half) == abs(best - half),
        f"It satisfies {chosen} of the {len(version_space)} hypotheses. "
        f"{instances[votes.index(best)]!r} satisfies {best}, which is nearer to half.",
    )


def _nearest_to(
    goal: Callable[[int], int],
) -> Callable[[object, list[Hypothesis], list[Instance]], None]:
    """A judge that wants the count nearest to `goal(size of the version space)`."""

    def judge(got: object, version_space: list[Hypothesis], instances: list[Instance]) -> None:
        chosen, votes = _votes(got, version_space, instances)
        wanted = goal(len(version_space))
        assert abs(chosen - wanted) == min(abs(count - wanted) for count in votes)

    return judge


nearest_to_all = _nearest_to(lambda size: size)
nearest_to_none = _nearest_to(lambda size: 0)
nearest_to_floored_half = _nearest_to(lambda size: size // 2)
