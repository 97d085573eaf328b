import math
from decimal import Decimal
from itertools import combinations, permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from exercises import datasets
from reference import theory

few = settings(derandomize=True, deadline=None, max_examples=40)
fractions = st.integers(1, 99).map(lambda percent: percent / 100)
spaces = st.lists(st.sets(st.integers(0, 3)), min_size=1, max_size=16)


def test_worked_numbers():
    assert theory.count_boolean_functions(np.int64(6)) == 2**64
    assert theory.count_k_conjunctions(10, 2) == 211
    assert theory.pac_sample_size(theory.count_conjunctions(10), 0.1, 0.05) == 140
    assert theory.conjunction_sample_size(10, 0.1, 0.05) == 140
    assert theory.agnostic_sample_size(3**10, 0.1, 0.05) == 700
    assert theory.vc_sample_size(3, 0.1, 0.05) == 1899


@pytest.mark.parametrize("n", range(4))
def test_counts_agree_with_enumeration(n):
    rows = list(product([False, True], repeat=n))
    literals = list(product(range(n), [False, True]))
    tests = [test for size in range(2 * n + 1) for test in combinations(literals, size)]
    meanings = {frozenset(r for r in rows if all(r[i] == v for i, v in test)) for test in tests}
    assert theory.count_boolean_functions(n) == len(theory.dichotomies(rows))
    assert theory.count_conjunctions(n) == len(meanings - {frozenset()})
    for k in range(2 * n + 2):
        assert theory.count_k_conjunctions(n, k) == sum(len(test) <= k for test in tests)


@few
@given(st.integers(1, 2**1024), fractions, fractions)
def test_sample_sizes_agree_with_decimal_arithmetic(count, epsilon, delta):
    logs, e = (count / Decimal(delta)).ln(), Decimal(epsilon)
    assert theory.pac_sample_size(count, epsilon, delta) == math.ceil(logs / e)
    assert theory.agnostic_sample_size(count, epsilon, delta) == math.ceil(logs / (2 * e * e))


@few
@given(st.sampled_from([1, 973, 2**64, 2**1024]), fractions, fractions)
def test_the_sample_size_is_where_the_failure_bound_falls_to_delta(count, epsilon, delta):
    size = theory.pac_sample_size(count, epsilon, delta)
    tight, loose = theory.pac_failure_bound(count, epsilon, size)
    assert tight <= loose <= delta < theory.pac_failure_bound(count, epsilon, size - 1)[1]


def test_failure_bound_at_its_extremes():
    assert theory.pac_failure_bound(4, 1, 0) == (4, 4)
    assert theory.pac_failure_bound(4, 1, 2) == approx((0, 4 / math.e**2))
    assert theory.pac_failure_bound(2**2000, 0.1, 1) == (math.inf, math.inf)


def test_the_failure_bound_holds_over_all_samples():
    chances = {1: 0.5, 2: 0.3, 3: 0.2}
    space = [{1}, {1, 2}, {1, 3}]
    failure = sum(
        math.prod(chances[x] for x in sample)
        for sample in product(chances, repeat=6)
        if not theory.is_epsilon_exhausted(space, {1}, chances, sample, 0.2)
    )
    assert failure == approx(0.7**6 + 0.8**6 - 0.5**6)
    assert failure < theory.pac_failure_bound(3, 0.2, 6)[0] < 1


def test_an_error_of_epsilon_is_approximately_correct_but_not_exhausted():
    chances = {1: 0.75, 2: 0.25}
    assert theory.true_error({1}, {1, 2}, chances) == 0.25
    assert theory.is_approximately_correct({1}, {1, 2}, chances, 0.25)
    assert not theory.is_epsilon_exhausted([{1}], {1, 2}, chances, [1], 0.25)


def test_decision_list_sample_size_is_the_pac_size_of_its_count():
    count = theory.decision_list_count_bound(10, 2)
    assert count == 3**211 * math.factorial(211)
    size = theory.decision_list_sample_size(10, 2, 0.1, 0.05)
    assert size == theory.pac_sample_size(count, 0.1, 0.05)


def test_the_restaurant_list():
    rules = [({"Patrons": "Some"}, "Yes"), ({"Patrons": "Full", "FriSat": "Yes"}, "Yes")]
    rows = datasets.restaurant()
    waits = [i for i, row in enumerate(rows, 1) if theory.decision_list_classify(rules, row, "")]
    assert waits == [1, 3, 4, 5, 6, 8, 9, 10, 12]


def test_the_learned_restaurant_list_fits():
    rows = datasets.restaurant()
    rules = theory.learn_decision_list(rows, "WillWait", 2)
    assert rules[0] == ({"Patrons": "Some"}, "Yes")
    assert all(theory.decision_list_classify(rules, r, None) == r["WillWait"] for r in rows)


def test_a_list_is_learned_exactly_when_one_exists():
    rows = [dict(zip("ABC", values)) for values in product("01", repeat=3)]
    expressible = set()
    for order, values, labels in product(
        permutations("ABC"), product("01", repeat=3), product("+-", repeat=4)
    ):
        rules = [({name: value}, y) for name, value, y in zip(order, values, labels)]
        expressible.add(tuple(theory.decision_list_classify(rules, r, labels[3]) for r in rows))
    for labels in product("+-", repeat=8):
        table = [{**row, "y": y} for row, y in zip(rows, labels)]
        rules = theory.learn_decision_list(table, "y", 1)
        assert (rules is not None) == (labels in expressible)
        if rules:
            assert tuple(theory.decision_list_classify(rules, r, None) for r in rows) == labels
            assert all(len(test) <= 1 for test, _ in rules)


@few
@given(spaces)
def test_shattering_and_dimension_follow_their_definitions(space):
    shattered = []
    for points, _ in theory.dichotomies(range(4)):
        realised = all(
            any(theory.realizes_dichotomy(h, dichotomy) for h in space)
            for dichotomy in theory.dichotomies(points)
        )
        assert theory.shatters(space, points) == realised
        shattered += [len(points)] * realised
    dimension = theory.vc_dimension(space, range(4))
    assert max(shattered) == dimension <= theory.vc_dimension_bound(len(space))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (theory.count_boolean_functions, (100,), "at most 30"),
        (theory.count_conjunctions, (-1,), "whole number"),
        (theory.count_k_conjunctions, (2, 1.5), "whole number"),
        (theory.pac_sample_size, (0, 0.1, 0.1), "hypothesis_count"),
        (theory.pac_sample_size, (8, 0, 0.1), "epsilon"),
        (theory.vc_sample_size, (3, 0.1, 5), "delta"),
        (theory.pac_failure_bound, (8, 2, 1), "epsilon"),
        (theory.true_error, ({1}, {1}, {1: 0.5}), "sum to 1"),
        (theory.decision_list_classify, ([({"A": "a"}, "p")], {}, "q"), "no attribute 'A'"),
        (theory.learn_decision_list, ([{"A": "a"}], "y", 1), "'y'"),
        (theory.vc_dimension, ([], [1]), "empty"),
    ],
)
def test_input_outside_the_domain_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
