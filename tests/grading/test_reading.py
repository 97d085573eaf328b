import contextlib
import math
import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.grading.answers import notation
from grader.grading.answers.arithmetic import Unreadable
from grader.grading.answers.notation import Wanted, read_choice

CHOICES = {"a": "A cat", "b": "No", "c": "The critic", "d": "0.5"}
FEW = settings(derandomize=True, deadline=None, max_examples=60)


def read_numbers(text, count=1, **wanted):
    return notation.read_numbers(text, Wanted(count, **wanted))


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
        ("1 3/2", "more than one"),
        ("0.5 = 0.6", "more than one"),
        ("a = 0.5, b = 0.6", "more than one"),
        ("a = 0.5 b = 0.6", "more than one"),
        ("N > 139", "not a number"),
        ("N ≤ 140", "wrong way round"),
        ("log(6)", "base of the logarithm"),
        ("1/2ln(3)", "Add brackets"),
        ("ln(0)", "not a number"),
        ("log1(5)", "divides by zero"),
        ("99999!", "too large"),
        ("exp(9999)", "too large"),
        ("√" * 400 + "2", "not a number"),
        ("0.54 ± 0.1", "more than one"),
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
        "<-8, 0.5>",
        "∇L = ⟨−8, ½⟩",
        "(w0, w1) = (-8, 0.5)^T",
        "a = -8 and b = 0.5",
        "np.array([-8, 0.5])",
        "[[-8], [0.5]]",
        "-log(256, 2), sqrt(1/4)",
        r"$\begin{bmatrix} -8 \\ \frac12 \end{bmatrix}$",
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
    pieces = [
        *"0123456789.,;eE+-*/^%()[]{} '\"=_x−²⁻¾٣\0\n",
        "999",
        "bits",
        " or ",
        "log",
        "√",
        "!",
        "\\frac",
        "\ud800",
    ]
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


@pytest.mark.parametrize(
    "text, value",
    [
        *((text, math.log2(6)) for text in ["log2(6)", "log₂6", "log_2 6", r"\log_{2}{6}", "ld 6"]),
        *((text, math.log2(6)) for text in ["ln(6)/ln(2)", "log 6 / log 2", "math.log(6,2)"]),
        *((text, 5.75) for text in [r"\frac{23}{4}", "\frac{23}{4}", "5 3/4", "5¾", "E = 5.75"]),
        *((text, 5.75) for text in [r"$5\frac{3}{4}$", "E[X] = 23/4 = 5.75", r"\boxed{5.75}"]),
        *((text, 140) for text in ["N ≥ 140", "N >= 139.2 ≈ 140", "at least 140", "⌈139.2⌉"]),
        ("-5 3/4", -5.75),
        ("2 - 0.75 log2(3)", 2 - 0.75 * math.log2(3)),
        (r"-\frac{1}{2}\log_2\left(\frac{1}{\sqrt{2}}\right) \text{ bits}", 0.25),
        ("12/√25", 2.4),
        ("1/(1+e^-2)", 1 / (1 + math.exp(-2))),
        ("np.log(2)", math.log(2)),
        ("2π", math.tau),
        ("H(0.5, 0.5) = 1 bit", 1),
        ("P(A|B) ≈ 0.3", 0.3),
        ("χ² = 5.83", 5.83),
        ("The answer is about 0.54", 0.54),
        ("log2(6) ≈ 2.585", 2.585),
        ("C(5,2) + 3!", 16),
        ("ceil(log2(2^1024))", 1024),
        ("2^{10}", 1024),
    ],
)
def test_reads_what_a_marker_would(text, value):
    assert float(*read_numbers(text)) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize("text", ["3 3/11, 2 8/11", "3 3/11 2 8/11", "3 3/11 and 30/11"])
def test_reads_a_list_of_mixed_numbers(text):
    assert read_numbers(text, 2) == [Fraction(36, 11), Fraction(30, 11)]


def test_a_bound_must_face_the_way_that_the_question_does():
    assert read_numbers("d ≤ 5", is_upper_bound=True) == [5]
    with pytest.raises(Unreadable, match="wrong way round"):
        read_numbers("d ≥ 5", is_upper_bound=True)


def test_a_question_can_insist_on_a_plain_number():
    for text in ["5.75", "23/4", "5 3/4", "575%", "sqrt(529)/4 = 5.75 bits", r"\frac{23}{4}"]:
        assert read_numbers(text, plain=True) == [Fraction(23, 4)]
    for text in ["log2(6)", "5 + 3/4", "2^3"]:
        with pytest.raises(Unreadable, match="Give the number itself"):
            read_numbers(text, plain=True)


_EXPRESSIONS = st.recursive(
    st.integers(1, 9).map(lambda n: (str(n), str(n), n)),
    lambda inner: (
        st.tuples(inner, inner).map(
            lambda p: (
                f"({p[0][0]})/({p[1][0]})",
                rf"\frac{{{p[0][1]}}}{{{p[1][1]}}}",
                p[0][2] / p[1][2],
            )
        )
        | inner.map(lambda x: (f"sqrt({x[0]})", rf"\sqrt{{{x[1]}}}", math.sqrt(x[2])))
        | inner.map(lambda x: (f"log2(1+{x[0]})", rf"\log_2(1+{x[1]})", math.log2(1 + x[2])))
    ),
    max_leaves=5,
)


@FEW
@given(_EXPRESSIONS)
def test_plain_notation_and_latex_agree_with_python(expression):
    *texts, value = expression
    assert [float(*read_numbers(text)) for text in texts] == pytest.approx([value, value])
