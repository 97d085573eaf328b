import math
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import msgspec
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from grader.authoring import Function
from grader.values import storage


def again(value):
    return storage.decode(msgspec.json.decode(msgspec.json.encode(storage.encode(value))))


SCALARS = st.one_of(
    st.none(), st.booleans(), st.integers(), st.floats(), st.text(), st.binary(), st.fractions()
)
NESTED = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(SCALARS, inner),
    max_leaves=8,
)


@given(NESTED)
@settings(derandomize=True, deadline=None, max_examples=60)
def test_plain_values_come_back_as_they_were(value):
    assert repr(again(value)) == repr(value)


@given(arrays.arrays(arrays.scalar_dtypes(), arrays.array_shapes(min_dims=0, min_side=0)))
@settings(derandomize=True, deadline=None, max_examples=60)
def test_arrays_keep_their_type_and_shape(array):
    np.testing.assert_array_equal(again(array), array, strict=True)


@pytest.mark.parametrize(
    "value",
    [
        2**1024,
        1e22,
        -0.0,
        -math.inf,
        "\ud800",
        {1, 2},
        frozenset({("a", None)}),
        {"tuple": [1]},
        Counter("aab"),
        range(1, 9, 2),
        Decimal("0.10"),
        Fraction(1, 3),
        Function("lambda x: x > 3"),
        np.float32(0.1),
        np.int64(3),
        np.str_("a"),
        np.array([[1, "a"], [None, 2.0]], object),
    ],
    ids=lambda value: type(value).__name__,
)
def test_exact_types(value):
    assert type(again(value)) is type(value)
    assert repr(again(value)) == repr(value)


def test_frames_keep_their_columns_types_and_index():
    frame = pd.DataFrame(
        {
            "count": [1, 2],
            "size": [0.5, math.nan],
            "name": ["a", None],
            "kind": pd.Categorical(["x", "y"], ["y", "x", "z"], ordered=True),
            "gaps": pd.array([1, None], "Int64"),
            "day": pd.to_datetime(["2020-01-01", None]),
            0: [True, False],
        }
    )
    for value in (frame, frame.set_index("name"), frame.set_index(["count", "size"]), frame[[]]):
        pd.testing.assert_frame_equal(again(value), value, check_index_type=True)
    pd.testing.assert_series_equal(again(frame["kind"][::-1]), frame["kind"][::-1])


def test_other_objects_are_refused_or_kept_without_their_text():
    class Model:
        def __repr__(self):
            return "a secret"

    with pytest.raises(storage.NotPlain, match="Model"):
        storage.encode([Model()])
    assert repr(storage.decode(storage.encode([Model()], opaque=True))) == "[an object]"
