"""`validate --mutants`, on planted courses."""

import sys
import textwrap

import pytest

from grader.instructor.validation.mutants.generator import make_mutants
from tests.instructor.validation.planted import CHECKS, plant, validate
from tests.running import write

MARKED = """\
equivalent:
  - line: return  x*1 + x
    becomes: {}
    reason: Dividing by 1 changes nothing.
"""
JUDGE = """
from reference.judged import for_the_judge, judged

def agrees(got, x):
    return got == judged(x) == for_the_judge(x)
"""
FRAGILE = """
from grader.authoring import as_number

def agrees(got, x):
    if as_number(got) == 3 * x and x > 1:
        raise KeyError("slip")
    return got == 2 * x
"""
JUDGED = "return 2 * x\n\ndef for_the_judge(x):\n    return x + x"
COUNTING = "n = 0\n    while n != x:\n        n += 1\n    return n"
CACHED = "return _SEEN.setdefault('k', 2) * abs(x)\n\n_SEEN = {}"
DYING = "if x < 0:\n        __import__('os')._exit(3)\n    return abs(x)"


@pytest.fixture(scope="module")
def done(tmp_path_factory):
    root = tmp_path_factory.mktemp("course")
    plant(root, "weak", "return size(x) * 2\n\nfrom reference.helpers import size")
    write(root / "reference/helpers.py", "def size(x):\n    return abs(x)\n\ndef idle():\n    -1\n")
    plant(root, "marked", "return x * 1 + x", CHECKS + MARKED.format("return x / 1 + x"))
    plant(root, "stale", "return x * 1 + x", CHECKS + MARKED.format("[return x * 1 - x]"))
    plant(root, "judged", JUDGED, CHECKS + "judge: agrees", JUDGE)
    plant(root, "fragile", rubric=CHECKS + "judge: agrees", code=FRAGILE)
    plant(root, "counting", COUNTING, CHECKS + "seconds: 0.1")
    plant(root, "cached", CACHED)
    plant(root, "dying", DYING)
    plant(root, "greedy", "return len(bytes(x if x > 0 else 1 << 29))")
    return validate(root, "--mutants", "--seeds", 1, env={"MLGRADER_MEMORY_MB": "200"})


def survivors(done, id):
    return [survivor["after"][0] for survivor in done.by_id[id]["survivors"]]


def test_a_survivor_in_a_helper_is_shown_as_a_diff(done):
    diff = "@@ reference/helpers.py:2, in size\n- return abs(x)\n+ return x\n"
    assert textwrap.indent(diff, " " * 6) in done.stdout
    assert "ok    weak: 3 of 4 mutants caught\n" in done.stdout


def test_a_marked_survivor_is_counted_apart(done):
    marked = done.by_id["marked"]
    assert (marked["faults"], marked["mutants"]["equivalent"]) == ([], 1)
    assert marked["survivors"][0]["equivalent"] == "Dividing by 1 changes nothing."
    assert "reference/marked.py" not in done.stdout


def test_a_mark_that_fits_no_survivor_is_a_fault(done):
    (fault,) = done.by_id["stale"]["faults"]
    assert fault.startswith("rubrics/stale/stale.yaml:4: no survivor becomes `return x * 1 - x`")
    assert done.returncode == 1


def test_a_judge_keeps_the_true_reference_and_its_helpers_are_not_mutated(done):
    tally = done.by_id["judged"]["mutants"]
    assert tally["wrong"] == tally["total"] == 3


def test_a_judge_that_crashes_on_a_mutant_is_a_fault(done):
    (fault,) = done.by_id["fragile"]["faults"]
    assert "KeyError" in fault and "`return 3 * x`" in fault


def test_what_one_mutant_stores_does_not_reach_the_next(done):
    assert survivors(done, "cached") == ["return _SEEN.setdefault('k', 2) * x"]


@pytest.mark.skipif(sys.platform != "linux", reason="The limits are Linux's.")
def test_mutants_that_hang_crash_or_fill_memory_are_caught(done):
    assert done.by_id["counting"]["mutants"]["stopped"] >= 3
    assert done.by_id["greedy"]["mutants"]["stopped"] == 2
    assert done.by_id["dying"]["mutants"]["stopped"] == 1
    assert survivors(done, "dying")[-1] == "return x"


@pytest.mark.parametrize(("setting", "status"), [("title: A", 0), (75, 0), (75.1, 1)])
def test_the_threshold_decides_whether_survivors_fail(tmp_path, setting, status):
    plant(tmp_path, "weak", "return abs(x) * 2")
    line = setting if isinstance(setting, str) else f"mutant_threshold: {setting}"
    write(tmp_path / "rubrics/course.yaml", line)
    done = validate(tmp_path, "--mutants", "--seeds", 1)
    assert "3 of 4 mutants caught: 75% of all, 75% after equivalents." in done.stdout
    assert (done.returncode, len(done.found["faults"])) == (status, status)


def changed(tmp_path, source):
    """The mutated lines of `f` and of every helper."""
    path = str(write(tmp_path / "f.py", source))
    return {m.diff()[1][0] for m in make_mutants({path: set(range(99))}, path, "f")}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("return a - b", {"return a + b", "return b - a"}),
        ("return a < b", {"return a <= b", "return a > b"}),
        ("return a and b", {"return a or b", "return a", "return b"}),
        ("return 'é', min(a, b)", {"return 'é', max(a, b)"}),
        ("return g(a, b)", {"return g(b, a)"}),
        ("return not abs(a)", {"return abs(a)", "return not a"}),
        ("return a[:b]", {"return a[:b + 1]", "return a[:b - 1]"}),
        (
            "return a @ abs(b @ a)",
            {"return a * abs(b @ a)", "return a @ abs(b * a)", "return a @ (b @ a)"},
        ),
        ("a += b", {"a -= b", "a = b", "pass"}),
        ("a.sort(reverse=True)", {"pass", "a.sort(reverse=False)"}),
        ("return f'{a + 1}'", set()),
    ],
)
def test_the_changes_to_a_line(tmp_path, line, expected):
    assert changed(tmp_path, f"def f(a: X[1], b):\n    {line}\n") == expected


def test_code_that_only_validates_is_left_out(tmp_path):
    source = """
        def f(a):
            size = len(a) - 1
            check(size, 0)
            return -read(a, size + 1)

        def check(n, least):
            'Refuse a small number.'
            for m in [n]:
                if m < least:
                    raise ValueError(m - 1)

        def read(a, length=1):
            assert len(a) == length
            return a
    """
    assert changed(tmp_path, source) == {"return read(a, size + 1)", "return -read(size + 1, a)"}


def test_code_that_only_serves_an_option_is_left_out(tmp_path):
    source = """
        def f(a, *, scale=None, steps=3):
            return g(a, by=scale)

        def g(a, by):
            if by is None:
                return -a
            return a * by
    """
    assert changed(tmp_path, source) == {"return a"}


def test_code_that_no_case_need_reach_is_kept(tmp_path):
    source = "def f(a):\n    if a:\n        raise ValueError\n    else:\n        return -a\n"
    assert changed(tmp_path, source) == {"return a"}
