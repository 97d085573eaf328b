import csv
import pickle
import statistics

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from grader.base.errors import CourseFault, GraderError
from grader.course.keys.datasets import read_sheet
from grader.judge.attempts import attempt, explain
from grader.sandbox.solution import Trusted
from tests.course.declarative.courses import key_of
from tests.running import ROOT, write

FLOWERS = "length,width,kind\n" + "".join(f"{i}.5,{i % 7},{'abc'[i % 3]}\n" for i in range(30))


def cases(root, parameters, *lines, count=60):
    mapping = "".join(f"  {line}\n" for line in lines)
    key = key_of(root, parameters, "0", f"generate:\n{mapping}cases: {count}")
    return [case.values() for case in key.checks[0].cases]


def values(root, source, count=60):
    return [x for x, _ in cases(root, "x, z", f"x: {source}", "z: {normal: [0, 1]}", count=count)]


@pytest.mark.parametrize(
    "source, holds",
    [
        ("{integer: [-2, 3]}", lambda xs: set(xs) == {-2, -1, 0, 1, 2, 3}),
        ("{integer: [1, 1000]}", lambda xs: min(xs) == 1 and 500 < max(xs) <= 1000),
        ("{number: [0, 1]}", lambda xs: (min(xs), max(xs)) == (0, 1) and len(set(xs)) > 20),
        ("{number: [0.001, 0.002]}", lambda xs: 0.001 <= min(xs) < max(xs) <= 0.002),
        ("{number: [0, 9], places: 0}", lambda xs: all(x.is_integer() for x in xs)),
        ("{log_uniform: [1e-6, 1]}", lambda xs: 1e-4 < statistics.median(xs) < 1e-2),
        ("{choice: [a, No, 3]}", lambda xs: set(xs) == {"a", "No", 3}),
        ("{choice: [a, b], weights: [9, 1]}", lambda xs: 45 < xs.count("a") < 60),
        ('{choice: !python "[7, 8]"}', lambda xs: set(xs) == {7, 8}),
        ("{one_of: [null, {integer: [1, 2]}]}", lambda xs: set(xs) == {None, 1, 2}),
        ("{text: [0, 2], alphabet: x}", lambda xs: set(xs) == {"", "x", "xx"}),
        ("{text: 2, words: [to, be]}", lambda xs: set(xs) == {"to to", "to be", "be to", "be be"}),
        ("{list: 3, of: {integer: [1, 3]}, distinct: true, sorted: true}", [[1, 2, 3]] * 60),
        ("{set: 2, of: {choice: [a, b]}}", [{"a", "b"}] * 60),
        ("{tuple: [1, {integer: [2, 2]}]}", [(1, 2)] * 60),
        ("{tuple: 2, of: a}", [("a", "a")] * 60),
        ("{dict: {a: {integer: [1, 1]}, b: x}}", [{"a": 1, "b": "x"}] * 60),
        ("{dict: [1, 2], of: 0}", lambda xs: {len(x) for x in xs} == {1, 2}),
        ("{constant: {integer: 3}}", [{"integer": 3}] * 60),
        ("!tuple [1, 2]", [(1, 2)] * 60),
        ("{labels: 3, classes: [a, b, c], as: list}", lambda xs: all(len({*x}) == 3 for x in xs)),
        ("{array: [2], of: {probabilities: 3}}", lambda xs: np.allclose(np.sum(xs, axis=2), 1)),
        ("{probabilities: [1, 12]}", lambda xs: all(min(x) > 0 for x in xs)),
        ("{probabilities: 3, zeros: true}", lambda xs: {x.count(0) for x in xs} == {0, 1, 2}),
        ("{series: 2, of: 1}", lambda xs: xs[0].tolist() == [1, 1]),
        ("{frame: 1, columns: {a: 1, b: x}}", lambda xs: xs[0].values.tolist() == [[1, "x"]]),
    ],
)
def test_each_kind_of_value(tmp_path, source, holds):
    drawn = values(tmp_path, source)
    assert holds(drawn) if callable(holds) else drawn == holds


def test_distributions_have_their_moments(tmp_path):
    normal = values(tmp_path, "{normal: [10, 2]}", 800)
    assert (np.mean(normal), np.std(normal)) == pytest.approx((10, 2), abs=0.25)
    assert np.mean(values(tmp_path, "{exponential: 3}", 800)) == pytest.approx(3, abs=0.4)


@settings(
    derandomize=True,
    deadline=None,
    max_examples=12,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.integers(-(10**6), 10**6), st.integers(0, 10**4), st.sampled_from([1, 7, 1000]))
def test_ranges_are_kept(tmp_path, start, width, unit):
    low, high = start / unit, (start + width) / unit
    assert all(low <= x <= high for x in values(tmp_path, f"{{number: [{low}, {high}]}}", 20))
    whole = values(tmp_path, f"{{integer: [{start}, {start + width}]}}", 20)
    assert all(type(n) is int and start <= n <= start + width for n in whole)


def test_dimensions_are_shared_and_grow(tmp_path):
    drawn = cases(
        tmp_path,
        "X, y, w, k",
        "with: {n: [2, 20], d: [1, 3]}",
        "X: {array: [n, d]}",
        "y: {labels: n}",
        "w: {array: [d + 1]}",
        "k: {integer: [1, n]}",
        "if: w.any()",
    )
    for X, y, w, k in drawn:
        assert X.shape == (len(y), len(w) - 1) and 1 <= k <= len(y) and w.any() and set(y) == {0, 1}
    assert len(drawn[0][0]) <= 4 and max(len(case[0]) for case in drawn) > 14


def test_a_table_comes_with_its_domains(tmp_path):
    for rows, domains, label in cases(
        tmp_path,
        "rows, domains, label",
        "rows, domains, label: {table: [1, 9], gives: [examples, domains, target]}",
    ):
        assert all(list(row) == [*domains, label] for row in rows)
        assert all(row[name] in domains[name] for row in rows for name in domains)


@pytest.mark.parametrize(
    "content",
    [
        FLOWERS.encode(),
        FLOWERS.encode("utf-16"),
        "".join(f"{i or ''},{line}\n" for i, line in enumerate(FLOWERS.split())).encode(),
        b"Flowers\r\n\r\n" + FLOWERS.replace(",", ";").replace(".", ",").encode(),
    ],
)
def test_a_data_set_is_split_without_overlap(tmp_path, content):
    write(tmp_path / "rubrics/data/flowers.csv", "").write_bytes(content)
    names = "X_train, y_train, X_test, y_test"
    drawn = cases(tmp_path, names, f"{names}: {{dataset: flowers, test: 0.2}}", count=4)
    assert len(drawn) == 4
    for X_train, y_train, X_test, y_test in drawn:
        rows = sorted(zip([*X_train.tolist(), *X_test.tolist()], [*y_train, *y_test]))
        assert rows == [([i + 0.5, i % 7], "abc"[i % 3]) for i in range(30)]
        assert len(y_test) == 6


@pytest.mark.parametrize(
    "path", sorted((ROOT / "exercises/data").glob("*.csv")), ids=lambda p: p.stem
)
def test_the_built_in_data_sets_read_as_plain_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        assert read_sheet(path.stem, [ROOT / "exercises"]).records() == list(csv.DictReader(file))


def test_a_word_in_a_data_set_is_named(tmp_path):
    write(tmp_path / "exercises/data/flowers.csv", FLOWERS.replace("\n2.5,", "\nsoon,"))
    with pytest.raises(GraderError, match=r"f.yaml:5: exercises/data/flowers.csv, line 4: .*soon"):
        cases(tmp_path, "X, y", "X, y: {dataset: flowers}")


def test_a_generator_survives_pickling(tmp_path):
    write(tmp_path / "rubrics/data/flowers.csv", FLOWERS)
    mapping = "generate:\n  X, y: {dataset: flowers, rows: [2, 5]}\n  w: {list: 2}"
    generator = key_of(tmp_path, "X, y, w", "0", mapping).checks[0].generator
    copy = pickle.loads(pickle.dumps(generator))
    assert repr(copy.cases("s", 3)[2].values()) == repr(generator.cases("s", 3)[2].values())


def test_a_failure_shrinks(tmp_path):
    mapping = "generate:\n  xs: {list: [1, 30], of: {integer: [-1000, 1000]}}"
    key = key_of(tmp_path, "xs", "sum(xs)", mapping)
    wrong = Trusted(lambda xs: sum(xs[:2]))
    arguments = eval(explain(attempt(key, wrong), wrong)[1].call.removeprefix("f"))
    assert len(arguments) == 3


@pytest.mark.parametrize(
    "line, message",
    [
        ("x: {intger: [1, 2]}", '5: unknown kind of value "intger". Did you mean "integer"'),
        ("x: {Integer: [1, 2]}", 'Did you mean "integer"'),
        ("x: {integer: [1, 2], place: 1}", '5: unknown key "place"'),
        ("x: {integer: [5, 1]}", "5: [5, 1] is empty. Write the low end first"),
        ("x: {integer: 5}", '5: "integer" must be a list, not 5'),
        ("x: {number: [0,5, 1,5]}", "Use a decimal point"),
        ("x: [0,5, 1,25]", "5: 0,5 has a comma in it"),
        ("x: {number: [0,5, 1]}", "Use a decimal point"),
        ("x:\xa01\n  z: 2", "non-breaking space"),
        ("x: 0,5", "5: 0,5 has a comma in it. Use a decimal point"),
        ("x: {list: 2, places: 0,5}", "5: 0,5 has a comma in it"),
        ("x:\n    list: 2\n    of:\n      normal: [0, 0]", "8: write [mean, standard deviation]"),
        ("x: {array: [n]}", '5: no dimension or number is called "n". Declare it'),
        ("x: {list: 1000000}", '5: "list" must be a whole number <= 100000'),
        ("x: {list: 2, integer: [1, 2]}", 'Put one inside "of"'),
        ("x: {choice: [a], weights: [1, 2]}", "one weight for each"),
        ("x: {list: 2, of: {table: 2}}", "cannot go inside"),
        ("x: {dataset: nowhere}", "5: there is no nowhere.csv"),
        ("x: {dataset: restaurant, target: willwait}", 'Did you mean "WillWait"'),
        ("x, z: {table: 2}", '"gives"'),
        ("x, z: {list: 2}", "a line of its own"),
        ("xx: 1", '5: the stub takes (x), but the case gives (xx). Did you mean "x"'),
        ("x: 1\n  if: y > 0", '6: the case has no "y"'),
        ("x: 1\n  if: x >", '6: "if" is not valid Python'),
        ("x:\n\tlist: 2", "has a tab in it"),
    ],
)
def test_a_slip_gets_its_line_and_a_fix(tmp_path, line, message):
    with pytest.raises(GraderError) as caught:
        cases(tmp_path, "x", line)
    assert str(caught.value).startswith("rubrics/own/f.yaml:") and message in str(caught.value)


@pytest.mark.parametrize(
    "line, message",
    [
        ("x: 1\n  if: x > 1", "discards nearly every draw"),
        ("x: 1\n  if: x / 0", "ZeroDivisionError"),
        ("x: {array: [1000, 1000]}", "a case may hold 100,000 values"),
    ],
)
def test_a_mapping_that_cannot_be_drawn_is_the_courses_fault(tmp_path, line, message):
    with pytest.raises(CourseFault, match=f"^rubrics/own/f.yaml:4: .*{message}"):
        cases(tmp_path, "x", line)
