import math

import msgspec
import numpy as np
import pytest

from grader.values.pictures import MAX_POINTS, Curve, Points, array_difference


def test_a_long_vector_shows_a_window_around_the_first_difference():
    expected = np.arange(1000.0)
    got = expected.copy()
    got[500:502] = [math.nan, 7]
    grid = array_difference(got, expected)
    assert grid.got == [["498", "499", "nan", "7", "502", "503"]]
    assert (grid.differing, grid.columns[2]) == ([(0, 2), (0, 3)], "500")


def test_a_matrix_names_row_and_column():
    grid = array_difference([[1, 2], [2**1024, 4.00001]], np.array([[1.0, 2], [3, 4]]))
    assert (grid.differing, grid.got[1][0]) == ([(1, 0)], "inf")
    assert grid.caption == "The first difference is at [1][0]."


def test_a_short_column_vector_lacks_its_last_cell():
    grid = array_difference(np.array([[1.0], [2.0]]), [1.0, 2.0, 3.0])
    assert (grid.got, grid.differing) == ([["1", "2", ""]], [(0, 2)])


@pytest.mark.parametrize(
    ("got", "expected"),
    [
        ([1.00001, 2], [1.0, 2.0]),
        (None, [1, 2]),
        ("12", [1, 2]),
        ([{}, 2], [1, 2]),
        ([1, 2], [[1, 2], [3, 4]]),
        ([1, 2], 3),
        ([1], [2]),
        (np.zeros((2, 2, 2)), np.ones((2, 2, 2))),
    ],
)
def test_other_values_have_no_picture(got, expected):
    assert array_difference(got, expected) is None


def test_points_become_plain_finite_and_few():
    points = Points("a", np.array([[1, 2], [math.nan, 0], [0, 1e300]]))
    assert msgspec.to_builtins(points)["points"] == [(1.0, 2.0)]
    curve = Curve("b", [(i, i) for i in range(10_000)])
    assert (len(curve.points), curve.points[-1]) == (MAX_POINTS, (9999, 9999))
