import pytest

from grader.course.opening import open_course
from grader.course.secrets import Secrets
from grader.course.slices import Name, Slice
from tests.instructor.release.marked_course import make_course
from tests.running import write


def sliced(root, code, other=""):
    make_course(root)
    write(root / "rubrics/stats/other.py", other)
    secrets = Secrets(open_course(root))
    needed = Slice(secrets.sources, [Name(write(root / "rubrics/stats/own.py", code), "judge")])
    return secrets.objection(needed), {path.stem: text for path, text in needed.files().items()}


@pytest.mark.parametrize(
    ("code", "objection"),
    [
        ("from reference.stats import mean\ndef judge(): mean()", "the reference"),
        ("from reference.stats import mean as m\ndef judge(f=m): pass", "the reference"),
        ("import reference.stats\ndef judge(): reference.stats.mean()", "the reference"),
        ("from reference import stats\njudge = lambda: stats.mean()", "the reference"),
        ("from reference.stats import *\ndef judge(): mean()", "the reference"),
        ("def judge():\n from reference.stats import mean\n mean()", "the reference"),
        ("from .code import mean\nclass A:\n f = mean\njudge = A()", "the reference"),
        ("from .code import mean\nT = {}\nT.update(a=mean)\ndef judge(): T", "the reference"),
        ("from . import code\ndef judge(): code.total()", "mistake code (total"),
        ("from .code import numbers\ndef judge(): numbers()", "a generator (numbers"),
        ("from .code import two_mean as judge", "a solution (two_mean"),
        ("from . import code\ndef judge(): getattr(code, 'total')", "looks code up"),
        ("def judge(): globals()['x']", "looks code up"),
        ("def judge(xs):\n return max(range(len(xs)), key=xs.__getitem__)", "a copy of peak"),
    ],
)
def test_a_judge_that_reaches_a_secret_is_held_back(tmp_path, code, objection):
    assert objection in sliced(tmp_path, code)[0]


def test_a_judge_that_uses_another_right_solution_is_held_back(tmp_path):
    write(tmp_path / "rubrics/stats/extra.yaml", "id: extra\nsolutions: [other.py]\n")
    code = "from .other import f\ndef judge(): f()"
    assert sliced(tmp_path, code, "def f(): pass")[0] == "uses a solution"


def test_a_hidden_checks_property_is_held_back(tmp_path):
    make_course(tmp_path)
    secrets = Secrets(open_course(tmp_path))
    name = Name(tmp_path / "rubrics/stats/code.py", "zebra_property")
    assert secrets.functions[name] == "a hidden check's code"


def test_a_slice_has_what_is_needed_and_nothing_else(tmp_path):
    own = '''\
        """Secret."""
        import math, os
        from reference.stats import mean
        from rubrics.stats.other import LIMIT, unused

        def judge(mean):  # Secret.
            """Secret."""
            return math.fabs(mean) < LIMIT

        if __name__ == "__main__":
            judge = mean
        '''
    other = "BASE, SIDE = 1, 2\nLIMIT = BASE\nLIMIT += 1\nunused = 'Secret'\n"
    objection, files = sliced(tmp_path, own, other)
    assert objection == ""
    assert files["own"] == (
        "import math\nfrom rubrics.stats.other import LIMIT\n\n"
        "def judge(mean):\n    return math.fabs(mean) < LIMIT\n"
    )
    assert files["other"].endswith("\nLIMIT = BASE\nLIMIT += 1\n")
