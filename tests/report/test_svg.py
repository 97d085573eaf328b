import re
from xml.etree import ElementTree

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.report.svg import figure
from grader.values.pictures import Curve, Line, Node, Plot, Points, Sets, Tree, array_difference


def drawn(picture):
    """The figure, after the picture has been through a stored result."""
    return figure(msgspec.json.decode(msgspec.json.encode(picture)))


def texts(picture):
    return [text.text for text in ElementTree.fromstring(drawn(picture)).iter("text")]


def test_a_huge_tree_is_cut_but_keeps_its_marked_node():
    def grow(depth, last):
        branches = [(str(i), grow(depth - 1, last and i == 9)) for i in range(10 if depth else 0)]
        return Node("here" if last and not depth else "n", branches, marked=last and not depth)

    shown = texts(Tree(grow(3, True)))
    assert "✗ here" in shown
    assert len(shown) < 160


def test_sets_mark_extra_and_missing_members():
    shown = texts(Sets({"G": ["a", "b"]}, {"G": ["b", "<c>"], "S": []}))
    assert shown[:6] == ["Your G", "✗ extra: a", "b", "Expected G", "○ missing: <c>", "b"]
    assert shown[6:] == ["Your S", "(empty)", "Expected S", "(empty)"]


def test_a_grid_marks_the_differing_cell_and_has_a_text_alternative():
    picture = array_difference([1.0, 5.0], [1.0, 2.0])
    assert texts(picture) == ["Yours", "0", "1", "1", "✗ 5", "Expected", "0", "1", "1", "2"]
    assert 'aria-label="Yours: 1, 5. Expected: 1, 2."' in drawn(picture)


def test_a_line_is_cut_to_the_frame_and_its_arrow_points_to_the_positive_side():
    corners = Points("data", [(0, 0), (2, 2)])
    svg = drawn(Plot([corners, Line("y = 1", -1, 0, 1, "got", sided=True)]))
    assert '<path d="M450.0 144.0L62.0 144.0" class="stroke got"/>' in svg
    assert "rotate(-90)" in svg
    assert "far (out of view)" in texts(Plot([corners, Line("far", -99, 0, 1)]))


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.lists(st.tuples(st.floats(), st.floats()), max_size=4), st.tuples(*[st.floats()] * 3))
def test_any_numbers_are_drawn_inside_the_picture(points, line):
    layers = [Points("a", points or [(0, 0)]), Curve("b", points), Line("c", *line, sided=True)]
    for steps in re.findall(r' d="([^"]+)"', drawn(Plot(layers))):
        assert "nan" not in steps and "inf" not in steps
        assert all(abs(float(number)) <= 460 for number in re.findall(r"-?\d+\.\d", steps))


@pytest.mark.parametrize("data", [None, {}, {"type": "hologram"}, {"type": "plot", "layers": []}])
def test_what_cannot_be_drawn_is_left_out(data):
    assert figure(data) == ""
