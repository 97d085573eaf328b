import contextlib
import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.grading.answers.arithmetic import Unreadable
from grader.grading.answers.notation import read_choice, read_numbers

CHOICES = {"a": "A cat", "b": "No", "c": "The critic", "d": "0.5"}
FEW = settings(derandomize=True, deadline=None, max_examples=60)


@pytest.mark.parametrize(
    "text, value",
    [
        ("0.541", "0.541"),
        ("0,541", "0.541"),
        (".5", "0.5"),
        ("5.", "5"),
        ("5,83", "5.83"),
        ("1.899", "1.899"),
        ("1899,5", "1899.5"),
        ("35/6", "35/6"),
        ("5.83 bits", "5.83"),
        ("1 Bit.", "1"),
        ("1e-3", "0.001"),
        ("1,5E3", "1500"),
        ("1.5 × 10^-2", "0.015"),
        ("1.5 x 10^2", "150"),
        ("2^64", 2**64),
        ("2**2**6", 2**64),
        ("2⁶⁴", 2**64),
        ("10⁻²", "0.01"),
        ("18,446,744,073,709,551,616", 2**64),
        ("1.899,5", "1899.5"),
        ("1,899.5", "1899.5"),
        ("1\u202f899", 1899),
        ("1_899", 1899),
        ("−8", -8),
        ("-2^2", -4),
        ("4^(1/2)", 2),
        ("54%", "0.54"),
        ("54,1 %", "0.541"),
        ("¾", "0.75"),
        ("０．５", "0.5"),
        ("010", 10),
        ("N = 140 examples", 140),
        ("≈ 0.54", "0.54"),
        ("“0.5”", "0.5"),
        ("[0.5]", "0.5"),
        ("(1 + 2) / (3 + 1)", "0.75"),
    ],
)
def test_reads_a_number(text, value):
    assert read_numbers(text) == [Fraction(value)]


@pytest.mark.parametrize(
    "text, reason",
    [
        ("1,899", "could mean 1899 or 1.899"),
        ("-5,833", "could mean"),
        ("0.5 or 0.6", "more than one"),
        ("0.5, 0.6", "more than one"),
        ("0.5,0.6", "more than one"),
        ("0.5; 0.6", "more than one"),
        ("1 1/2", "more than one"),
        ("0.54 ± 0.1", "more than one"),
        ("1¾", "not a number"),
        ("2 million", "not a number"),
        ("0.37 nats", "not a number"),
        ("nan", "not a number"),
        ("true", "not a number"),
        ("1:30", "not a number"),
        ("0x10", "not a number"),
        ("(-8)^0.5", "not a number"),
        ("(" * 200 + "1" + ")" * 200, "not a number"),
        ("1/0", "divides by zero"),
        ("0^-1", "divides by zero"),
        ("9^9^9", "too large"),
        ("1e999999999", "too large"),
        ("1e-999999999", "too large"),
        ("(10^900)^0.5", "too large"),
        ("10^900 * 10^900", "too large"),
        ("1" * 501, "over 500 characters"),
    ],
)
def test_refuses_to_guess(text, reason):
    with pytest.raises(Unreadable, match=reason):
        read_numbers(text)


@pytest.mark.parametrize(
    "text",
    [
        "[-8, 0.5]",
        "(−8,0.5)",
        "-8 0.5",
        "-8; 0,5",
        "-8, 0,5",
        "-8 and 1/2",
        "['-8', '50%']",
        "a = -8, b = 0.5",
        "-8 bits, 0.5 bits,",
    ],
)
def test_reads_a_list(text):
    assert read_numbers(text, 2) == [-8, Fraction(1, 2)]


@pytest.mark.parametrize("text", ["1", "1, 2, 3", "0,5,0,6"])
def test_a_list_of_another_length_gets_a_message(text):
    with pytest.raises(Unreadable, match="Give 2 numbers"):
        read_numbers(text, 2)


@pytest.mark.parametrize(
    "text", ["c", "C", "(c)", "c)", "c.", "['c']", "Option C", "(c) The critic", "the critic"]
)
def test_reads_a_choice(text):
    assert read_choice(text, CHOICES) == "c"


@pytest.mark.parametrize("text", ["a, c", "a or b", "ac", "e", "3", "(a) The critic", "not b"])
def test_an_unclear_choice_gets_a_message(text):
    with pytest.raises(Unreadable):
        read_choice(text, CHOICES)


@FEW
@given(st.integers(-(10**9), 10**9), st.integers(1, 10**6))
def test_fractions_are_read_exactly(numerator, denominator):
    assert read_numbers(f"{numerator}/{denominator}") == [Fraction(numerator, denominator)]


@FEW
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_float_that_python_prints_is_read(value):
    assert float(read_numbers(repr(value))[0]) == value


@FEW
@given(st.decimals(-(10**5), 10**5, places=3) | st.decimals(-99, 99, places=2))
def test_a_decimal_comma_is_read_right_or_not_at_all(value):
    try:
        assert read_numbers(str(value).replace(".", ",")) == [Fraction(value)]
    except Unreadable:
        assert 1 <= abs(value) < 1000 and value.as_tuple().exponent == -3


def test_fuzzed_text_is_read_or_refused():
    pieces = [*"0123456789.,;eE+-*/^%()[]{} '\"=_x−²⁻¾٣\0\n", "999", "bits", " or ", "\ud800"]
    rng, read = random.Random(0), 0
    for _ in range(6000):
        text = "".join(rng.choices(pieces, k=rng.randint(0, 9)))
        count = rng.randint(1, 2)
        with contextlib.suppress(Unreadable):
            assert [type(value) for value in read_numbers(text, count)] == [Fraction] * count
            read += 1
        with contextlib.suppress(Unreadable):
            assert read_choice(text, CHOICES) in CHOICES
    assert read > 100
