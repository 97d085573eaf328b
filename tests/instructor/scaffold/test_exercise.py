import math
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from grader.base.errors import GraderError
from grader.course.document import Document
from grader.course.keys.tags import resolve
from grader.course.opening import open_course
from grader.instructor.scaffold.course import new_course
from grader.instructor.scaffold.exercise import new_exercise
from grader.instructor.scaffold.new_files import flow
from tests.running import ROOT, grader, write

SOLUTIONS = Path(__file__).with_name("fixtures") / "solutions.py"


def any_case(holds):
    return lambda cases: any(holds(*case) for case in cases)


def every_case(holds):
    return lambda cases: all(holds(*case) for case in cases)


PROBED = {
    "log_odds": every_case(lambda p: 0 < p < 1),
    "root_ratio": any_case(lambda a, b: a > 1 and b > 1),
    "leaky_relu": any_case(lambda x, slope: x < 0 and slope != 0.1),
    "rescale": every_case(lambda x, low, high: low < high),
    "combinations": any_case(lambda n, k: 2 < k < n),
    "exclusive_or": lambda cases: len(cases) == 4,
    "sample_variance": lambda cases: min(len(xs) for (xs,) in cases) == 2,
    "cosine": every_case(lambda u, v: len(u) == len(v)),
    "kl_divergence": every_case(lambda p, q: math.isclose(sum(p) + sum(q), 2) and min(q) > 0),
    "moving_average": every_case(lambda xs, window: 1 <= window <= len(xs)),
    "differences": any_case(lambda xs: len(xs) > 3 and min(xs) < 0),
    "matrix_times_vector": every_case(lambda rows, v: len(rows[0]) == len(v)),
    "is_palindrome": any_case(lambda text: len(text) > 1 and text == text[::-1]),
    "hamming": any_case(lambda a, b: len(a) == len(b) > 3),
    "complement": lambda cases: set("".join(s for (s,) in cases)) == set("ACGT"),
    "word_counts": any_case(lambda text: len(set(text.split())) < len(text.split())),
    "normalize_counts": any_case(lambda counts: len(counts) > 2),
    "sparse_dot": every_case(lambda a, b: a.keys() == b.keys()),
    "body_mass": every_case(lambda person: person.keys() == {"weight", "height"}),
    "accuracy": every_case(lambda a, b: len(a) == len(b) and {*a, *b} <= {0, 1}),
    "norm": lambda cases: {kind for _, kind in cases} == {"l1", "l2"},
    "softmax": any_case(lambda z: z.min() < 0 < z.max()),
    "standardize": every_case(lambda X: X.std(axis=0).min() > 0),
    "affine_scores": every_case(lambda X, weights: len(weights) == X.shape[1] + 1),
    "matrix_product": any_case(lambda A, B: len({*A.shape, *B.shape}) == 3),
    "ridge": every_case(lambda X, y, lam: len(X) == len(y) > X.shape[1] and lam > 0),
    "one_hot": every_case(lambda labels, n: labels.dtype.kind == "i" and labels.max() < n),
    "nearest_centre": any_case(lambda X, centers: len(X) != len(centers) > 1),
    "slope_at": every_case(lambda f, x, h: callable(f) and h == 1e-5),
    "make_line": every_case(lambda slope, intercept, x: type(x) is float),
    "group_means": every_case(lambda table: list(table.columns) == ["group", "score"]),
    "shout": lambda cases: {loud for _, loud in cases} == {False, True},
    "scale": any_case(lambda k, x: k * x > 1),
    "last": any_case(lambda items: len(set(items)) > 2),
    "Scaler": any_case(lambda factor, X, X_new: len(X) != len(X_new)),
}


@pytest.fixture
def root(tmp_path):
    new_course(tmp_path / "course")
    return tmp_path / "course"


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    root = tmp_path_factory.mktemp("course")
    write(root / "rubrics/course.yaml", "secret_seed: fixed")
    return root, {name: new_exercise(SOLUTIONS, name, root) for name in PROBED}


@pytest.mark.parametrize("name", PROBED)
def test_probing_finds_the_domain(filled, name):
    root, made = filled
    assert made[name].is_complete and not made[name].to_do
    assert PROBED[name]([case.values() for case in open_course(root).key(name).checks[-1].cases])


def test_they_all_validate_as_they_stand(filled):
    done = grader("validate", "--course", filled[0], "--seeds", 1, "--jobs", 1)
    assert done.returncode == 0, done.stdout
    assert all(name in done.stdout for name in PROBED)


def test_doctests_become_examples(filled):
    course = open_course(filled[0])
    rounded, refused, _ = course.rubric("log_odds").data["checks"]
    assert (rounded["example"], rounded["expect"], rounded["tolerance"]) == (
        {"p": 0.8},
        1.39,
        0.005,
    )
    assert (refused["example"], refused["raises"]) == ({"p": 0}, "ValueError")
    scaled = course.rubric("Scaler").data["checks"][0]
    assert scaled["call"].endswith("scaler.transform(np.array([[5.0]]))\n")
    assert scaled["expect"] == [[6.0]]
    shouted, curried = (course.rubric(id).data["checks"][0] for id in ("shout", "scale"))
    assert (shouted["call"], shouted["expect"]) == ("shout(text, loud=loud)", "AA")
    assert (curried["call"], curried["example"], curried["expect"]) == ("scale(k)(3)", {"k": 2}, 6)


def test_the_reference_has_what_it_needs_and_the_stub_has_no_working(filled):
    def text(name):
        return (filled[0] / name).read_text(encoding="utf-8")

    assert "COMPLEMENT.update" in text("reference/complement.py")
    assert "import" not in text("reference/complement.py")
    assert "def _mean" in text("reference/sample_variance.py")
    assert "print(" not in text("reference/sample_variance.py")
    assert text("exercises/leaky_relu.py") == (
        "def leaky_relu(x: float, slope: float = 0.1) -> float:\n"
        '    """Return x if it is positive, and slope * x otherwise."""\n'
        "    raise NotImplementedError\n"
    )
    assert "(xs: list[float])" in text("exercises/sample_variance.py")
    assert "def __init__(self, factor)" in text("exercises/scaler.py")
    assert "means" not in text("exercises/scaler.py").split('"""')[-1]


@pytest.mark.parametrize(
    "name, message",
    [
        ("untyped", "untyped.yaml:10: things has no type hint"),
        ("untyped", "write the statement"),
        ("noisy", "different answers each time"),
        ("dropout", "different answers each time"),
        ("capped", "no generated case gives most"),
        ("parse_date", "parse_date.yaml:9: no inputs were found"),
        ("misdocumented", "it shows 5.0, but your code gives 4.0"),
    ],
)
def test_it_says_what_is_left_to_do(root, name, message):
    made = new_exercise(SOLUTIONS, name, root)
    assert message in "\n".join(made.to_do)
    assert made.is_complete == (name in ("misdocumented", "capped"))


def test_an_exercise_that_it_calls_is_listed_as_used(root):
    new_exercise(SOLUTIONS, "root_mean_squared_error", root)
    assert open_course(root).key("root_mean_squared_error").uses == ["mean_squared_error"]


def test_a_solution_is_never_written_into_a_handout(tmp_path):
    handout = shutil.copytree(ROOT / "tests/fixtures/format-1/handout", tmp_path / "handout")
    done = grader("new", "exercise", f"{SOLUTIONS}:softmax", "--course", handout)
    assert done.returncode == 2 and "is a handout" in done.stderr
    assert not (handout / "reference").exists()


def test_a_gap_is_named_by_the_command_and_by_the_rubric(root):
    done = grader("new", "exercise", f"{SOLUTIONS}:depth", "--course", root)
    assert "does not validate yet" in done.stdout and "Loading" not in done.stdout
    assert "rubrics/depth/depth.yaml:10: tree is a Node" in done.stdout
    with pytest.raises(GraderError, match="depth.yaml:10: tree is a Node.* Then replace"):
        open_course(root).key("depth")


def test_an_endless_loop_only_narrows_the_range(root):
    new_exercise(SOLUTIONS, "collatz_steps", root)
    assert min(c.values()[0] for c in open_course(root).key("collatz_steps").checks[0].cases) == 1


@pytest.mark.parametrize(
    "source, name, message",
    [
        (None, "f", "Cannot read"),
        ("def f(:\n", "f", r"own.py:1: invalid syntax"),
        ("def softmax(z): ...", "softmx", 'Did you mean "softmax"'),
        ("def f(*xs: float): ...", "f", "fixed list of arguments"),
        ("import absent\ndef f(x: int): return absent.g(x)", "f", "No module named 'absent'"),
        ("import sys\nA = sys.exit()\ndef f(x: int): return A", "f", "Cannot load"),
        ("def mean_squared_error(x: int): ...", "mean_squared_error", "already has"),
    ],
)
def test_a_refusal_writes_nothing(root, tmp_path, source, name, message):
    if source:
        write(tmp_path / "own.py", source)
    before = sorted(root.rglob("*"))
    with pytest.raises(GraderError, match=message):
        new_exercise(tmp_path / "own.py", name, root)
    assert sorted(root.rglob("*")) == before


def test_a_topic_of_the_same_name_is_left_alone(root, tmp_path):
    path = write(tmp_path / "own.py", "def losses(x: int):\n    'Twice.'\n    return 2 * x\n")
    assert "reference/losses_exercise.py" in new_exercise(path, "losses", root).files
    assert "mean_squared_error" in (root / "reference/losses.py").read_text()


SCALARS = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()
VALUES = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(st.text(), inner),
    max_leaves=6,
)


def read_back(path, value):
    path.write_text(f"value: {flow(value)}", encoding="utf-8")
    return resolve(Document(path, path.name).data["value"], [])


@settings(
    derandomize=True,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(VALUES)
def test_a_written_value_reads_back_the_same(tmp_path, value):
    assert repr(read_back(tmp_path / "v.yaml", value)) == repr(value)


@pytest.mark.parametrize("value", [np.array([1, 2]), np.eye(2), {1}, pd.DataFrame({"a": [1]})])
def test_so_does_a_library_value(tmp_path, value):
    assert repr(read_back(tmp_path / "v.yaml", value)) == repr(value)
