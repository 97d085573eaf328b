"""The built-in pictures. The engine drops a picture that crashes, so only these tests tell."""

import contextlib

import msgspec
import numpy as np
import pytest

from grader.authoring import Wrong
from grader.course.opening import open_course
from grader.report.svg import figure
from rubrics.concepts.drawings import boundary_sets
from rubrics.linear.drawings import batch_descent, perceptron_boundary
from rubrics.neighbours.drawings import cluster_centres
from rubrics.pruning.drawings import first_wrongly_pruned_node
from rubrics.trees.drawings import first_wrong_node, first_wrong_threshold

COURSE = open_course()
ILLUSTRATED = [id for id, path in COURSE.rubrics.items() if "\npicture:" in path.read_text("utf-8")]
JUNK = [None, "text", 7, [], [[None]], {"a": 1}, {"a": {}}, [float("nan")] * 2, [1e308] * 3]

XOR = [{"A": a, "B": b, "y": str(int(a != b))} for a in "01" for b in "01"]
DOMAINS = {"A": ["0", "1"], "B": ["0", "1"]}
X, Y = np.array([[0.0, 0], [1, 2]]), np.array([0, 1])


def marked(node, way=()):
    below = [found for value, child in node.branches for found in marked(child, (*way, value))]
    return [(way, node.label)] * node.marked + below


@pytest.mark.parametrize("id", ILLUSTRATED)
def test_known_mistakes_are_drawn_and_junk_is_declined(id):
    key = COURSE.key(id)
    drawn = 0
    for _, case in key.value_cases[::8]:
        answers = list(JUNK)
        for mistake in key.mistakes[:3]:
            with contextlib.suppress(Exception), np.errstate(all="ignore"):
                answers.append(mistake.variants[0](*case.values()))
        for answer in answers:
            with contextlib.suppress(Wrong):
                picture = key.picture(answer, case.expected.value, *case.values())
                drawn += "<svg" in figure(msgspec.to_builtins(picture))
    assert drawn > 0


def test_a_tie_is_not_marked_but_the_wrong_leaf_below_it_is():
    expected = {"A": {"0": {"B": {"0": "0", "1": "1"}}, "1": {"B": {"0": "1", "1": "0"}}}}
    got = {"B": {"0": {"A": {"0": "0", "1": "1"}}, "1": {"A": {"0": "1", "1": "0"}}}}
    assert first_wrong_node(got, expected, XOR, DOMAINS, "y") is None
    got["B"]["1"]["A"]["0"] = "0"
    assert marked(first_wrong_node(got, expected, XOR, DOMAINS, "y").root) == [(("1", "0"), "0")]


def test_a_split_that_is_not_a_best_one_is_marked():
    rows = [row | {"y": row["A"]} for row in XOR]
    tree = first_wrong_node({"B": {"0": "0", "1": "1"}}, None, rows, DOMAINS, "y")
    assert marked(tree.root) == [((), "B")]


def test_a_wrong_leaf_under_a_right_threshold_is_marked():
    got = {"feature": 0, "threshold": 0.5, "left": 0, "right": 0}
    assert marked(first_wrong_threshold(got, None, X, Y).root) == [(("no",), "0")]


def test_a_test_that_should_have_been_pruned_is_marked():
    got = {"A": {"0": "n", "1": {"B": {"0": "y", "1": "n"}}}}
    tree = first_wrongly_pruned_node(got, {"A": {"0": "n", "1": "y"}})
    assert marked(tree.root) == [(("1",), "B")]
    assert tree.caption.endswith("should be the leaf y.")


def test_hypotheses_are_compared_whatever_holds_them():
    sets = boundary_sets([{("a", "?")}, [["?", "?"]]], ([("a", "?")], [("?", "?")]))
    assert sets.got == sets.expected == {"S": ["('a', '?')"], "G": ["('?', '?')"]}


def test_boundaries_are_the_two_weight_vectors():
    *_, right, yours = perceptron_boundary([1, 2, 3], np.array([-1.0, 0, 1]), X, Y).layers
    assert [(line.role, line.a, line.b, line.c) for line in (right, yours)] == [
        ("expected", -1, 0, 1),
        ("got", 1, 2, 3),
    ]


def test_the_loss_curve_runs_from_the_starting_weights():
    right, yours = batch_descent([1, 1, 1], np.zeros(3), X, Y, np.zeros(3), 0.25, 1).layers
    assert right.points == [(0, 1), (1, 0.25**2 + 0.5**2)]
    assert yours.points == [(1, 1 + 3**2)]


def test_points_are_grouped_by_the_right_centres():
    plot = cluster_centres([[5.0], [6.0]], np.array([[0.0], [9.0]]), np.array([[1.0], [8], [10]]))
    across = [[x for x, _ in layer.points] for layer in plot.layers]
    assert across == [[1], [8, 10], [0, 9], [5, 6]]
