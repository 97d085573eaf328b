import math
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from sklearn.metrics import mutual_info_score

from exercises import datasets
from reference import information as info

few = settings(derandomize=True, deadline=None, max_examples=30)
weights = st.lists(st.integers(0, 20), min_size=1, max_size=8).filter(any)
tables = st.lists(
    st.fixed_dictionaries({"A": st.sampled_from("abcd"), "y": st.sampled_from("pqr")}), min_size=1
)
ROWS = [{"A": a, "y": y} for a, y in zip("aabb", "+-++")]


@pytest.mark.parametrize(
    ("probabilities", "bits"),
    [([0.5, 0.5], 1), ([0.25] * 4, 2), ([0.99, 0.01], 0.0808), ([0.75, 0.25], 0.8113)],
)
def test_worked_entropies(probabilities, bits):
    assert info.entropy(probabilities) == approx(bits, abs=5e-5)


def test_worked_expectation():
    chances = [3 / 12 if x == 7 else 1 / 12 for x in range(1, 11)]
    assert info.expected_value(range(1, 11), chances) == approx(5.75)


@pytest.mark.parametrize(
    ("measure", "attribute", "value"),
    [
        (info.remainder, "Patrons", 0.4591),
        (info.information_gain, "Patrons", 0.5409),
        (info.information_gain, "Type", 0),
        (info.information_gain, "Raining", 0.0207),
        (info.gain_ratio, "Patrons", 0.3707),
    ],
)
def test_restaurant(measure, attribute, value):
    assert measure(datasets.restaurant(), attribute, "WillWait") == approx(value, abs=5e-5)


def test_five_attributes_tie_when_the_restaurant_is_full():
    full = info.group_by_value(datasets.restaurant(), "Patrons")["Full"]
    for attribute in ["Hungry", "Price", "Reservation", "Type", "WaitEstimate"]:
        assert info.information_gain(full, attribute, "WillWait") == approx(0.2516, abs=5e-5)


def test_mammals_and_birds():
    animals = datasets.animals()
    assert info.column_entropy(animals, "Class") == approx(0.9940, abs=5e-5)
    assert info.boolean_entropy(1 / 3) == approx(0.918, abs=5e-4)
    assert info.remainder(animals, "Flies", "Class") == approx(0.8290, abs=5e-5)
    assert info.information_gain(animals, "Flies", "Class") == approx(0.1650, abs=5e-5)


def test_an_id_wins_on_gain_but_not_on_gain_ratio():
    rows = [{**row, "Id": str(i)} for i, row in enumerate(datasets.restaurant())]
    for measure, winner in [(info.information_gain, "Id"), (info.gain_ratio, "Patrons")]:
        scores = {name: measure(rows, name, "WillWait") for name in ["Id", "Patrons"]}
        assert max(scores, key=scores.get) == winner


@few
@given(weights)
def test_entropy_agrees_with_scipy_and_is_the_expected_surprise(counts):
    p = [count / sum(counts) for count in counts]
    surprises = [info.self_information(chance) if chance else 0 for chance in p]
    assert info.entropy(p) == approx(stats.entropy(p, base=2))
    assert info.entropy(p) == approx(info.expected_value(surprises, p))


@few
@given(tables)
def test_gain_is_mutual_information(rows):
    values, labels = [row["A"] for row in rows], [row["y"] for row in rows]
    gain = mutual_info_score(values, labels) / math.log(2)
    split = stats.entropy(list(Counter(values).values()), base=2)
    assert info.information_gain(rows, "A", "y") == approx(gain, abs=1e-9)
    assert info.split_information(rows, "A") == approx(split)
    assert info.gain_ratio(rows, "A", "y") == approx(gain / split if split else 0, abs=1e-9)
    assert info.cost_sensitive_gain(rows, "A", "y", 4) == approx(gain**2 / 4, abs=1e-9)


def test_only_the_usual_exponential_form_scores_a_useless_attribute_zero():
    useless = datasets.restaurant(), "Type", "WillWait"
    assert info.exponential_cost_gain(*useless, cost=3) == approx(0)
    assert info.exponential_cost_gain(*useless, cost=3, minus_one=False) == approx(0.25)


@pytest.mark.parametrize("form", [tuple, np.array, iter, lambda p: map(Fraction, p)])
def test_entropy_takes_any_sequence_of_rounded_shares(form):
    assert info.entropy(form([0.33333] * 3)) == approx(math.log2(3), abs=1e-4)


def test_no_information_is_a_positive_float_zero():
    zeros = [info.entropy([1]), info.self_information(1), info.gain_ratio(ROWS[:1], "A", "y")]
    assert [repr(zero) for zero in zeros] == ["0.0"] * 3


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (info.self_information, (0,), "above 0"),
        (info.entropy, ([],), "sum to 1"),
        (info.entropy, ([2, 4],), "sum to 1"),
        (info.entropy, ([1.5, -0.5],), "0 or more"),
        (info.entropy, ([math.nan, 1],), "0 or more"),
        (info.boolean_entropy, (1.1,), "between 0 and 1"),
        (info.expected_value, ([1, 2], [1]), "2 values but 1"),
        (info.remainder, ([], "A", "y"), "at least one row"),
        (info.information_gain, (ROWS, "B", "y"), "'B'"),
        (info.cost_sensitive_gain, (ROWS, "A", "y", 0), "cost"),
        (info.exponential_cost_gain, (ROWS, "A", "y", -1), "cost"),
        (info.exponential_cost_gain, (ROWS, "A", "y", 1, 2), "weight"),
    ],
)
def test_input_outside_the_domain_is_refused(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
