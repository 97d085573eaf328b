"""`new exercise` on functions with no type hints, as real courses write them."""

import pytest

from grader.base.errors import GraderError
from grader.course.opening import open_course
from grader.instructor.scaffold.exercise import new_exercise
from tests.running import grade, grader, write

DESCRIBED = '''\
import numpy as np

def hinge(W, X, y, reg):
    """The mean multiclass hinge loss, with a penalty.

    Inputs:
    - W: weights, an array of shape (D, C)
    - X: rows, of shape (N, D)
    - y: labels of shape (N,), with 0 <= y[i] < C
    - reg: (float) strength of the penalty
    """
    scores = X @ W
    right = scores[np.arange(len(y)), y][:, None]
    return np.maximum(0, scores - right + 1).sum() / len(y) - 1 + reg * (W * W).sum()

def hinge_again(W, X, y, reg):
    """As hinge, without loops."""
    return hinge(W, X, y, reg)

def residuals(y, tx, w):
    """
    Args:
        y: numpy array of shape=(N, )
        tx: shape=(N,D)
        w: shape=(D, ). The parameters.
    """
    return y - tx @ w

def linear_backward(dout, cache):
    """
    Parameters
    ----------
    dout : ndarray, N x M
    cache : tuple of
        x : array of shape (N, d_1, ..., d_k)
        w : array of shape (D, M)
    """
    x, w = cache
    return (dout @ w.T).reshape(x.shape)

def pool(x, options):
    """
    :param x: a signal of length L
    :param options: a dictionary with the keys
        - 'stride': the distance between windows
        - 'mode': 'max' or 'min'
    """
    return getattr(x[:: options["stride"]], options["mode"])()
'''

BARE = '''\
import numpy as np

def scores(X, W, picked):
    """The scores of the picked columns."""
    return (X @ W)[np.arange(len(X)), picked]
'''

CALLER = """\
import numpy as np
from solutions import scores

def test_scores():
    open("left_behind.txt", "w").close()
    rng = np.random.default_rng(0)
    assert scores(rng.normal(size=(50, 20)), rng.normal(size=(20, 4)), np.arange(50) % 4).any()
"""


@pytest.fixture
def root(tmp_path):
    return write(tmp_path / "course/rubrics/course.yaml", "secret_seed: fixed").parents[1]


def cases_of(root, name):
    return [case.values() for case in open_course(root).key(name).checks[-1].cases]


@pytest.mark.parametrize(
    "name, holds",
    [
        ("hinge", lambda W, X, y, reg: len(W) == X.shape[1] and y.max() < W.shape[1] and reg > 0),
        ("hinge_again", lambda W, X, y, reg: len(X) == len(y)),
        ("residuals", lambda y, tx, w: tx.shape == (len(y), len(w))),
        ("linear_backward", lambda dout, cache: dout.shape == (len(cache[0]), cache[1].shape[1])),
        ("pool", lambda x, options: x.ndim == 1 and options.keys() == {"stride", "mode"}),
    ],
)
def test_shapes_come_from_a_docstring(tmp_path, root, name, holds):
    made = new_exercise(write(tmp_path / "solutions.py", DESCRIBED), name, root)
    assert made.is_complete, made.to_do
    cases = cases_of(root, name)
    assert all(holds(*case) for case in cases)
    assert len({case[0].shape for case in cases}) > 2


def test_helpers_come_from_anywhere_in_its_package(tmp_path, root):
    files = {
        "tools/__init__.py": "from .heavy import download\nfrom .tags import tagged\n",
        "tools/heavy.py": "import not_installed\ndownload = not_installed.get\n",
        "tools/tags.py": "def tagged(function):\n    return function\n",
        "work/__init__.py": "",
        "work/scales.py": "DOUBLE = 2\n",
        "work/one/__init__.py": "",
        "work/one/scales.py": "SHIFT = 1\n",
        "work/one/line.py": "from tools import download, tagged\nfrom . import scales\n"
        "from ..scales import DOUBLE\n@tagged\ndef line(x: float) -> float:\n"
        '    """Twice x, plus 1."""\n    return DOUBLE * x + scales.SHIFT\n',
    }
    for name, text in files.items():
        write(tmp_path / "project" / name, text)
    done = grader("new", "exercise", f"{tmp_path}/project/work/one/line.py:line", "--course", root)
    assert "line validates" in done.stdout
    own = write(tmp_path / "hw.py", "def line(x):\n    return x + x + 1\n")
    assert grader("check", own, "-e", "line", "--course", root).returncode == 0


def test_shapes_come_from_the_tests_beside_it(tmp_path, root):
    write(tmp_path / "work/test_scores.py", CALLER)
    solutions = write(tmp_path / "work/solutions.py", BARE)
    done = grader("new", "exercise", f"{solutions}:scores", "--course", root)
    assert "scores validates" in done.stdout, done.stdout
    assert not (tmp_path / "work/left_behind.txt").exists()
    assert max(X.size for X, _, _ in cases_of(root, "scores")) < 100
    write(tmp_path / "class/right.py", BARE)
    write(tmp_path / "class/wrong.py", BARE.replace(", picked]", ", 0]"))
    results = grade(tmp_path / "class", tmp_path / "out", "-e", "scores", "--course", root)
    statuses = {student: r["exercises"]["scores"]["status"] for student, r in results.items()}
    assert statuses == {"right": "passed", "wrong": "failed"}


def test_a_file_that_may_be_a_students_is_run_only_when_named(tmp_path, root):
    mark = tmp_path / "ran"
    own = CALLER.replace("from solutions import scores", f"{BARE}\nopen({str(mark)!r}, 'w')")
    caller = write(tmp_path / "work/test_s01.py", own)
    solutions = write(tmp_path / "work/solutions.py", BARE)
    other = write(tmp_path / "other/rubrics/course.yaml", "title: Other").parents[1]
    assert not new_exercise(solutions, "scores", other).is_complete and not mark.exists()
    assert new_exercise(solutions, "scores", root, [caller]).is_complete and mark.exists()


def test_a_named_file_that_makes_no_call_is_an_error(tmp_path, root):
    solutions, idle = write(tmp_path / "solutions.py", BARE), write(tmp_path / "idle.py", "1 / 0")
    with pytest.raises(GraderError, match="made no call of scores"):
        new_exercise(solutions, "scores", root, [idle])
    assert not (root / "reference").exists()
