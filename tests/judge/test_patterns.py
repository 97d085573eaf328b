"""What is said about wrong outputs that fit no known mistake, and when nothing is said."""

import contextlib
import io
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.judge.key import Case, Mistake
from grader.sandbox.solution import Trusted
from tests.judge.keys import feedback, make_key

EXAMPLE = [1.0, 2.0, 4.0]


def third(x):
    return sum(x) / 3


def numbers(rng, size):
    return ([rng.number(-9, 9) for _ in range(rng.randint(1, 1 + size // 2))],)


KEY = make_key(third, numbers, EXAMPLE)


def said(solution, key=KEY):
    diagnosis, _ = feedback(key, solution)
    return diagnosis and (diagnosis.id, diagnosis.message)


@pytest.mark.parametrize(
    ("solution", "id", "words"),
    [
        (lambda x: 2 * third(x), "constant_factor", "is 2 times the right one"),
        (lambda x: -third(x), "wrong_sign", "the wrong sign"),
        (lambda x: third(x) + 1, "constant_offset", "too large by 1."),
        (lambda x: third(x) - 0.5, "constant_offset", "too small by 0.5."),
        (lambda x: round(third(x), 2), "rounded", "to 2 decimal places."),
        (lambda x: round(third(x), 1), "rounded", "to 1 decimal place."),
        (lambda x: round(third(x)), "rounded", "to a whole number."),
        (lambda x: None, "returns_none", "always returns None"),
        (lambda x: f"{third(x):.6f}", "returns_text", "returns text"),
        (lambda x: 7.0, "constant_result", "returned 7.0 for every one of 31"),
        (lambda x: 7 / 3 if x == EXAMPLE else 99 + x[0], "examples_only", "wrong on 30 of 30"),
        (lambda x: third(x[:2]), "fails_on_feature", "`x` has more than 2 items"),
        (lambda x: third([abs(v) for v in x]), "fails_on_feature", "`x` holds a negative number"),
        (lambda x: third(x) + 0 * x[1], "fails_on_feature", "`x` has just one item"),
    ],
)
def test_pattern_is_named(solution, id, words):
    found, message = said(solution)
    assert found == id
    assert words in message


@given(st.integers(2, 50), st.sampled_from([1, -1]))
@settings(max_examples=8)
def test_any_factor_is_quoted(size, sign):
    message = f"Every answer is {sign * size} times the right one."
    assert said(lambda x: sign * size * third(x)) == ("constant_factor", message)


class Overheard(Trusted):
    """Keeps what a call prints, as the sandbox does."""

    def map(self, cases):
        outcomes = []
        for case in cases:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                outcomes += super().map([case])
            outcomes[-1].printed = printed.getvalue()
        return outcomes


def test_printing_the_answer_is_told_from_printing_something_else():
    assert said(Overheard(lambda x: print("The answer is", third(x))))[0] == "prints_result"
    assert said(Overheard(lambda x: print("Starting")))[0] == "returns_none"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("unit", [10**6, 10**14, 10**306, 10**400], ids=lambda n: len(str(n)))
def test_large_integers_that_are_nearly_right_are_not_called_rounded(unit):
    def count(x):
        return unit * (10 + round(x[0]))

    key = make_key(count, numbers)
    diagnosis, counterexample = feedback(key, lambda x: count(x) + len(x) ** 2)
    assert counterexample
    assert diagnosis is None


def test_transposed():
    key = make_key(lambda x: np.outer(x, [1, 2]), numbers)
    assert said(lambda x: np.outer([1, 2], x), key)[0] == "transposed"


@pytest.mark.parametrize(
    "solution",
    [
        lambda x: 2 * third(x) + 1,
        lambda x: third(x) ** 3,
        lambda x: 2 * third(x) if x != EXAMPLE else 0.0,
        lambda x: None if len(x) % 2 else 50.0,
        lambda x: 1 / 0,
    ],
)
def test_nothing_is_guessed(solution):
    assert said(solution) is None


def test_work_that_fits_only_the_examples_is_not_called_a_slip():
    assert "slip" not in said(lambda x: 7 / 3 if x == EXAMPLE else 99 + x[0])[1]


def test_a_tree_is_not_blamed_for_its_number_of_keys():
    def trees(rng, size):
        label = str(rng.random())
        return (rng.choice([label, {"A": {"p": label}}, {"A": {"p": label, "q": "no"}}]),)

    assert said(lambda x: x if isinstance(x, str) else 1 / 0, make_key(str, trees)) is None


def test_being_right_on_trivial_inputs_alone_is_no_feature():
    key = make_key(third, lambda rng, size: ([rng.random() for _ in range(1 + (size > 2))],))
    assert said(lambda x: third(x) ** len(x), key) is None


def test_of_two_features_that_go_together_neither_is_named():
    def long_when_negative(rng, size):
        return rng.choice([([rng.randint(1, 99)],), ([rng.randint(1, 99), -1],)])

    assert said(lambda x: third(map(abs, x)), make_key(third, long_when_negative)) is None


def test_a_feature_that_fresh_cases_contradict_is_not_named():
    """The fault is on sevens, and the key's own cases have one only in their longer lists."""
    key = make_key(third, lambda rng, size: ([rng.randint(6, 9), rng.randint(1, 5)],))
    lists = [[7, n, n + 1] for n in range(1, 6)] + [[8, n] for n in range(1, 6)]
    key.checks[0].cases = [Case(("x",), pickle.dumps((x,))) for x in lists]

    def skips_sevens(x):
        return third(n for n in x if n != 7)

    assert said(skips_sevens, key) is None
    key.checks[0].small_cases = []
    assert "more than 2 items" in said(skips_sevens, key)[1]


def test_a_known_mistake_comes_before_a_pattern():
    key = make_key(third, numbers, mistakes=[Mistake("no_division", "Divide.", [sum])])
    assert said(lambda x: 3 * third(x), key) == ("no_division", "Divide.")


def test_two_mistakes_that_both_fit_are_not_named():
    key = make_key(third, numbers, mistakes=[Mistake(id, "", [sum]) for id in "ab"])
    assert said(sum, key)[0] == "constant_factor"


@pytest.mark.parametrize("no_answer", [None, float("nan"), float("inf")])
def test_a_mistake_is_named_beside_a_few_calls_with_no_answer(no_answer):
    key = make_key(third, numbers, mistakes=[Mistake("no_division", "", [sum])])
    assert said(lambda x: no_answer if len(x) > 4 else sum(x), key)[0] == "no_division"
    assert said(lambda x: no_answer if len(x) > 1 else sum(x), key) is None
