import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.authoring import Draw, Wrong, as_array, as_integer, as_number, same
from grader.values.comparison import difference
from grader.values.display import exact

VECTOR = np.array([1.0, 2.0])


@pytest.mark.parametrize(
    ("got", "expected"),
    [
        (1.00009, 1.0),
        (100009.0, 100000.0),
        (-0.0, 0.0),
        (140.0, 140),
        (np.array([[0.5]]), 0.5),
        (pd.Series([0.5]), 0.5),
        (1, True),
        ((1, 2), VECTOR),
        (VECTOR[:, None], VECTOR),
        (pd.Series([1, 2], index=["a", "b"]), VECTOR),
        (pd.Series({"a": 1}), {"a": 1.0}),
        (pd.DataFrame([[1, 2]]), np.array([[1.0, 2.0]])),
        (pd.DataFrame({"a": ["x"]}), [{"a": "x"}]),
        ([2, 1], frozenset({1, 2})),
        (float("inf"), float("inf")),
    ],
)
def test_accepted(got, expected):
    assert same(got, expected)


@pytest.mark.parametrize(
    ("got", "expected"),
    [
        (1.0002, 1.0),
        (1000001, 1000000),
        (140.00001, 140),
        ("1.0", 1.0),
        (1, "1"),
        (True, 1.0),
        (None, 0.0),
        (float("nan"), 1.0),
        (1e308, float("inf")),
        (10**400, 1.0),
        ([0.5], 0.5),
        (1.0, np.array([1.0])),
        (np.array(1.0), np.array([1.0])),
        ("ab", ["a", "b"]),
        (frozenset({1.0, 2.0}), VECTOR),
        (VECTOR, VECTOR[:, None]),
        ({"a": 1, "b": 0}, {"a": 1}),
    ],
)
def test_refused(got, expected):
    assert not same(got, expected)


def test_order_is_free_only_at_the_depths_named():
    assert same([[2, 1], [3]], [[1, 2], [3]], unordered=[1])
    assert not same([[3], [1, 2]], [[1, 2], [3]], unordered=[1])
    assert not same([1, 1, 2], [1, 2, 2], unordered=True)


def test_the_differing_place_is_named():
    found = difference({"w": [[0, 0], [0, 5]]}, {"w": np.zeros((2, 2))})
    assert found.sentence() == "The first difference is at ['w'][1][1]: 5, where 0.0 was expected."


@pytest.mark.parametrize("read", [as_number, as_integer, as_array])
@pytest.mark.parametrize("junk", [None, "1", float("nan"), {}, [None], [[1], [1, 2]]])
def test_readers_refuse_junk(read, junk):
    with pytest.raises(Wrong):
        read(junk)


plain = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(),
    lambda inner: st.lists(inner) | st.tuples(inner) | st.dictionaries(st.text(), inner),
)


@given(plain | st.just(3**70))
def test_a_shown_argument_is_one_line_that_rebuilds_it(value):
    assert "\n" not in exact(value)
    assert eval(exact(value)) == value


@given(st.integers(), st.integers(-30, 30), st.integers(0, 30))
def test_a_drawn_number_is_in_range_and_replays(seed, low, width):
    rng = Draw(seed)
    number = rng.number(low / 10, (low + width) / 10)
    assert low <= round(number * 10, 9) <= low + width
    assert Draw(_replay=rng._choices).number(low / 10, (low + width) / 10) == number
