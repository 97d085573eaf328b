"""Generated instances, hypotheses, training sets and version spaces."""

from collections.abc import Sequence

from grader.authoring import Draw
from reference.concepts import (
    all_conjunctions,
    candidate_elimination,
    satisfies,
    strictly_more_general,
)

Instance = tuple[str, ...]
Hypothesis = tuple[str | None, ...]
Examples = list[tuple[Instance, bool]]
Domains = list[list[str]]
Problem = tuple[Examples, Domains]

PLAIN = [["a", "b", "c"], ["Warm", "Cold", "Mild"], ["hi", "lo", "mid"]]
# Text that learners use as a marker for "no value", or that is part of another value.
AWKWARD = [["0", "1", "00"], ["None", "", "∅"], ["a", "A", "aa"], ["phi", "*", "ab?"]]


def _domains(rng: Draw, size: int, least: int = 1, most: int = 4) -> Domains:
    """Attributes often share values, so a value alone does not say which one it belongs to."""
    width = rng.randint(least, max(least, min(most, 2 + size // 3)))
    pools = (PLAIN + AWKWARD)[: max(1, size - 2)]
    return [rng.choice(pools)[: rng.randint(2, 2 if size < 3 else 3)] for _ in range(width)]


def _instance(rng: Draw, domains: Domains) -> Instance:
    return tuple(rng.choice(values) for values in domains)


def _near(rng: Draw, instance: Instance, domains: Domains, changes: int) -> Instance:
    """The instance with that many of its values changed."""
    changed = list(instance)
    for i in rng.sample(range(len(domains)), min(changes, len(domains))):
        changed[i] = rng.choice([value for value in domains[i] if value != instance[i]])
    return tuple(changed)


def _loosened(rng: Draw, hypothesis: Sequence[str | None]) -> Hypothesis:
    return tuple(rng.choice([constraint, constraint, "?"]) for constraint in hypothesis)


def _emptied(rng: Draw, hypothesis: Hypothesis) -> Hypothesis:
    gaps = rng.sample(range(len(hypothesis)), rng.choice([1, 1, len(hypothesis)]))
    return tuple(None if i in gaps else constraint for i, constraint in enumerate(hypothesis))


def _member(rng: Draw, concept: Hypothesis, domains: Domains) -> Instance:
    return tuple(c if c in values else rng.choice(values) for c, values in zip(concept, domains))


def _labelled(rng: Draw, concept: Hypothesis, domains: Domains, rows: int) -> Examples:
    """Members of the concept and near misses, in any order, all labelled truly."""
    members = [_member(rng, concept, domains) for _ in range(rows)]
    instances = [_near(rng, x, domains, rng.choice([0, 1, 1, 2])) for x in members]
    return [(x, satisfies(x, concept)) for x in instances]


def _flipped(rng: Draw, examples: Examples) -> Examples:
    wrong = rng.randrange(len(examples))
    return [(x, label != (i == wrong)) for i, (x, label) in enumerate(examples)]


def instance_and_hypothesis(rng: Draw, size: int) -> tuple[Instance, Hypothesis]:
    domains = _domains(rng, size)
    x = _instance(rng, domains)
    return x, _loosened(rng, _near(rng, x, domains, size % 2))


def instance_and_odd_hypothesis(rng: Draw, size: int) -> tuple[Instance, Hypothesis]:
    """An empty constraint, a match, or a near miss among look-alike values, in turn."""
    domains = [rng.choice(AWKWARD) for _ in range(rng.randint(1, 1 + size // 3))]
    x = _instance(rng, domains)
    if size % 3 == 1:
        return x, _emptied(rng, _loosened(rng, x))
    return x, _loosened(rng, x) if size % 3 == 2 else _near(rng, x, domains, 1)


def hypothesis_and_examples(rng: Draw, size: int) -> tuple[Hypothesis, Examples]:
    """At odd sizes exactly one example is mislabelled."""
    domains = _domains(rng, size)
    hypothesis = _loosened(rng, _instance(rng, domains))
    examples = _labelled(rng, hypothesis, domains, rng.randint(2, 2 + size))
    return hypothesis, _flipped(rng, examples) if size % 2 else examples


def odd_hypothesis_and_examples(rng: Draw, size: int) -> tuple[Hypothesis, Examples]:
    """No examples, or an empty hypothesis with examples that fit the rest of its constraints."""
    domains = _domains(rng, size)
    hypothesis = _loosened(rng, _instance(rng, domains))
    if size % 5 == 3:
        return hypothesis, []
    members = [_member(rng, hypothesis, domains) for _ in range(rng.randint(1, 3))]
    return _emptied(rng, hypothesis), [(x, size % 2 == 1) for x in members]


def hypothesis_pair(rng: Draw, size: int) -> tuple[Hypothesis, Hypothesis]:
    """Equal, ordered either way, or apart in one value."""
    domains = _domains(rng, size, least=1 + size % 2)
    x = _instance(rng, domains)
    narrow = _loosened(rng, x)
    wide, rival = _loosened(rng, narrow), _loosened(rng, _near(rng, x, domains, 1))
    pairs = [(wide, narrow), (narrow, wide), (rival, narrow), (narrow, narrow), (rival, x)]
    return pairs[size % 5]


def pair_with_empty_hypothesis(rng: Draw, size: int) -> tuple[Hypothesis, Hypothesis]:
    first, second = hypothesis_pair(rng, size)
    if size % 3 != 1:
        first = _emptied(rng, first)
    if size % 3 != 2:
        second = _emptied(rng, second)
    return first, second


def concept_examples(rng: Draw, size: int) -> tuple[Examples] | None:
    """Noise-free examples that begin with a positive one."""
    domains = _domains(rng, size, least=2, most=6)
    concept = _loosened(rng, _instance(rng, domains))
    first = (_member(rng, concept, domains), True)
    examples = [first, *_labelled(rng, concept, domains, 1 + size)]
    return (examples,) if len({x for x, label in examples if label}) > 1 else None


def examples_in_any_order(rng: Draw, size: int) -> tuple[Examples]:
    """Labels that no conjunction need fit. Odd sizes begin with a negative example."""
    domains = _domains(rng, size, least=size + 2 if size > 8 else 2, most=8)
    base = _instance(rng, domains)
    labels = [True, *(rng.choice([False, True]) for _ in range(1 + size // 2))]
    rng.shuffle(labels)
    if size % 2:
        labels.insert(0, False)
    return ([(_near(rng, base, domains, rng.randint(0, 1)), label) for label in labels],)


def sparse_or_awkward_examples(rng: Draw, size: int) -> tuple[Examples]:
    """No positive, a single row, or values such as "0" and "None" that later rows contradict."""
    pools = PLAIN[:1] if size == 1 else AWKWARD
    domains = [rng.choice(pools) for _ in range(rng.randint(1, 1 + size // 2))]
    if size in (1, 6):
        return ([(_instance(rng, domains), False) for _ in range(rng.randint(1, 3))],)
    if size == 2:
        return ([(_instance(rng, domains), True)],)
    if size == 7:  # Values that differ only in case, spacing or the way a number is written.
        return ([(("a", "a", "1", "ab"), True), (("A", "a ", "1.0", "a"), True)],)
    if size == 10:  # Only the last of many positives loosens the hypothesis.
        return ([(tuple(value), True) for value in "a" * rng.randint(12, 24) + "b"],)
    markers = ["0", "None", "", "∅", "phi"]
    first = tuple(rng.sample(markers, rng.randint(2, 2 + size // 3)))
    later = tuple(rng.choice(["a", value, "a"]) for value in first)
    return ([(first, True), *[(later, True)] * rng.randint(1, 2)],)


def _problem(rng: Draw, size: int, least: int) -> Problem:
    domains = _domains(rng, size, least)
    concept = _loosened(rng, _instance(rng, domains))
    first = (_member(rng, concept, domains), True)
    return [first, *_labelled(rng, concept, domains, rng.randint(1, 2 + size // 2))], domains


def learnable_problem(rng: Draw, size: int) -> Problem | None:
    """Some conjunction fits, and the first example is positive. Only size 7 has no negatives."""
    if size == 7:
        examples, domains = _problem(rng, size, least=4)
        return [example for example in examples if example[1]], domains
    examples, domains = _problem(rng, size, least=1 + size % 2)
    return None if all(label for _, label in examples) else (examples, domains)


def problem_with_near_misses(rng: Draw, size: int) -> Problem | None:
    """Negatives that differ from a positive in different places, so G needs real conjunctions."""
    domains = _domains(rng, size, least=2 if size < 3 else 3 + 2 * (size // 10), most=5)
    x = _instance(rng, domains)
    if size >= 9:  # A near miss in every attribute, so G has to constrain them all.
        other = _near(rng, x, domains, len(x))
        misses = [(*x[:i], other[i], *x[i + 1 :]) for i in range(len(x))]
        return [(x, True), *((miss, False) for miss in misses)], domains
    changes = [1, *(rng.randint(1, 2) for _ in range(1 + size // 4))]
    rng.shuffle(changes)
    examples = [(x, True), *((_near(rng, x, domains, count), False) for count in changes)]
    _, G = candidate_elimination(examples, domains)
    return (examples, domains) if any(g.count("?") < len(g) - 1 for g in G) else None


def _cornered(rng: Draw, size: int) -> Problem:
    """Every instance but one is negative, so G must drop members that have no "?" left."""
    domains = _domains(rng, size, least=2, most=2)
    instances = [(first, second) for first in domains[0] for second in domains[1]]
    rng.shuffle(instances)
    return [(x, x == instances[-1]) for x in instances], domains


def problem_with_negatives_first(rng: Draw, size: int) -> Problem | None:
    if size in (2, 6):
        return _cornered(rng, size)
    examples, domains = _problem(rng, size, least=2)
    negatives = [example for example in examples if not example[1]]
    rest = [example for example in examples if example[1]] + negatives[2:]
    rng.shuffle(rest)
    return (negatives[:2] + rest, domains) if negatives else None


def noisy_problem(rng: Draw, size: int) -> Problem | None:
    """At odd sizes no conjunction fits. Some do at even sizes, so "always empty" fails."""
    if size % 2 == 0:
        return learnable_problem(rng, size)
    if size == 3:  # The boundaries meet, and then their one member is contradicted.
        examples, domains = _cornered(rng, size)
        return [*examples, (examples[-1][0], False)], domains
    examples, domains = _problem(rng, size, least=2 + size // 6)
    examples = _flipped(rng, examples)
    rng.shuffle(examples)
    S, _ = candidate_elimination(examples, domains)
    return None if S else (examples, domains)


def problem_without_positives(rng: Draw, size: int) -> Problem:
    domains = _domains(rng, size, most=3)
    return [(_instance(rng, domains), False) for _ in range(size % 4)], domains


def boundaries_and_instance(
    rng: Draw, size: int
) -> tuple[list[Hypothesis], list[Hypothesis], Instance]:
    examples, domains = _problem(rng, size, least=2)
    S, G = candidate_elimination(examples, domains)
    return S, G, _near(rng, examples[0][0], domains, size % 3)


def wide_boundaries_and_instance(
    rng: Draw, size: int
) -> tuple[list[Hypothesis], list[Hypothesis], Instance] | None:
    """The boundaries of a space that holds only some conjunctions, so S has several members."""
    domains = _domains(rng, size, least=3)
    x = _instance(rng, domains)
    space = list(dict.fromkeys(_loosened(rng, _loosened(rng, x)) for _ in range(3 + size // 3)))
    S = [h for h in space if not any(strictly_more_general(h, other) for other in space)]
    G = [h for h in space if not any(strictly_more_general(other, h) for other in space)]
    if size % 5 == 0:  # No positive example has been seen yet.
        return [(None,) * len(x)], G, _near(rng, x, domains, rng.randint(0, 1))
    return (S, G, _near(rng, x, domains, [1, 0, 1, 3][size % 4])) if len(S) > 1 else None


def _queries(
    rng: Draw, size: int, hypotheses: int
) -> tuple[list[Hypothesis], list[Instance]] | None:
    """Discards draws in which every instance is as good as every other."""
    domains = _domains(rng, size, least=2 if hypotheses < 6 else 3)
    base = _instance(rng, domains)
    covering = all_conjunctions([[value] for value in base])[1:]
    space = rng.sample(covering, min(hypotheses, len(covering)))
    drawn = [_near(rng, base, domains, rng.randint(0, 3)) for _ in range(3 + size // 2)]
    instances = list(dict.fromkeys(drawn))
    gaps = {abs(2 * sum(satisfies(x, h) for h in space) - len(space)) for x in instances}
    return (space, instances) if len(gaps) > 1 else None


def even_version_space(rng: Draw, size: int) -> tuple[list[Hypothesis], list[Instance]] | None:
    return _queries(rng, size, hypotheses=2 * rng.randint(1, 1 + size // 2))


def odd_version_space(rng: Draw, size: int) -> tuple[list[Hypothesis], list[Instance]] | None:
    """No instance can split these exactly. Size 4 leaves a single hypothesis."""
    if size == 4:
        domains = _domains(rng, size)
        return [_loosened(rng, _instance(rng, domains))], [_instance(rng, domains)]
    return _queries(rng, size, hypotheses=3 + 2 * rng.randint(0, size // 4))


def counts_around_half(rng: Draw, size: int) -> tuple[list[Hypothesis], list[Instance]]:
    """The two instances would tie if half were rounded, down or up. Either may come first."""
    half = rng.randint(1, 1 + size // 4)
    total = 2 * half + 1
    space: list[Hypothesis] = [
        tuple("a" if column == row else "?" for column in range(total)) for row in range(total)
    ]
    counts = [half + 1, half - 1] if size % 4 < 2 else [half, half + 2]
    instances = [("a",) * count + ("b",) * (total - count) for count in counts]
    return space, instances[::-1] if size % 2 else instances


def one_member_decides(rng: Draw, size: int) -> tuple[list[Hypothesis], list[Hypothesis], Instance]:
    """At most one member of a long G covers the instance, and it is often the last."""
    width = 2 + size // 2
    G: list[Hypothesis] = [
        tuple("a" if column == row else "?" for column in range(width)) for row in range(width)
    ]
    covering = width - 1 if size % 2 else rng.randrange(width)
    if size == 4:
        covering = -1
    return [("a",) * width], G, tuple("a" if i == covering else "b" for i in range(width))
