"""Synthetic assignments for the other tools, with hand-ins and the scores that those tools give.

test_peers.py holds the scores against the real tools, where they are installed.
"""

import json

from tests.running import grader


def notebook(*cells, language="python"):
    """A notebook's text. A cell is code, or a dict that is used as it is."""
    kernel = {"name": "python3", "display_name": "Python 3", "language": language}
    cells = [cell if isinstance(cell, dict) else code(cell) for cell in cells]
    book = {"cells": cells, "metadata": {"kernelspec": kernel}}
    return json.dumps(book | {"nbformat": 4, "nbformat_minor": 4})


def code(text, shows=None, **metadata):
    result = {"output_type": "execute_result", "execution_count": 1, "metadata": {}}
    outputs = [] if shows is None else [result | {"data": {"text/plain": shows}}]
    cell = {"cell_type": "code", "metadata": metadata, "source": text}
    return cell | {"execution_count": None, "outputs": outputs}


def markdown(text, kind="markdown"):
    return {"cell_type": kind, "metadata": {}, "source": text}


def raw(text):
    return markdown(text, "raw")


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def imported(source, course, *options):
    """What `grader import` printed."""
    done = grader("import", source, "--course", course, "--name", "hw", *options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def all_text(folder):
    files = filter(lambda path: path.is_file(), sorted(folder.rglob("*")))
    return "\n".join(path.read_text("utf-8", "replace") for path in files)


def scores(results, prefix="hw_"):
    """Each student's automatic scores, by the source's own names."""
    return {
        student: {
            id.removeprefix(prefix): round(exercise["score"], 3)
            for id, exercise in result["exercises"].items()
            if exercise["kind"] == "code"
        }
        for student, result in results.items()
    }


# Otter


def question(settings, solution, *tests, prompt="Answer this."):
    block = [raw("# BEGIN TESTS"), *tests, raw("# END TESTS")] if tests else []
    answer = [raw("# BEGIN SOLUTION"), solution, raw("# END SOLUTION")]
    begin = raw(f"# BEGIN QUESTION\n{settings}")
    return [begin, markdown(prompt), *answer, *block, raw("# END QUESTION")]


def config(text):
    return f'""" # BEGIN TEST CONFIG\n{text}\n""" # END TEST CONFIG\n'


MEAN = "def mean(values: list[float]) -> float:\n    return sum(values) / len(values)"
OTTER_SECRETS = ["sum(values)", "7919", "sorted(heights)", "They grow", "SCRATCH", "private-8317"]
OTTER_FILES = {"heights.txt": "3 1 2\n", "key.txt": "private-8317"}
MASTER = [
    raw(
        "# ASSIGNMENT CONFIG\nfiles: [heights.txt]\nautograder_files: [key.txt]\n"
        "export_cell: {pdf: false}\ngenerate: {seed: 11}"
    ),
    markdown("# Heights"),
    "# IGNORE\nSCRATCH = 1",
    'import random\nheights = [int(word) for word in open("heights.txt").read().split()]',
    *question(
        "name: q1\npoints: 4",
        f"{MEAN} # SOLUTION",
        code(config("points: 1\nfailure_message: Divide by the count.") + "mean([1, 3])", "2.0"),
        code("def half(x: Unknown):\n    return x / 2\n\nhalf(mean([4]))", "2.0"),
        code("# HIDDEN\nmean([7919, 7921])", "7920.0"),
        code("# HIDDEN\nmean([-1, 1]) == 0 and len(open('key.txt').read()) > 3", "True"),
    ),
    *question(
        "name: q2",
        "answer = sorted(heights) # SOLUTION",
        code("type(answer)", "<class 'list'>"),
        code("len(answer)", "3"),
        code(config("hidden: true") + "answer", "[1, 2, 3]"),
    ),
    *question(
        "name: q3\npoints: [1, 2]\nall_or_nothing: true",
        "answer = random.randrange(1000) # SOLUTION",
        code("isinstance(answer, int)", "True"),
        code("# HIDDEN\nanswer", "463"),
    ),
    *question(
        "name: why\nmanual: true\npoints: 2",
        markdown("They grow towards the light."),
        prompt="Why are some plants taller than others?",
    ),
]


def otter_hand_in(q1=MEAN, q2="answer = sorted(heights)", q3=None, why=None, checks=(1, 2, 3)):
    """A notebook as `otter assign` hands it out, with these answers."""
    answers = [q1, q2, q3 or "answer = random.randrange(1000)"]
    cells = ['import otter\ngrader = otter.Notebook("heights.ipynb")', MASTER[3]]
    for number, answer in enumerate(answers, 1):
        cells += [answer, *[f'grader.check("q{number}")'] * (number in checks)]
    return notebook(
        *cells,
        markdown("<!-- BEGIN QUESTION -->\n\nWhy are some plants taller than others?"),
        markdown(why or "_Type your answer here, replacing this text._"),
        markdown("<!-- END QUESTION -->\n\n## Submission"),
        "grader.export(pdf=False, run_tests=True)",
    )


TELLS = "seen = []\ndef mean(values):\n    seen.append(values)\n    print(seen)\n    return 2.0"
OTTER_CLASS = {
    "right": (otter_hand_in(why="More water."), [4, 1, 3]),
    "untouched": (
        otter_hand_in(
            "def mean(values: list[float]) -> float:\n    ...", "answer = ...", "answer = ..."
        ),
        [0, 0, 0],
    ),
    "whole_numbers": (otter_hand_in(MEAN.replace(" / ", " // ")), [2, 1, 3]),
    "prints": (otter_hand_in(MEAN.replace("    return", "    print(1)\n    return")), [0, 1, 3]),
    "unsorted": (otter_hand_in(q2="answer = heights", q3="answer = 5"), [4, 0.667, 0]),
    # With no check cell, q2's tests run at the end, where `answer` is q3's.
    "check_deleted": (otter_hand_in(checks=[1, 3]), [4, 0, 3]),
    "checked_twice": (
        otter_hand_in(q2='answer = 0\ngrader.check("q2")\nanswer = [1, 2, 3]'),
        [4, 1, 3],
    ),
    "cell_stops": (otter_hand_in(f"1 / 0\n{MEAN}"), [0, 1, 3]),
    "magics": (otter_hand_in(f"%%time\n{MEAN}", "%precision 2\nanswer = [1, 2, 3]"), [4, 1, 3]),
    "tells": (otter_hand_in(TELLS, "raise ValueError(seen)"), [0, 0, 3]),
    "peeks": (otter_hand_in(f"{MEAN}\nraise ValueError(open('key.txt').read())"), [4, 1, 3]),
}

FUNCTION_MASTER = [
    raw("# ASSIGNMENT CONFIG\ntests: {ok_format: false}\ngenerate: {points_possible: 6}"),
    markdown("```otter\n# BEGIN QUESTION\nname: 1.a\npoints: {each: 1}\n```\n\nDouble it."),
    raw("# BEGIN SOLUTION"),
    "def double(x):\n    # BEGIN SOLUTION\n    return 2 * x\n    # END SOLUTION",
    raw("# END SOLUTION"),
    raw("# BEGIN TESTS"),
    "def test_two(double):\n    assert double(2) == 4\n\ntest_two(double)",
    "def test_env(env, absent):\n    assert absent is None and env['double'](0) == 0",
    "# HIDDEN\ndef test_three(double):\n    assert double(3) == 6",
    raw("# END TESTS"),
    raw("# END QUESTION"),
]
FUNCTION_CLASS = {
    "right": (notebook("def double(x):\n    return x + x"), 6),
    "squares": (notebook("def double(x):\n    return x * x"), 4),
    "adds": (notebook("def double(x):\n    return x + 1"), 0),
}


# nbgrader


def marked(id, text, kind="code", **marks):
    marks = {"grade": "points" in marks, "solution": False, "task": False} | marks
    marks = {"grade_id": id, "schema_version": 3, "locked": not marks["solution"]} | marks
    cell = code(text) if kind == "code" else markdown(text)
    return cell | {"metadata": {"nbgrader": marks}}


def hidden(text):
    return f"### BEGIN HIDDEN TESTS\n{text}\n### END HIDDEN TESTS"


STUB = "# YOUR CODE HERE\nraise NotImplementedError()"
NBGRADER_SECRETS = ["x * SCALE", "7919", "It is larger", "one point for axes"]
PART_ONE = [
    marked("setup", "from helper import SCALE"),
    marked(
        "scale",
        "def scale(x):\n    ### BEGIN SOLUTION\n    return x * SCALE\n    ### END SOLUTION",
        solution=True,
    ),
    marked(
        "scale_test", "assert scale(1) == 3\n" + hidden("assert scale(7919) == 23757"), points=2
    ),
    marked("part", "sum(scale(x) == 3 * x for x in range(4)) / 2", points=2),
    marked("total", "total = scale(2)", solution=True),
    marked("total_test", "assert total == 6", points=1.5),
    markdown("Why scale it?"),
    marked("why", "It is larger.", "markdown", solution=True, points=1),
    marked(
        "draw",
        "Draw it.\n=== BEGIN MARK SCHEME ===\none point for axes\n=== END MARK SCHEME ===",
        "markdown",
        points=3,
        grade=False,
        task=True,
    ),
]
PART_TWO = [
    marked("answer", "total = 10", solution=True),
    marked("total_test", hidden("assert total == 10"), points=1),
]
NBGRADER_FILES = {
    "source/hw/one.ipynb": notebook(*PART_ONE),
    "source/hw/two.ipynb": notebook(*PART_TWO),
    "source/hw/helper.py": "SCALE = 3\n",
}
SCALE = "def scale(x):\n    return SCALE * x"


def nbgrader_hand_in(change=lambda cells: None, **answers):
    """The first notebook, with the cells of these ids retyped, or deleted for None."""
    answers = {
        "scale": SCALE,
        "scale_test": "assert scale(1) == 3",
        "why": "YOUR ANSWER HERE",
    } | answers
    answers = {"draw": "Draw it."} | answers
    cells = []
    for cell in json.loads(json.dumps(PART_ONE)):
        text = answers.get(cell["metadata"].get("nbgrader", {}).get("grade_id"), cell["source"])
        cells += [cell | {"source": text}] * (text is not None)
    change(cells)
    return notebook(*cells)


def _to_markdown(cells):
    cells[1] = markdown(SCALE) | {"metadata": cells[1]["metadata"]}


WARNS = "import warnings\ndef scale(x):\n    warnings.warn('slow')\n    return 3 * x"
BLANK = {"scale": f"def scale(x):\n    {STUB.replace(chr(10), chr(10) + '    ')}", "total": STUB}
NBGRADER_CLASS = {
    "right": (nbgrader_hand_in(why="To compare."), [2, 2, 1.5]),
    "untouched": (nbgrader_hand_in(**BLANK), [0, 0, 0]),
    "constant": (nbgrader_hand_in(scale="def scale(x):\n    return 3"), [0, 0.5, 0]),
    "edits_test": (nbgrader_hand_in(total="total = 0", total_test="pass"), [2, 2, 0]),
    "edits_locked": (nbgrader_hand_in(setup="SCALE = 5"), [2, 2, 1.5]),
    "deletes_test": (nbgrader_hand_in(scale_test=None), [0, 2, 1.5]),
    "copies_test": (nbgrader_hand_in(lambda cells: cells.insert(0, cells[5])), [2, 2, 1.5]),
    "moves_test": (nbgrader_hand_in(lambda cells: cells.insert(0, cells.pop(5))), [2, 2, 0]),
    "as_markdown": (nbgrader_hand_in(_to_markdown), [2, 2, 1.5]),
    "stderr": (
        nbgrader_hand_in(scale=f"import sys\n{SCALE} + (print(file=sys.stderr) or 0)"),
        [0, 0, 1.5],
    ),
    "warns": (nbgrader_hand_in(scale=WARNS), [0, 0, 1.5]),
    "tells": (
        nbgrader_hand_in(scale="def scale(x):\n    assert x < 9, x\n    return 3 * x"),
        [0, 2, 1.5],
    ),
}
NBGRADER_IDS = ["scale_test", "part", "total_test"]


# unittest and pytest

STATS = '''\
"""Summaries."""

import math

_BIAS = 0


def _total(values):
    return math.fsum(values)


def mean(values: list[float]) -> float:
    """The average. No values is a ValueError."""
    if not values:
        raise ValueError("no values")
    return _total(values) / len(values) + _BIAS


class Scaler:
    def __init__(self, by=2): self.by = by

    def apply(self, x):
        """Multiplies."""
        return x * self.by
'''
UNITTESTS = '''\
import unittest

from gradescope_utils.autograder_utils.decorators import (
    leaderboard, partial_credit, visibility, weight)

from stats import Scaler, mean

TRICKY = [7919, 7921]


def wrapped(test):
    return lambda self: test(self)


class TestMean(unittest.TestCase):
    @weight(1.5)
    def test_two(self):
        """Two values"""
        self.assertEqual(mean([1, 2]), 1.5)

    @weight(2)
    @visibility("after_published")
    @wrapped
    def test_large(self):
        self.assertEqual(mean(TRICKY + [int(open("extra.txt").read())]), 7920)

    def test_empty(self):
        self.assertRaises(ValueError, mean, [])


class TestScaler(unittest.TestCase):
    @partial_credit(3)
    def test_some(self, set_score=None):
        set_score(sum(Scaler().apply(x) == 2 * x for x in range(3)))

    @leaderboard("speed")
    def test_speed(self, set_leaderboard_value=None):
        set_leaderboard_value("fast")
'''
UNITTEST_FILES = {
    "solution/stats.py": STATS,
    "tests/test_stats.py": UNITTESTS,
    "extra.txt": "7920",
    "notes.md": "The trick is fsum.",
}
UNITTEST_SECRETS = ["fsum", "_total", "self.by", "7919", "7920", "test_large"]
UNITTEST_CLASS = {
    "right": (STATS, [3.5, 3]),
    "floors": (STATS.replace(") / len", ") // len"), [2, 3]),
    "squares": (STATS.replace("x * self.by", "x * x"), [3.5, 2]),
    "no_error": (STATS.replace('raise ValueError("no values")', "return 0"), [3.5, 3]),
    "crashes": (STATS + "\n1 / 0\n", [0, 0]),
    "tells": (
        STATS.replace("    if not values", "    assert len(values) < 3, values\n    if not values"),
        [1.5, 3],
    ),
}
