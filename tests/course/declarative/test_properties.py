import json
import pickle

import numpy as np
import pandas as pd
import pytest

from grader.authoring import Wrong
from grader.base.errors import CourseFault, GraderError
from grader.course.declarative import rebuild_property
from grader.judge.attempts import attempt
from grader.sandbox.solution import Trusted
from tests.course.declarative.courses import key_of

VECTORS = "generate: {with: {n: [2, 6]}, x: {array: [n]}, y: {array: [n]}}\n"


def softmax(x):
    return np.exp(x) / np.exp(x).sum()


@pytest.mark.parametrize(
    "rule, reference, right, wrong, message",
    [
        ("ignores_order: [x, y]", "x @ y", lambda x, y: sum(x * y), lambda x, y: x[0], "together"),
        ("ignores_order: [x]", "x.sum()", lambda x, y: max(x), lambda x, y: None, "found None"),
        ("ignores_shift: {x: 3}", "x.var()", lambda x, y: np.ptp(x), lambda x, y: x @ x, "3 to x"),
        ("ignores_scale: {y: 2}", "x", lambda x, y: np.sign(y), lambda x, y: y, "y by 2"),
        ("between: [0, .inf]", "x**2", lambda x, y: {"a": abs(x)}, lambda x, y: x, "below 0.0"),
        ("between: [0, n]", "len(x)", lambda x, y: -1e-9, lambda x, y: np.nan, "finite"),
        ("sums_to: 1", "[1]", lambda x, y: softmax(x)[:, None], lambda x, y: [], "sum to 1.0"),
        ("sums_to: 1", "[1]", lambda x, y: np.eye(2), lambda x, y: [[1, 0], [0, 0]], "row 1"),
        ("shape: [n]", "x", lambda x, y: pd.Series(x), lambda x, y: x[1:], "Expected the shape"),
        ("shape: [2, null]", "[x, y]", lambda x, y: (x, y), lambda x, y: [x, y[1:]], "(2, any)"),
        (
            "gradient: {by: x, of: 'np.sum((x - y)**2)'}",
            "2 * (x - y)",
            lambda x, y: [2 * (a - b) for a, b in zip(x, y)],
            lambda x, y: x - y,
            "finite differences give",
        ),
        (
            "gradient: {by: x}",
            "x @ x, 2 * x",
            lambda x, y: (x @ y, y),
            lambda x, y: (x @ y, -y),
            "finite differences give",
        ),
    ],
)
def test_each_rule_tells_right_from_wrong(tmp_path, rule, reference, right, wrong, message):
    key = key_of(tmp_path, "x, y", reference, f"{VECTORS}property: {{{rule}}}\ncases: 8")
    check = key.checks[0]
    text = json.dumps(check.property.description, allow_nan=False)
    assert str(tmp_path) not in text
    for hook in (pickle.loads(pickle.dumps(check.property)), rebuild_property(json.loads(text))):
        check.property = hook
        assert attempt(key, Trusted(right)).passed
        failure = attempt(key, Trusted(wrong)).all_trials[-1]
        assert not failure.passed and message in failure.message
        for junk in (None, "x", [[None]], {"x": {"y": "z"}}, float("nan"), 10**400):
            if not rule.startswith("ignores"):
                assert not attempt(key, Trusted(lambda x, y, junk=junk: junk)).passed
        key.reference = None  # As in a handout.


def test_rows_of_a_frame_are_reordered_and_shifted(tmp_path):
    check = """\
    generate: {table: {frame: [2, 5], columns: {name: {text: 2}, age: {integer: [0, 90]}}}}
    property: {ignores_order: [table], ignores_shift: {table: 5}}
    """
    key = key_of(tmp_path, "table", "table.age.std()", check)
    assert attempt(key, Trusted(key.reference)).passed
    assert not attempt(key, Trusted(lambda table: table.age.mean())).passed
    assert not attempt(key, Trusted(lambda table: table.age[0] - table.age[1])).passed


@pytest.mark.parametrize(
    "rule, enough, too_little",
    [
        ("accuracy: {against: truth, at_least: 0.75}", [1, 2, 3, 0], [1, 2, 0, 0]),
        ("rmse: {against: truth, at_most: 1}", [2, 3, 4, 5], [1, 2, 3, 6.1]),
    ],
)
def test_held_out_answers_set_the_bar_and_are_not_passed(tmp_path, rule, enough, too_little):
    check = f"example: {{x: 0, truth: [1, 2, 3, 4]}}\nproperty: {{{rule}}}"
    (check,) = key_of(tmp_path, "x", "[1, 2, 3, 4]", check).checks
    calls = []
    check.property(lambda *args: calls.append(args) or enough, *check.cases[0].values())
    assert calls == [(0,)]
    with pytest.raises(Wrong, match="held-out"):
        check.property(lambda x: too_little, *check.cases[0].values())


@pytest.mark.parametrize(
    "keys, message",
    [
        ("property: {}", "5: this property checks nothing"),
        ("property: {sum_to: 1}", '5: unknown key "sum_to". Did you mean "sums_to"'),
        ("property:\n  shape: [n]\n  ignores_order: [z]", '7: the case has no "z"'),
        ("property: {between: [1, 0]}", "Write the low end first"),
        ("property: {gradient: {of: x}}", '5: the key "by" is missing'),
        ("property: {gradient: {by: x, of: w @ x}}", '5: the case has no "w"'),
        ("property: {accuracy: {against: y, at_least: 1}}", 'would be given "y"'),
        ("property: {accuracy: {against: y, at_least: 90}}", '"at_least" must be a number <= 1'),
        ("property: {ignores_order: [y]}\ncall: f(x, x)", 'never given "y"'),
        ("call: f(x, yy)", '5: the case has no "yy". Did you mean "y"'),
        ("call: x + y", '5: "call" never uses f'),
    ],
)
def test_a_slip_gets_its_line_and_a_fix(tmp_path, keys, message):
    with pytest.raises(GraderError) as caught:
        key_of(tmp_path, "x, y", "x", VECTORS + keys)
    assert str(caught.value).startswith("rubrics/own/f.yaml:") and message in str(caught.value)


@pytest.mark.parametrize("rule", ["sums_to: 1", "gradient: {by: x, of: 'x[99]'}"])
def test_a_property_that_the_reference_fails_is_the_courses_fault(tmp_path, rule):
    key = key_of(tmp_path, "x, y", "x", f"{VECTORS}property: {{{rule}}}")
    with pytest.raises(CourseFault, match="^rubrics/own/f.yaml:5: "):
        attempt(key, Trusted(lambda x, y: x))
