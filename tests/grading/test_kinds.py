"""What the example course leaves out: rules on code, large arrays, live objects and linked data."""

import pytest

from tests.running import grade, write

REFERENCE = """\
import numpy as np

total = float(np.loadtxt("numbers.txt").sum())

def largest(xs):
    return max(xs)

def ramp(count):
    return np.arange(float(count))

def halve(w):
    w /= 2

def centred(x):
    return x - x.mean()

class Descent:
    def __init__(self, w):
        self.w = w
    def step(self, gradient):
        self.w -= gradient
"""
STUBS = 'total = None\n"""The sum."""\n' + "".join(
    f"def {signature}:\n    raise NotImplementedError\n"
    for signature in ("largest(xs)", "ramp(count)", "halve(w)", "centred(x)", "Descent(w)")
)
ARRAY = "!array [3, 1, 2]"
RUBRICS = {
    "total": "checks: [{name: It}]",
    "largest": "forbid: [loops, sorted, np.sort, .sort]\n"
    "checks: [{name: It, example: {xs: [1, 3, 2]}}]",
    "ramp": "checks: [{name: It, example: {count: 13000000}}]",
    "halve": f"checks: [{{name: It, example: {{w: {ARRAY}}}, property: is_halved}}]",
    "centred": f"""checks:
- {{name: Value, example: {{x: {ARRAY}}}, call: "x - centred(x)"}}
- {{name: Unchanged, example: {{x: {ARRAY}}}, call: "y = centred(x); y, x"}}""",
    "Descent": "call: d = Descent(w); d.step(1); d.step(2); w\n"
    f"checks: [{{name: It, example: {{w: {ARRAY}}}}}]",
}
PROPERTY = "def is_halved(f, w):\n    half = w / 2\n    f(w)\n    return (w == half).all()\n"

LARGEST = {  # The code, and the line that breaks a rule.
    "plain": ("def largest(xs):\n    return max(xs)\nfor x in sorted([1]): print(x)", 0),
    "unreached": ("def largest(xs):\n    if not xs:\n        sorted(xs)\n    return max(xs)", 0),
    "own_name": ("def largest(xs):\n    sorted = max(xs)  # for, while\n    return sorted", 0),
    "loop": ("def largest(xs):\n    for x in xs:\n        pass\n    return max(xs)", 2),
    "while": ("def largest(xs):\n    while True:\n        return max(xs)", 2),
    "comprehension": ("def largest(xs):\n    return max([x for x in xs])", 2),
    "helper": (
        "def last(xs):\n    return sorted(xs)[-1]\ndef largest(xs):\n    return last(xs)",
        2,
    ),
    "alias": ("from numpy import sort as s\ndef largest(xs):\n    return s(xs)[-1]", 3),
    "getattr": ("import numpy\ndef largest(xs):\n    return getattr(numpy, 'sort')(xs)[-1]", 3),
    "method": ("def largest(xs):\n    xs.sort()\n    return xs[-1]", 2),
}
TOTAL = {
    "bare": 'total = sum(map(float, open("numbers.txt")))',
    "above": 'total = sum(map(float, open("../data/numbers.txt")))',
    "declared": 'total = sum(map(float, open("sets/n.dat")))',
    "appends": 'open("numbers.txt", "a").write("0\\n")\n'
    'total = sum(map(float, open("numbers.txt")))',
    "global": "def run():\n    global total\n    total = 6\nrun()",
}
WRONG = """\
import numpy as np
total = undefined + 1
def ramp(count):
    return np.minimum(np.arange(float(count)), count - 5000)
def halve(w):
    w = w / 2
def centred(x):
    x -= x.mean()
    return x
class Descent:
    def __init__(self, w):
        self.w = w.copy()
    def step(self, gradient):
        self.w -= gradient
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("kinds")


@pytest.fixture(scope="module")
def graded(folder):
    course = folder / "course"
    write(course / "reference/topic.py", REFERENCE)
    write(course / "exercises/topic.py", STUBS)
    write(course / "exercises/data/numbers.txt", "1\n2\n3\n")
    write(course / "rubrics/topic/rules.py", PROPERTY)
    for id, text in RUBRICS.items():
        write(course / f"rubrics/topic/{id}.yaml", f"id: {id}\n{text}\n")
    assignment = f"exercises: [{', '.join(RUBRICS)}]\ndata: {{sets/n.dat: numbers.txt}}\n"
    write(course / "rubrics/assignments/all.yaml", assignment)
    hand_ins = {name: code for name, (code, _) in LARGEST.items()} | TOTAL
    hand_ins |= {"right": REFERENCE, "wrong": WRONG, "untouched": "total = None"}
    for name, code in hand_ins.items():
        write(folder / f"in/{name}.py", code + "\n")
    results = grade(folder / "in", folder / "out", "-a", "all", "--course", course, "--jobs", 1)
    return {name: result["exercises"] for name, result in results.items()}


@pytest.mark.parametrize("name", LARGEST)
def test_a_rule_is_broken_only_by_a_line_that_runs(graded, name):
    exercise, line = graded[name]["largest"], LARGEST[name][1]
    assert exercise["status"] == ("failed" if line else "passed")
    if line:
        assert f"{name}.py, line {line}" in exercise["diagnosis"]["message"]


@pytest.mark.parametrize("name", TOTAL)
def test_the_data_is_beside_each_hand_in_and_stays_as_it_was(graded, folder, name):
    assert graded[name]["total"]["status"] == "passed"
    assert (folder / "course/exercises/data/numbers.txt").read_text() == "1\n2\n3\n"


def test_a_variable_with_no_value_says_why(graded):
    assert graded["untouched"]["total"]["status"] == "missing"
    assert graded["wrong"]["total"]["status"] == "failed"
    assert "line 2" in graded["wrong"]["total"]["message"]


def test_the_reference_passes_as_a_hand_in(graded):
    assert {exercise["status"] for exercise in graded["right"].values()} == {"passed"}


def test_the_end_of_an_array_of_100_mb_counts(graded):
    assert "first difference is at [12996" in graded["wrong"]["ramp"]["counterexample"]["message"]


def test_changes_to_arguments_count_only_where_a_check_looks_at_them(graded):
    wrong = graded["wrong"]
    assert wrong["halve"]["status"] == wrong["Descent"]["status"] == "failed"
    assert [check["status"] for check in wrong["centred"]["checks"]] == ["passed", "failed"]
