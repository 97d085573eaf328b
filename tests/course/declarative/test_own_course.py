"""What an instructor's own course can grade, through the real command."""

import pandas as pd
import pytest

from grader.authoring import same
from tests.course.declarative.courses import write_course
from tests.running import ENTROPY, check, grader, read_result, write

REFERENCE = """\
import numpy as np
from builtin.reference.information import entropy

def third(x):
    return x / 3

def divisors(n):
    if n < 1:
        raise ValueError("n must be positive")
    return [d for d in range(1, n + 1) if n % d == 0]

def median(xs):
    return float(np.median(xs))

def perplexity(probabilities):
    return 2 ** entropy(probabilities)

def totals(table):
    return table.groupby("group", as_index=False)["score"].sum()

def twice(f):
    return lambda x: f(f(x))

class Centroids:
    def __init__(self):
        pass

    def fit(self, X, y):
        self.labels = np.unique(y)
        self.means = np.array([X[y == label].mean(axis=0) for label in self.labels])

    def predict(self, X):
        return self.labels[((X[:, None] - self.means) ** 2).sum(axis=2).argmin(axis=1)]
"""

RUBRICS = {
    "third": """\
        tolerance: 0.01
        checks: [{name: Any, generate: {x: {number: [-3, 3]}}}]
        """,
    "divisors": """\
        unordered: true
        checks:
          - {name: Any, generate: {n: {integer: [1, 60]}}}
          - {name: Refuses, generate: {n: {integer: [-5, 0]}}, raises: ValueError}
        """,
    "median": """\
        imports: {allow: [numpy]}
        checks: [{name: Any, generate: {xs: {list: [1, 6]}}}]
        """,
    "perplexity": """\
        uses: [entropy]
        checks: [{name: Any, generate: {probabilities: {probabilities: [1, 5]}}}]
        """,
    "totals": """\
        unordered: true
        checks:
          - name: Known
            example: {table: !frame {group: [b, a, b], score: [1, 2, 4]}}
            expect: !frame {group: [a, b], score: [2, 5]}
          - name: Any
            generate:
              table: {frame: [1, 9], columns: {group: {choice: [a, b]}, score: {number: [0, 9]}}}
        """,
    "twice": """\
        call: twice(f)(x)
        checks:
          - name: Any
            generate:
              f: {choice: [!function "lambda x: x + 1", !function "lambda x: np.sin(x)"]}
              x: {number: [-2, 2]}
        """,
    "Centroids": """\
        call: model = Centroids(); model.fit(X_train, y_train); model.predict(X_test)
        checks:
          - name: Accurate
            generate:
              X_train, y_train, X_test, y_test: {dataset: flowers, target: kind}
            cases: 3
            property: {accuracy: {against: y_test, at_least: 0.9}}
          - name: Blobs
            generate:
              X_train, y_train, X_test: {blobs: [8, 20], classes: 3}
            cases: 5
        """,
}

RIGHT = f"""\
import numpy as np
import pandas as pd
import scipy
{ENTROPY}
def third(x):
    return round(x / 3, 2)

def divisors(n):
    if n < 1:
        raise type("TooSmall", (ValueError,), {{}})()
    return {{n // d for d in range(1, n + 1) if n % d == 0}}

def median(xs):
    return np.percentile(xs, 50)

def perplexity(p):
    return 2 ** entropy(p)

def totals(table):
    sums = {{g: table.score[table.group == g].sum() for g in sorted(set(table.group))[::-1]}}
    return pd.DataFrame({{"score": list(sums.values()), "group": list(sums)}})

def twice(f):
    class Twice:
        def __call__(self, x):
            return f(f(x))
    return Twice()

class Centroids:
    def fit(self, X, y):
        self.means = pd.DataFrame(X).groupby(y).mean()
        return self

    def predict(self, X):
        return [((self.means - row) ** 2).sum(axis=1).idxmin() for row in X]
"""

WRONG = """\
import math
import pandas as pd

def entropy(probabilities):
    return -sum(p * math.log(p) for p in probabilities if p)

def perplexity(p):
    return 2 ** entropy(p)

def third(x):
    return round(x / 3, 1)

def divisors(n):
    return [d for d in range(1, n + 1) if n % d == 0]

def median(xs):
    return pd.Series(xs).median()

def totals(table):
    frame = table.groupby("group", as_index=False)["score"].sum()
    return frame.assign(score=frame.score[::-1].tolist())

def twice(f):
    return f

class Centroids:
    def fit(self, X, y):
        self.label = y[0]

    def predict(self, X):
        return [self.label] * len(X)
"""

MALFORMED = """\
def twice(f):
    return 3

def totals(table):
    return table.score.sum()

class Centroids:
    def fit(self, X, y):
        self.X = X
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    root = write_course(folder / "course", REFERENCE, **RUBRICS)
    rows = "".join(f"{i % 3 * 5 + i / 40},{i % 4},{'abc'[i % 3]}\n" for i in range(40))
    write(root / "rubrics/data/flowers.csv", "length,width,kind\n" + rows)
    write(root / "rubrics/course.yaml", "reuse: [sigmoid]")
    points = "".join(f"  {id}: 2\n" for id in RUBRICS)
    write(root / "rubrics/assignments/all.yaml", f"exercises:\n  entropy: 7\n{points}")
    for student, work in {"right": RIGHT, "wrong": WRONG, "malformed": MALFORMED}.items():
        write(folder / "class" / f"{student}.py", work)
    out = folder / "out"
    done = grader("grade", folder / "class", "--course", root, "-a", "all", "--out", out)
    assert done.returncode == 0, done.stdout + done.stderr
    return {path.stem: read_result(path) for path in out.glob("results/*.json")} | {"root": root}


@pytest.mark.parametrize("id", ["entropy", *RUBRICS])
def test_right_work_passes(results, id):
    exercise = results["right"]["exercises"][id]
    assert (exercise["status"], exercise["score"]) == ("passed", 7 if id == "entropy" else 2)


def test_wrong_work_fails_for_its_own_reason(results):
    wrong = results["wrong"]["exercises"]
    assert [id for id, e in wrong.items() if e["status"] != "failed"] == ["perplexity"]
    assert wrong["perplexity"]["carried_from"] == ["entropy"]
    assert wrong["entropy"]["diagnosis"]["id"] == "natural_log"
    assert wrong["median"]["diagnosis"]["id"] == "forbidden_import"
    assert wrong["divisors"]["score"] == 1
    assert wrong["divisors"]["counterexample"]["expected"] == "it to raise ValueError"
    assert "held-out rows" in wrong["Centroids"]["checks"][0]["failure"]["message"]


@pytest.mark.parametrize("id", ["twice", "totals", "Centroids"])
def test_a_malformed_result_is_the_students_fault(results, id):
    exercise = results["malformed"]["exercises"][id]
    assert (exercise["status"], exercise["score"]) == ("failed", 0)


def test_a_frames_labelled_rows_go_by_label():
    means = pd.DataFrame({"score": [1.0, 2.0]}, index=["a", "b"])
    assert same(means[::-1], means) and not same(means.set_axis(["b", "a"]), means)


def test_a_reused_exercise_is_offered_and_others_are_not(results):
    listed = grader("list", "--course", results["root"]).stdout
    assert "sigmoid" in listed and "entropy" in listed and "k_means" not in listed


FAULTY_HOOKS = """\
def bad_cases(rng, size):
    return (1 / 0,)

def bad_property(f, x):
    assert f(x) == undefined

def exits(rng, size):
    raise SystemExit(3)
"""
FAULTS = {
    "generated": ("generate: bad_cases", "rubrics/own/hooks.py:2: "),
    "judged": ("generate: {x: 1}, property: bad_property", "rubrics/own/hooks.py:5: "),
    "exited": ("generate: exits", "rubrics/own/hooks.py:8: "),
    "left": ("generate: {x: 1}, property: exits", "rubrics/own/hooks.py:8: "),
    "declared": ("generate: {x: 1}, property: {between: [5, 6]}", "rubrics/own/declared.yaml:2: "),
    "solved": ("generate: {x: 0}", "reference/own.py:12: "),
}


def test_a_fault_in_the_course_is_never_a_students_zero(tmp_path):
    source = "".join(f"def {id}(x):\n    return 1 / x\n" for id in FAULTS)
    rubrics = {id: f"checks: [{{name: Any, {keys}}}]" for id, (keys, _) in FAULTS.items()}
    root = write_course(tmp_path / "course", source, **rubrics)
    write(root / "rubrics/own/hooks.py", FAULTY_HOOKS)
    work = write(tmp_path / "class/s01.py", source)
    options = ["--course", root, *(f"--exercise={id}" for id in FAULTS)]
    assert grader("grade", work.parent, *options, "--out", tmp_path / "out").returncode == 1
    for result in (check(work, *options), read_result(tmp_path / "out/results/s01.json")):
        for id, (_, place) in FAULTS.items():
            exercise = result["exercises"][id]
            assert exercise["status"] == "grader_error" and exercise["message"].startswith(place)
