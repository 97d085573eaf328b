"""The exact counterexample that each kind of failure gets, and how it reads."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.authoring import require
from grader.judge.key import Mistake
from grader.values.display import brief
from tests.judge.keys import feedback, make_key


def digits(rng, size):
    return ([rng.randint(0, 9) for _ in range(rng.randint(1, 1 + size))],)


def total(x):
    return float(sum(x))


def shown(solution, key=None):
    return feedback(key or make_key(total, digits), solution)[1]


def argument(counterexample):
    return eval(counterexample.call, {"f": lambda x: x, "np": np})


@pytest.mark.parametrize(
    ("solution", "call"),
    [
        (lambda x: total(x) + 1, "f([0, 1])"),
        (lambda x: 2 * total(x), "f([0, 1])"),
        (lambda x: total(x[:1]), "f([0, 1])"),
        (lambda x: total(x[:3]), "f([0, 0, 0, 1])"),
        (lambda x: total(x[1:]), "f([1, 0])"),
        (lambda x: total(min(v, 6) for v in x), "f([0, 7])"),
        (lambda x: total(v * v / v for v in x), "f([1, 0])"),
    ],
)
def test_minimal_example(solution, call):
    assert shown(solution).call == call


@given(st.integers(1, 6))
@settings(max_examples=6)
def test_the_shortest_list_past_a_limit_is_found(most):
    assert sorted(argument(shown(lambda x: total(x) + (len(x) > most)))) == [0] * most + [1]


def test_it_stays_within_what_the_generator_can_give():
    key = make_key(total, lambda rng, size: ([rng.randint(3, 9) for _ in range(size + 1)],))
    assert shown(lambda x: 0.0, key).call == "f([3, 3])"


def test_a_clear_difference_beats_a_shorter_call_that_only_just_fails():
    assert shown(lambda x: total(x) + (1 if len(x) > 2 else 0.0003)).call == "f([0, 0, 1])"


def test_a_failure_by_luck_is_passed_over():
    luck = itertools.cycle([1, 0])
    assert shown(lambda x: total(x) + (1 if len(x) > 2 else next(luck))).call == "f([0, 0, 1])"


def points(rng, size):
    return (rng.array((rng.randint(1, 2 + size // 3), 1), 0, 2, places=0),)


def test_an_ordinary_input_is_shown_unless_the_fault_needs_a_special_one():
    key = make_key(np.sum, points)
    assert sorted(argument(shown(lambda x: x.sum() + 1, key)).tolist()) == [[0], [1]]
    first, second = argument(shown(lambda x: np.unique(x).sum(), key))
    assert first == second
    assert argument(shown(lambda x: x.sum() + 0 * x[1, 0], key)).tolist() == [[1]]


def test_of_two_faults_the_one_that_costs_more_is_shown():
    """The crash has the shorter call, but the wrong values fail more cases."""
    example = shown(lambda x: total(x[:2]) + 0 * x[1])
    assert (example.call, example.reason) == ("f([0, 0, 1])", "wrong_value")


def test_a_light_check_does_not_choose_the_fault():
    key = make_key(total, lambda rng, size: ([rng.randint(1, 9) for _ in range(3)],))
    (light,) = make_key(total, lambda rng, size: ([-size, 1],)).checks
    light.points = Fraction(1, 4)
    key.checks.append(light)
    assert shown(lambda x: total(map(abs, x[:2])), key).call == "f([1, 1, 1])"


def first_two(x):
    return total(x[:2])


def test_the_example_shows_the_named_mistake_and_not_a_crash_beside_it():
    key = make_key(total, digits, mistakes=[Mistake("first_two", "", [first_two])])
    diagnosis, example = feedback(key, lambda x: float(x[0] + x[1]))
    assert diagnosis.id == "first_two"
    assert (example.call, example.got, example.expected) == ("f([0, 0, 1])", "0.0", "1.0")


def test_the_example_is_one_where_every_form_of_the_mistake_fails():
    def indexed(x):
        return total([x[0], x[1]] if len(x) > 1 else [-1])

    key = make_key(total, digits, mistakes=[Mistake("first_two", "", [first_two, indexed])])
    assert shown(indexed, key).call == "f([0, 0, 1])"


def test_the_example_tells_the_mistake_from_the_others():
    doubled = Mistake("doubled", "", [lambda x: 2 * total(x)])
    one_more = Mistake("one_more", "", [lambda x: total(x) + 1])
    key = make_key(total, digits, mistakes=[doubled, one_more])
    assert shown(lambda x: 2 * total(x), key).call == "f([1, 1])"


def holds_the_same_items(got, x):
    require(sorted(got) == sorted(x), "The items differ.")


def is_largest(got, x):
    require(x[got] == max(x), "That is not the place of a largest item.")


def test_only_what_is_free_is_called_free():
    unordered = make_key(sorted, digits, judge=holds_the_same_items, unordered=True)
    assert shown(lambda x: [], unordered).expected == "[0, 1], in any order"
    judged = make_key(sorted, digits, judge=holds_the_same_items)
    assert shown(lambda x: [], judged).expected == "an answer such as [0, 1]"
    label = make_key(lambda x: x.index(max(x)), digits, judge=is_largest)
    assert shown(lambda x: 0, label).expected == "1"


def test_rounding_noise_reads_as_zero():
    key = make_key(lambda x: np.array([-2.05e-16, 1.0]), digits)
    example = shown(lambda x: [1.0, 1.0], key)
    assert example.expected == "array([0.0, 1.0])"
    assert "e-16" not in f"{example.message} {example.picture}"
    assert brief([-0.0, 1e-9]) == "[0.0, 1e-09]"


def test_values_that_differ_beyond_six_digits_are_shown_in_full():
    example = shown(lambda x: 1.0000001, make_key(lambda x: 1.0, digits, tolerance=1e-9))
    assert (example.got, example.expected) == ("1.0000001", "1.0")


def test_the_picture_marks_cells_by_the_tolerance_of_the_check():
    key = make_key(lambda x: [1.0, 2.0], digits, tolerance=0.1)
    assert shown(lambda x: [1.05, 3.0], key).picture["differing"] == [[0, 1]]


def test_a_missing_return_is_not_suspected_where_none_is_an_answer():
    def none_if_long(x):
        return None if len(x) > 2 else total(x)

    assert "`return`" in shown(none_if_long).message
    key = make_key(none_if_long, digits)
    assert "`return`" not in shown(lambda x: None if len(x) > 1 else total(x), key).message
