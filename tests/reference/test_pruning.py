from copy import deepcopy
from itertools import product
from math import log2

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chi2_contingency

from exercises import datasets
from reference import pruning, trees

SLIDE = [[1, 5], [2, 0], [1, 5]]
ANIMALS = [[2, 4], [4, 1]]
DOMAINS = {"A": "01", "B": "01"}
XOR = [{"A": a, "B": b, "y": str(a != b)} for a, b in product("01", "01")] * 10

few = settings(derandomize=True, deadline=None, max_examples=25)


def table(*rows):
    return [dict(zip("ABy", row)) for row in rows]


tables = st.lists(st.tuples(*map(st.sampled_from, ["01", "01", "abc"])), min_size=1).map(
    lambda rows: table(*rows)
)


def test_worked_numbers():
    assert np.allclose(pruning.expected_counts(SLIDE)[:2], [[12 / 7, 30 / 7], [4 / 7, 10 / 7]])
    assert pruning.expected_counts(ANIMALS)[0] == pytest.approx([36 / 11, 30 / 11])
    assert pruning.chi_squared_deviation(SLIDE) == pytest.approx(35 / 6)
    assert [pruning.is_significant_split(SLIDE, alpha) for alpha in (0.05, 0.1)] == [False, True]
    deviation = pruning.chi_squared_deviation(ANIMALS)
    assert deviation == pytest.approx(2.3956, abs=5e-5)
    assert 1 - pruning.chi_squared_p_value(deviation, 1) == pytest.approx(0.8783, abs=5e-5)
    assert not pruning.is_significant_split(ANIMALS, 0.1)
    assert pruning.split_counts(datasets.animals(), "Flies", "Class") == ANIMALS


@pytest.mark.parametrize(
    ("degrees", "alpha", "value"),
    [(1, 0.05, 3.8415), (2, 0.1, 4.6052), (2, 0.05, 5.9915), (3, 0.05, 7.8147), (3, 0.01, 11.3449)],
)
def test_critical_values(degrees, alpha, value):
    assert pruning.chi_squared_critical_value(degrees, alpha) == pytest.approx(value, abs=5e-5)


@few
@given(st.lists(st.lists(st.integers(1, 30), min_size=3, max_size=3), min_size=2, max_size=5))
def test_agrees_with_scipy_even_when_padded_with_empties(counts):
    deviation, p, degrees, expected = chi2_contingency(counts, correction=False)
    padded = np.pad(counts, 1)
    assert np.allclose(pruning.expected_counts(counts), expected)
    assert pruning.chi_squared_deviation(padded) == pytest.approx(deviation)
    assert pruning.chi_squared_degrees_of_freedom(padded) == degrees
    assert pruning.chi_squared_p_value(deviation, degrees) == pytest.approx(p)
    assert pruning.is_significant_split(padded, 0.05) == (p <= 0.05)


def test_one_class_is_never_significant():
    assert pruning.is_significant_split([[5, 0], [9, 0]], 0.99) is False


def test_pruning_keeps_xor_but_early_stopping_loses_it():
    tree = trees.learn_decision_tree(XOR, DOMAINS, "y")
    assert pruning.chi_squared_prune(tree, XOR, "y", 0.05) == tree
    assert trees.is_leaf(pruning.learn_tree_with_early_stopping(XOR, DOMAINS, "y", 0.05))


def test_noise_is_pruned_and_signal_kept():
    rows = table("00a", "01a", "10b", "11b") * 6 + table("01b")
    tree = trees.learn_decision_tree(rows, DOMAINS, "y")
    stump = {"A": {"0": "a", "1": "b"}}
    assert tree != stump
    assert pruning.chi_squared_prune(tree, rows, "y", 0.05) == stump
    assert pruning.chi_squared_prune(tree, rows, "y", 1e-12) == "b"
    assert pruning.learn_tree_with_early_stopping(rows, DOMAINS, "y", 0.05) == stump
    assert pruning.mdl_tree([tree, stump, "b"], rows, DOMAINS, "y") == stump
    bits = 3 * 2 + log2(26) + log2(25)
    assert pruning.tree_description_length(stump, rows, DOMAINS, "y") == pytest.approx(bits)


@few
@given(tables, tables)
def test_reduced_error_pruning_ends_where_every_pruning_harms(rows, validation):
    tree = trees.learn_decision_tree(rows, DOMAINS, "y")
    before = deepcopy(tree)
    pruned = pruning.reduced_error_prune(tree, rows, validation, "y")
    errors = pruning.tree_errors(pruned, validation, "y")
    assert errors <= pruning.tree_errors(tree, validation, "y")
    for smaller in pruning.single_prunings(pruned, rows, "y"):
        assert pruning.tree_errors(smaller, validation, "y") > errors
    assert tree == before


@few
@given(tables, tables)
def test_pruned_rules_are_sorted_and_cannot_be_improved(rows, validation):
    rules = trees.tree_to_rules(trees.learn_decision_tree(rows, DOMAINS, "y"))
    pruned = pruning.rule_post_prune(rules, validation, "y")
    accuracies = [pruning.rule_accuracy(*rule, validation, "y") for rule in pruned]
    assert len(pruned) == len(rules)
    assert accuracies == sorted(accuracies, reverse=True)
    for (conditions, label), accuracy in zip(pruned, accuracies):
        for dropped in conditions:
            shorter = {a: v for a, v in conditions.items() if a != dropped}
            assert pruning.rule_accuracy(shorter, label, validation, "y") <= accuracy


def test_rules_fall_back_on_the_default():
    assert pruning.classify_with_rules([({"A": "0"}, "a")], {"A": "1"}, "b") == "b"


def test_overfitting_needs_both_inequalities():
    training = {"big": 0.0, "small": 0.1, "twin": 0.0}.get
    true = {"big": 0.3, "small": 0.2, "twin": 0.1}.get
    assert pruning.overfits("big", ["small"], training, true)
    assert not pruning.overfits("big", ["big", "twin"], training, true)
    assert not pruning.overfits("twin", ["small"], training, true)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (pruning.expected_counts, ([[0, 0]],), "not all 0"),
        (pruning.chi_squared_deviation, ([[1, -1]],), "not negative"),
        (pruning.chi_squared_deviation, ([1, 2],), "a row for each branch"),
        (pruning.is_significant_split, (SLIDE, 5), "alpha"),
        (pruning.chi_squared_critical_value, (0, 0.05), "degrees"),
        (pruning.chi_squared_prune, ({"A": {"0": "a"}}, [], "y", 0.05), "no training row"),
        (pruning.reduced_error_prune, ("a", XOR, [], "y"), "validation"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
