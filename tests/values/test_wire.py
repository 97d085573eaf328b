import json
from collections import Counter, UserList, defaultdict, deque
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.values import wire
from grader.values.comparison import difference
from grader.values.display import brief
from grader.values.forms import has_nan


def crossed(value):
    text = json.dumps(wire.encode(value, lambda other: type(other).__name__))
    return wire.decode(json.loads(text), lambda kind: f"<{kind}>")


scalars = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()
hashables = scalars | st.tuples(scalars, scalars) | st.frozensets(scalars)
values = st.recursive(hashables, lambda inner: st.lists(inner) | st.dictionaries(hashables, inner))


@given(values)
def test_plain_values_cross_unchanged(value):
    assert crossed(value) == value
    assert type(crossed(value)) is type(value)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (np.float32(0.5), 0.5),
        (np.int8(3), 3),
        (np.bool_(True), True),
        (np.str_("a"), "a"),
        (Fraction(1, 4), 0.25),
        (Fraction(2**70), 2**70),
        (Decimal("0.5"), 0.5),
        (2 + 0j, 2.0),
        (2j, "<complex>"),
        (range(2), [0, 1]),
        (deque([1]), [1]),
        (UserList([1]), [1]),
        (b"a", "<bytes>"),
        (iter([1]), [1]),
        ({"a": 1}.keys(), ["a"]),
        (Counter("aa"), {"a": 2}),
        (defaultdict(int, a=1), {"a": 1}),
        (object(), "<object>"),
    ],
)
def test_other_forms_become_plain(value, expected):
    assert crossed(value) == expected
    assert type(crossed(value)) is type(expected)


@pytest.mark.parametrize("array", [np.eye(2), np.array(1.5), np.array(["a"]), np.empty((0, 3))])
def test_arrays_keep_their_shape_and_kind(array):
    np.testing.assert_array_equal(crossed(array), array, strict=True)


def test_pandas_values_keep_their_labels():
    frame = pd.DataFrame({"a": [1.5, 2.0], "b": ["x", "y"]}, index=["p", "q"])
    assert crossed(frame).to_dict() == frame.to_dict()
    assert crossed(frame["a"]).to_dict() == {"p": 1.5, "q": 2.0}


def test_keys_chosen_to_collide_are_refused():
    with pytest.raises(wire.Malformed):
        wire.decode({"set": [k * (2**61 - 1) for k in range(1000)]}, str)


TAGS = st.sampled_from(["tuple", "dict", "set", "array", "int", "series", "frame", "other"])
forgeries = st.recursive(
    scalars | st.sampled_from(["f", "i", "b", "U", "O", "0x1", float("nan"), 0, 1, 2, 10**400]),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            TAGS, inner | st.lists(st.lists(inner, max_size=2), max_size=3), max_size=2
        )
        | st.builds(
            lambda kind, items: {"array": [kind, [len(items)], items]},
            st.sampled_from("fibUO"),
            st.lists(inner, max_size=3),
        )
        | st.builds(lambda a, b: {"series": [[a], [b]]}, inner, inner)
        | st.builds(lambda a, b, c: {"frame": [[a], [b], [[c]]]}, inner, inner, inner)
    ),
    max_leaves=12,
)


@settings(max_examples=600)
@given(forgeries)
def test_a_forged_value_is_refused_or_can_be_judged_and_shown(data):
    try:
        value = wire.decode(data, str)
    except wire.Malformed:
        return
    assert len(brief(wire.plain(value))) <= 601
    assert has_nan(value) in (True, False)
    for expected in (0.123456, [0.123456], {"key": 0.123456}, np.full((1, 1), 0.123456)):
        assert isinstance(difference(value, expected, unordered=True).sentence(), str)
