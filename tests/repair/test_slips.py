"""Slips through the real command: one synthetic class, graded once."""

import json

import pytest

from grader.gradescope.report import for_gradescope, for_staff
from grader.results import read_result as stored_result
from tests.running import check, grade, grader, write

SEARCHING = {"MLGRADER_NO_REPAIR": ""}
pytestmark = pytest.mark.confined

STUBS = '''\
def spread(values):
    """The mean squared distance from the mean, or 0 if there are no values."""
    raise NotImplementedError

def scaled_spread(values, factor):
    """The spread, times the factor squared."""
    raise NotImplementedError
'''
REFERENCE = """\
def spread(values):
    if not values:
        return 0
    centre_of_the_reference = sum(values) / len(values)
    return sum((v - centre_of_the_reference) ** 2 for v in values) / len(values)

def scaled_spread(values, factor):
    return spread(values) * factor**2
"""
HOOKS = """\
def some(rng, size):
    return ([rng.randint(-9, 9) for _ in range(size + 2)],)

def scaled(rng, size):
    return (*some(rng, size), rng.randint(2, 9))

def widest(values):
    return max(values) - min(values) if values else 0

def by_a_library(values):
    import statistics
    return statistics.variance(values) if values else 0
"""
SPREAD = """\
id: spread
checks:
  - {name: Example, example: {values: [1, 3]}}
  - {name: Nothing, example: {values: []}}
  - {name: Any, generate: some, points: 8, cases: 8}
mistakes:
  sample: {code: by_a_library, hint: Divide by n.}
  width: {code: widest, hint: That is the range., slip: false}
"""
RIGHT = """\
def spread(values):
    \"\"\"By Ada Example.\"\"\"
    if len(values) == 0: return 0
    adas_mean = sum(values) / len(values)
    total = 0  # so far
    for v in values:
        total += (v - adas_mean) ** 2
    return total / len(values)
"""
SCALED = "def scaled_spread(values, factor):\n    return spread(values) * factor * factor\n"
NO_SQUARE = RIGHT.replace(" ** 2", "")
CLASS = {
    "right": RIGHT,
    "no_square": NO_SQUARE,
    "no_square_too": NO_SQUARE.replace("total", "acc").replace("    ", "\t"),
    "early_return": RIGHT.replace("    return total", "        return total"),
    "prints": RIGHT.replace("return total / len(values)", "print(total / len(values))"),
    "two": NO_SQUARE.replace("    return total", "        return total"),
    "no_guard": RIGHT.replace("    if len(values) == 0: return 0\n", ""),
    "no_else": "def spread(values):\n    if values:\n        m = sum(values) / len(values)\n"
    "        answer = sum((v - m) ** 2 for v in values) / len(values)\n    return answer\n",
    "misspelt": RIGHT.replace("sum(values) / len(values)", "avrage(values)")
    + "def average(values):\n    return sum(values) / len(values)\n",
    "named": "import statistics\n\ndef spread(values):\n"
    "    return statistics.variance(values) if values else 0\n",
    "constant": "def spread(values):\n    return 1.0\n",
    "table": "def spread(values):\n    if values == [1, 3]:\n        return 1.0\n    return 0\n",
    "wrong_method": "def spread(values):\n    if not values:\n        return 0\n"
    "    return max(values) - min(values)\n",
    "padded": "def spread(values):\n    a = list(values)\n    b = [v * 1 + 0 for v in a]\n"
    "    n = len(b) + 0 * len(a)\n    return n * 0\n",
}
HOPELESS = ["constant", "table", "wrong_method", "padded"]


def make_course(root, settings="partial_credit: true\n", spread=SPREAD):
    write(root / "exercises/spreads.py", STUBS)
    write(root / "reference/spreads.py", REFERENCE)
    write(root / "rubrics/hooks.py", HOOKS)
    write(root / "rubrics/spread.yaml", spread)
    rubric = "id: scaled_spread\nuses: [spread]\nchecks: [{name: Any, generate: scaled, cases: 6}]"
    write(root / "rubrics/scaled_spread.yaml", rubric)
    write(root / "rubrics/course.yaml", f"secret_seed: s\n{settings}")
    write(root / "rubrics/assignments/hw.yaml", "exercises: {spread: 10, scaled_spread: 10}")
    return root


def notebook(*cells):
    made = [{"cell_type": "code", "source": cell, "metadata": {}, "outputs": []} for cell in cells]
    return json.dumps({"cells": made, "metadata": {}, "nbformat": 4, "nbformat_minor": 4})


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    root = tmp_path_factory.mktemp("slips")
    make_course(root / "course")
    for name, text in CLASS.items():
        write(root / f"class/{name}.py", f"{text}\n{SCALED}")
    write(root / "class/carried.py", NO_SQUARE + SCALED.replace("* factor * factor", "* factor"))
    write(root / "class/cells.ipynb", notebook("%matplotlib inline", NO_SQUARE, SCALED))
    helper = "def centre(values):\n    return sum(values) / (len(values) + 1)\n"
    write(root / "class/modules/util.py", helper)
    main = RIGHT.replace("sum(values) / len(values)", "centre(values)")
    write(root / "class/modules/hw.py", f"from util import centre\n{main}{SCALED}")
    options = ("-a", "hw", "--course", root / "course", "--jobs", 1)
    return root, grade(root / "class", root / "out", *options, env=SEARCHING)


def spread(graded, student):
    return graded[1][student]["exercises"]["spread"]


def edited(text, edits):
    rows = text.splitlines(keepends=True)
    for edit in sorted(edits, key=lambda edit: -edit["line"]):
        rows[edit["line"] - 1 : edit["end_line"]] = [edit["text"]]
    return "".join(rows)


@pytest.mark.parametrize(
    "student, slips, score",
    [
        ("no_square", [(7, "missing_term")], 7),
        ("early_return", [(8, "indentation")], 7),
        ("prints", [(8, "lost_result")], 7),
        ("misspelt", [(4, "function")], 7),
        ("two", [(7, "missing_term"), (8, "indentation")], 4.9),
        ("no_guard", [(3, "missing_guard")], 9),  # The checks gave more than a slip keeps.
    ],
)
def test_a_slip_has_its_line_its_kind_and_its_mark(graded, student, slips, score):
    exercise = spread(graded, student)
    assert [(s["place"]["line"], s["kind"]) for s in exercise["repair"]["slips"]] == slips
    assert (exercise["status"], exercise["score"]) == ("failed", score)
    assert exercise["credit"].startswith("The checks gave")
    assert graded[1][student]["score"] == score + 10


def test_a_missing_branch_is_shown_at_the_line_that_needs_one(graded):
    (slip,) = spread(graded, "no_else")["repair"]["slips"]
    assert (slip["place"]["line"], slip["kind"]) == (4, "missing_branch")


def test_every_repair_is_right_when_applied_and_changes_nothing_else(graded):
    repaired = [name for name in CLASS if spread(graded, name)["repair"]]
    assert len(repaired) >= 6
    for name in repaired:
        text, names = edited(CLASS[name], spread(graded, name)["repair"]["edits"]), {}
        exec(text, names)
        assert [names["spread"](v) for v in ([], [5], [2, 4, 4, 4, 5, 5, 7, 9])] == [0, 0, 4]
    assert edited(NO_SQUARE, spread(graded, "no_square")["repair"]["edits"]) == RIGHT


def test_a_named_slip_keeps_its_share(graded):
    exercise = spread(graded, "named")
    assert (exercise["diagnosis"]["id"], exercise["score"]) == ("sample", 7)


@pytest.mark.parametrize("student", HOPELESS)
def test_hopeless_work_gains_nothing(graded, student):
    exercise = spread(graded, student)
    assert exercise["score"] == sum(check["score"] for check in exercise["checks"]) <= 2
    assert exercise["repair"] is None


def test_a_slip_is_found_beside_a_wrong_helper(graded):
    exercise = graded[1]["carried"]["exercises"]["scaled_spread"]
    assert (exercise["carried_from"], exercise["score"]) == (["spread"], 7)
    assert [edit["line"] for edit in exercise["repair"]["edits"]] == [10]


def test_edits_name_their_cell_or_file(graded):
    (edit,) = spread(graded, "cells")["repair"]["edits"]
    assert (edit["file"], edit["cell"], edit["line"], edit["end_line"]) == ("cells.ipynb", 2, 7, 7)
    (edit,) = spread(graded, "modules")["repair"]["edits"]
    assert (edit["file"], edit["line"], "cell" in edit) == ("util.py", 2, False)


def test_the_ta_sees_the_fix_and_the_student_only_the_line(graded):
    groups = {spread(graded, s)["repair"]["group"] for s in ("no_square", "no_square_too", "cells")}
    assert len(groups) == 1 and spread(graded, "prints")["repair"]["group"] not in groups
    page = (graded[0] / "out/index.html").read_text(encoding="utf-8")
    assert '<b title="Students">4</b>' in page.partition('id="repairs"')[2]
    assert "+        total += (v - adas_mean) ** 2" in page
    report = (graded[0] / "out/reports/no_square.html").read_text(encoding="utf-8")
    assert 'data-n="7" class="marked"' in report and "Something is missing" in report
    assert "** 2" not in report and "centre_of_the_reference" not in report


def test_check_gives_its_verdicts_and_then_the_line(graded):
    work = write(graded[0] / "own/hw.py", NO_SQUARE)
    said = grader("check", work, "--course", graded[0] / "course", env=SEARCHING).stdout
    verdicts, _, slips = said.partition("Looking for slips")
    assert "expected" in verdicts and "hw.py, line 7" in slips and "** 2" not in said
    assert slips.split()[-4:] == ["Total", "7", "/", "10"]


@pytest.mark.parametrize(
    "settings, flags, score, is_repaired",
    [
        ("", [], 1, True),
        ("partial_credit: 55\n", [], 5.5, True),
        ("partial_credit: true\n", ["--no-repair"], 1, False),
    ],
)
def test_the_setting_decides_the_mark(tmp_path, settings, flags, score, is_repaired):
    course = make_course(tmp_path / "course", settings)
    write(tmp_path / "class/a.py", NO_SQUARE)
    options = ("-e", "spread", "--course", course, *flags)
    result = grade(tmp_path / "class", tmp_path / "out", *options, env=SEARCHING)["a"]
    assert (result["score"], bool(result["exercises"]["spread"]["repair"])) == (score, is_repaired)


def test_a_handout_repairs_without_the_reference_and_says_so(graded):
    root = graded[0]
    grader("release", "-a", "hw", "--course", root / "course", "--out", root / "handout")
    unguarded = CLASS["early_return"].replace(" ** 2", " ** 3")
    work = write(root / "own/late.py", unguarded)
    exercise = check(work, "--course", root / "handout", env=SEARCHING)["exercises"]["spread"]
    assert [slip["place"]["line"] for slip in exercise["repair"]["slips"]] == [7, 8]
    assert exercise["score"] == 4.9 and "may give more credit" in exercise["credit"]


def test_validate_finds_a_wrong_method_that_would_earn_credit(tmp_path):
    offset = "  offset: {code: offset, hint: Too large., slip: false}\n"
    course = make_course(tmp_path / "course", spread=SPREAD + offset)
    write(
        course / "rubrics/hooks.py",
        HOOKS + RIGHT.replace("spread", "offset").replace("= 0 ", "= 1 "),
    )
    done = grader("validate", "-e", "spread", "--course", course, env=SEARCHING)
    assert done.returncode == 1 and done.stdout.count("as a slip") == 1
    assert "the wrong method offset earns 70%" in done.stdout


def test_adopted_solutions_are_anonymous_and_pass(graded, tmp_path):
    course = make_course(tmp_path / "course")
    for _ in range(2):  # The second time there is nothing new.
        done = grader("adopt", graded[0] / "out", "--course", course, "-e", "spread")
        assert done.returncode == 0, done.stderr
    (path,) = (course / "rubrics/solutions").iterdir()
    text, names = path.read_text(encoding="utf-8"), {}
    exec(text, names)
    assert names["spread"]([1, 3]) == 1 and "ada" not in text.lower() and "#" not in text
    rubric = (course / "rubrics/spread.yaml").read_text(encoding="utf-8")
    assert rubric == SPREAD + "solutions:\n  - solutions/spread_1.py\n"


def test_gradescope_adds_the_credit_and_keeps_the_fix_for_staff(graded):
    result = stored_result(graded[0] / "out/results/no_square.json")
    result.exercises[0].checks[-1].hidden = True
    report = for_gradescope(result)
    assert report["score"] == sum(test["score"] for test in report["tests"]) == 17
    visible = "".join(t["output"] for t in report["tests"] if t["visibility"] == "visible")
    assert "no_square.py, line 7" in visible and "** 2" not in visible and "70%" not in visible
    assert "** 2" in for_staff(result)


@pytest.mark.parametrize("term, share", [("1", 0), ("value", 0.7)])
def test_a_loop_with_no_formula_in_it_is_no_slip(tmp_path, term, share):
    code = f"""\
        def expected_value(values, probabilities):
            total = 0
            for value, chance in zip(values, probabilities):
                total += {term}
            return total
    """
    (exercise,) = check(write(tmp_path / "hw.py", code), env=SEARCHING)["exercises"].values()
    assert exercise["repair"] and exercise["score"] == pytest.approx(share * exercise["max_score"])


def test_arithmetic_that_lacks_its_function_is_no_slip(tmp_path):
    code = """\
        import math
        def self_information(probability):
            return 1 / probability
        def sigmoid(z):
            return 1 / (1 + z)
    """
    exercises = check(write(tmp_path / "hw.py", code), env=SEARCHING)["exercises"].values()
    assert len(exercises) == 2
    for exercise in exercises:
        assert exercise["repair"]
        assert exercise["score"] == sum(check["score"] for check in exercise["checks"])
