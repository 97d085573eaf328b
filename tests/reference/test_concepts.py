"""The oracle treats a hypothesis as its extension: the set of instances that it covers."""

import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises import datasets
from reference import concepts

few = settings(derandomize=True, deadline=None, max_examples=60)
DOMAINS = [["a", "b"], ["a", "b", "c"], ["0", ""]]
INSTANCES = list(product(*DOMAINS))
SPACE = [(None,) * 3, *product(*([*values, "?"] for values in DOMAINS))]
instances = st.sampled_from(INSTANCES)
hypotheses = st.tuples(*(st.sampled_from([*values, "?", None]) for values in DOMAINS))
training_sets = st.lists(st.tuples(instances, st.booleans()), max_size=5)


def extension(hypothesis):
    allowed = [values if c == "?" else {c} - {None} for c, values in zip(hypothesis, DOMAINS)]
    return frozenset(product(*allowed))


def version_space(examples):
    return [h for h in SPACE if all((x in extension(h)) == label for x, label in examples)]


def smallest(space):
    return [h for h in space if not any(extension(other) < extension(h) for other in space)]


def largest(space):
    return [h for h in space if not any(extension(other) > extension(h) for other in space)]


def in_order(space):
    return sorted(space, key=repr)


@few
@given(hypotheses, training_sets)
def test_a_consistent_hypothesis_covers_just_the_positives(h, examples):
    expected = all((x in extension(h)) == label for x, label in examples)
    assert concepts.is_consistent(h, examples) == expected


def test_enjoysport():
    rows, domains = datasets.enjoysport(), list(datasets.enjoysport_domains().values())
    examples = [(tuple(row.values())[:-1], row["EnjoySport"] == "Yes") for row in rows]
    S, G = concepts.candidate_elimination(examples, domains)
    space = concepts.list_then_eliminate(examples, domains)
    assert S == [concepts.find_s(examples)] == [("Sunny", "Warm", "?", "Strong", "?", "?")]
    assert set(G) == {("Sunny", *"?????"), ("?", "Warm", *"????")}
    assert (len(concepts.all_conjunctions(domains)), len(space)) == (973, 6)
    query = concepts.halving_query(space, list(product(*domains)))
    assert sum(concepts.satisfies(query, h) for h in space) == 3


def test_boundaries_that_meet_survive():
    examples = [(("a", "a"), True), (("a", "b"), False), (("b", "a"), False)]
    assert concepts.candidate_elimination(examples, [["a", "b"]] * 2) == ([("a", "a")],) * 2


def test_only_the_empty_hypothesis_rejects_every_instance():
    examples = [(x, False) for x in INSTANCES]
    assert concepts.candidate_elimination(examples, DOMAINS) == ([(None,) * 3],) * 2


@few
@given(hypotheses, hypotheses)
def test_generality_is_set_inclusion(a, b):
    assert concepts.more_general_or_equal(a, b) == (extension(a) >= extension(b))
    assert concepts.strictly_more_general(a, b) == (extension(a) > extension(b))
    assert {x for x in INSTANCES if concepts.satisfies(x, a)} == extension(a)


@few
@given(st.sampled_from(SPACE), instances)
def test_minimal_changes(h, x):
    wider = [k for k in SPACE if extension(k) >= extension(h) | {x}]
    narrower = [k for k in SPACE if extension(k) <= extension(h) - {x}]
    assert concepts.minimal_generalizations(h, x) == smallest(wider)
    assert in_order(concepts.minimal_specializations(h, x, DOMAINS)) == in_order(largest(narrower))


@few
@given(training_sets)
def test_boundaries_are_the_ends_of_the_version_space(examples):
    space = version_space(examples)
    S, G = concepts.candidate_elimination(examples, DOMAINS)
    assert (S, in_order(G)) == (smallest(space), in_order(largest(space)))
    assert concepts.list_then_eliminate(examples, DOMAINS) == space
    assert concepts.version_space_between(S, G, DOMAINS) == space


@few
@given(training_sets.filter(bool))
def test_find_s_is_the_smallest_cover_of_the_positives(examples):
    positives = [example for example in examples if example[1]]
    assert [concepts.find_s(examples)] == smallest(version_space(positives))


@few
@given(training_sets.filter(version_space), instances)
def test_the_boundaries_vote_as_the_whole_space_does(examples, x):
    votes = {x in extension(h) for h in version_space(examples)}
    vote = concepts.version_space_classify(*concepts.candidate_elimination(examples, DOMAINS), x)
    assert vote is (votes.pop() if len(votes) == 1 else None)


def test_the_rote_learner_knows_only_what_it_saw():
    examples = [(("a",), True), (("b",), False)]
    assert [concepts.rote_classify(examples, [x]) for x in "abc"] == [True, False, None]


def test_query_bound_is_the_ceiling_of_the_logarithm():
    for size in range(1, 70):
        assert concepts.halving_query_bound(size) == math.ceil(math.log2(size))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (concepts.satisfies, (("a",), ("a", "?")), "same number"),
        (concepts.find_s, ([],), "empty"),
        (concepts.candidate_elimination, ([(("z",), True)], [["a", "b"]]), "one value from each"),
        (concepts.version_space_classify, ([], [], ("a",)), "empty"),
        (concepts.halving_query, ([("a",)], []), "empty"),
        (concepts.halving_query_bound, (0,), "at least 1"),
    ],
)
def test_input_outside_the_domain_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


def test_a_learner_that_asks_and_a_teacher_that_tells_both_single_out_the_concept():
    domains = [["a", "b"]] * 3
    space, instances = list(concepts.all_conjunctions(domains)), list(product(*domains))
    for concept in space:
        left, asked = concepts.learn_by_queries(
            space, instances, lambda x, concept=concept: concepts.satisfies(x, concept)
        )
        told = concepts.teaching_set(concept, space, instances)
        assert left == [concept] == list(concepts.list_then_eliminate(told, domains))
        assert len(told) <= len(asked)
        if None not in concept:  # Goldman and Kearns: two positives, and a negative per literal.
            assert len(told) == min(3 - concept.count("?") + 2, 4)
