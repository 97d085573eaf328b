"""Arrays, tensors, sparse matrices, tables and dates: sent, compared, shown and stored."""

import datetime
import itertools

import msgspec
import numpy as np
import pandas as pd
import pytest
import scipy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from grader.authoring import as_array, same
from grader.values import changes, storage, wire
from grader.values.comparison import difference
from grader.values.display import brief, exact

seeded = settings(derandomize=True, deadline=None, max_examples=60)


def stored(value):
    return storage.decode(msgspec.json.decode(msgspec.json.encode(storage.encode(value))))


@given(st.data(), st.integers(0, 5))
@seeded
def test_any_order_passes_exactly_if_some_order_does(data, length):
    numbers = st.lists(st.sampled_from([0.0, 0.1, 0.2, 0.3, 0.4]), min_size=length, max_size=length)
    got, expected = data.draw(numbers), data.draw(numbers)
    some_order = any(same(list(order), expected, 0.15) for order in itertools.permutations(got))
    assert same(got, expected, 0.15, unordered=True) == some_order


@given(st.data())
@seeded
def test_long_arrays_get_the_verdict_of_their_lists(data):
    odd = st.sampled_from([0, 1, 1.00005, 1.001, 2**53, np.inf, np.nan])
    pair = []
    for _ in range(2):
        array = np.ones((10, 10))
        array[7, 3] = data.draw(odd)
        kinds = [float, np.float32] + [np.int64, bool] * bool(np.isfinite(array).all())
        pair.append(array.astype(data.draw(st.sampled_from(kinds))))
    got, expected = pair
    quick, slow = difference(got, expected), difference(got.tolist(), expected.tolist())
    assert (quick and quick.where) == (slow and slow.where)


@pytest.mark.parametrize("length", [3, 300])
@pytest.mark.parametrize("dtype", ["uint64", ">f4", "int8", "bool", "float16", "longdouble"])
def test_an_array_keeps_its_values(dtype, length):
    array = np.arange(2 * length).astype(dtype)[::2]
    if dtype == "uint64":
        array[0] = 2**64 - 1
    assert wire.plain(array).tolist() == array.tolist()
    assert not np.shares_memory(wire.plain(array), array)
    np.testing.assert_array_equal(stored(array), array, strict=True)


def test_a_masked_item_is_no_number():
    assert not same(wire.plain(np.ma.array([1.0, 2.0], mask=[False, True])), [1.0, 2.0])


@pytest.mark.parametrize("protocol", ["__array__", "__array_interface__", "__dlpack__"])
def test_another_library_is_read_through_each_protocol(protocol):
    inner = np.array([1.0, 2.0])
    names = [protocol, "__dlpack_device__"]
    foreign = type("Foreign", (), {name: getattr(inner, name) for name in names})()
    assert same(wire.plain(foreign), [1.0, 2.0])


@pytest.mark.parametrize("make", [sparse.csr_matrix, sparse.coo_array, sparse.dok_array])
def test_a_sparse_matrix_is_its_entries(make):
    dense = np.array([[0.0, 2.0], [3.0, 0.0]])
    matrix = wire.plain(make(dense))
    assert same(matrix, dense) and same(dense, matrix) and same(dense.tolist(), matrix)
    assert not same(dense.T, matrix)
    assert same(stored(matrix), dense)
    assert same(eval(exact(matrix), {"np": np, "scipy": scipy}), dense)


def test_a_sparse_matrix_too_large_to_be_dense_is_compared():
    def matrix(last):
        return wire.plain(sparse.coo_array(([1.0, last], ([5, 99_999], [6, 7])), (10**5, 10**6)))

    assert same(matrix(2.00001).tocsc(), matrix(2.0))
    assert difference(matrix(0.0), matrix(2.0)).where == "[99999][7]"
    assert "2 entries" in brief(matrix(2.0))


def test_tensors_of_any_type_are_their_values():
    torch = pytest.importorskip("torch")
    leaf = torch.tensor([1.0, 2.0], requires_grad=True)
    for tensor in (leaf * 1, leaf.bfloat16(), leaf.detach().byte(), leaf.detach().to_sparse()):
        assert wire.plain(tensor).tolist() == [1, 2]
        assert same(tensor, [1.0, 2.0]) and as_array(tensor).tolist() == [1, 2]
    (leaf**2).sum().backward()
    assert wire.plain(leaf, final=False).grad.tolist() == [2, 4]
    for again in (stored(leaf), eval(exact(leaf), {"torch": torch})):
        assert torch.equal(again, leaf) and again.requires_grad and again.dtype == leaf.dtype


FRAME = pd.DataFrame(
    {
        "count": np.array([200, 100], "uint8"),
        "size": np.array([0.5, np.nan], "float32"),
        "name": ["a", None],
        "mixed": pd.Series([1, "b"], dtype=object),
        "kind": pd.Categorical(["x", "y"], ["y", "x", "z"], ordered=True),
        "gaps": pd.array([1, None], "Int64"),
        "day": pd.to_datetime(["2020-01-01", None]),
        "wait": pd.to_timedelta([1, 2], "h"),
    }
)
TABLES = [
    FRAME,
    FRAME[::-1],
    FRAME.set_index("kind"),
    FRAME.set_index(["count", "wait"]),
    FRAME[["count", "count"]],
    FRAME[:0],
    FRAME.rename_axis(columns="field"),
    *(FRAME[name][::-1] for name in FRAME),
]


@pytest.mark.parametrize("table", TABLES)
def test_a_shown_table_is_the_same_table(table):
    again = eval(exact(table), {"pd": pd, "np": np})
    is_frame = isinstance(table, pd.DataFrame)
    (pd.testing.assert_frame_equal if is_frame else pd.testing.assert_series_equal)(again, table)
    assert same(wire.plain(again), stored(wire.plain(table)))


def test_a_gap_in_a_table_matches_only_a_gap():
    expected = pd.DataFrame({"a": [1.0, np.nan]})
    assert same(wire.plain(pd.DataFrame({"a": pd.array([1, None], "Int64")})), expected)
    assert not same(expected.fillna(0), expected) and not same(expected, expected.fillna(0))
    assert not same([np.nan], [np.nan])


def test_a_table_of_a_million_cells_crosses_and_its_last_cell_counts():
    rows = np.arange(300_000)
    table = pd.DataFrame({"n": rows, "x": rows / 3, "word": np.array(["é", "b", None])[rows % 3]})
    table["day"] = pd.Timestamp("2020-01-01") + pd.to_timedelta(rows, "s")
    expected = wire.plain(table)
    assert same(wire.plain(table), expected)
    table.loc[299_999, "word"] = "b"
    assert difference(wire.plain(table), expected).where == "['word'][299999]"


def test_dates_are_compared_as_dates():
    day = datetime.date(2020, 1, 2)
    assert same(wire.plain(pd.Timestamp(day)), day) and same(wire.plain(np.datetime64(day)), day)
    assert not same("2020-01-02", day) and not same(day.replace(day=3), day)


def test_changes_to_a_copy_are_made_to_the_original():
    def arguments():
        return [{"w": np.ones(2), "b": np.ones(1)}, [3, 1], pd.DataFrame({"a": [1, None]})]

    def change(weights, items, table):
        weights["w"] -= 1
        items.sort()
        table["b"] = table["a"] * 2

    copy, original = arguments(), arguments()
    alias, before = original[0]["w"], changes.Before(copy)
    change(*copy)
    changes.apply(original, wire.plain(before.changes(), final=False))
    assert same(original, copy) and alias.tolist() == [0, 0]
