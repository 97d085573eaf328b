"""What students really hand in, through the real commands."""

import json
import textwrap

import pytest

from tests.platforms.downloads import notebook, write_folder, zip_bytes
from tests.running import ENTROPY, check, grader, read_result, write

PAC = """
def pac_sample_size(hypothesis_count, epsilon, delta):
    import math
    return math.ceil((math.log(hypothesis_count) - math.log(delta)) / epsilon)
"""
BOTH = ENTROPY + PAC
ACCENTED = "# Entropie, café\n" + BOTH
WRONG = "def entropy(probabilities):\n    return 7\n"
EXERCISES = ["-e", "entropy", "-e", "pac_sample_size"]


def entropy_that(body):
    return f"def entropy(probabilities):\n    {body}\n{PAC}"


# Each is on line 1, above right work.
SKIPPED_LINES = {
    "missing_csv": "rows = open('missing.csv').read()",
    "input": "name = input('Name? ')",
    "exit": "raise SystemExit(1)",
    "sys_exit": "import sys; sys.exit()",
    "plot": "plt.show()",
    "endless": "while True: pass",
}
BREAKDOWNS = {
    "hangs": (entropy_that("while True: pass"), "time"),
    "recurses": (entropy_that("return entropy(probabilities)"), "recursion"),
    "hoards": (entropy_that("return bytearray(2**37)"), "memory"),
    "crashes": (entropy_that("import ctypes; ctypes.string_at(0)"), "crash"),
}
FULL_MARKS = {
    "bom.py": ACCENTED.encode("utf-8-sig"),
    "utf16.py": ACCENTED.encode("utf-16"),
    "cp1252.py": ACCENTED.replace("\n", "\r\n").encode("cp1252"),
    "hw1 (2).py": BOTH,
    "Étudiant [01].py": BOTH,
    "hw1.py.txt": BOTH,
    "numpy.py": "import numpy\n" + BOTH.replace("math.log2", "numpy.log2"),
    "wrapped.zip": zip_bytes(
        {
            "hw/hw1.py": BOTH,
            "__MACOSX/hw/._hw1.py": b"\0\5\26\7",
            "hw/.ipynb_checkpoints/hw1-checkpoint.py": WRONG,
            "hw/ml/pyvenv.cfg": "",
            "hw/ml/lib/stats.py": WRONG,
        }
    ),
    "modules.zip": zip_bytes(
        {
            "main.py": "import helpers\n" + BOTH.replace("math.log2", "helpers.bits"),
            "helpers.py": "import math, main\ndef bits(p):\n    return math.log2(p)\n",
            "random.py": "print('My experiments')\n",
        }
    ),
    "absent_library.py": BOTH.replace("import math\n\n", "import no_such_library, math\n"),
    "written_out.ipynb": notebook("%%writefile hw.py\n" + ENTROPY, "from hw import entropy", PAC),
    "hides_sum.py": BOTH + "def own(sum):\n    return sum\nsum = 0\nfor x in [1]: sum += x\n",
    "reads_max.py": "max = 2\ndef spare():\n    return max([1])\n"
    + BOTH.replace("log2(p)", "log(p, max)"),
    "guarded.py": "if __name__ == '__main__':\n" + textwrap.indent(BOTH, "    "),
    "unused_import.py": "import sklearn.metrics\n" + BOTH,
    "own_trial.py": BOTH
    + "from sklearn.metrics import log_loss\nprint(log_loss([0, 1], [0, 1]))\n",
}
REFUSED = {
    "empty.py": ("", "empty"),
    "essay.pdf": ("%PDF-1.7", "PDF"),
    "broken.zip": (zip_bytes({"hw1.py": BOTH})[:-40], "broken zip"),
}
COLAB = "from google.colab import drive\ndrive.mount('/content/drive')"
OTHERS = {
    "syntax.py": "def entropy(probabilities)\n    return 1\n" + PAC,
    "syntax_cell.ipynb": notebook("def entropy(probabilities):\n    return (1", PAC),
    "colab.ipynb": notebook("%matplotlib inline", "!echo shell-$((6*7))", COLAB, BOTH, BOTH),
    "twice.py": WRONG + BOTH,
    "misspelt.py": BOTH.replace("def entropy", "def entrophy"),
    "parameters.py": BOTH.replace("(probabilities)", "(probabilities, base)"),
    "keyword.py": BOTH.replace("(probabilities)", "(*, probabilities)"),
    "method.py": "class Solution:\n" + textwrap.indent(BOTH, "    "),
    "nested.py": "def main():\n" + textwrap.indent(BOTH, "    "),
    "chatty.py": "for line in range(100_000): print(line)\n" + BOTH,
    "two_files.zip": zip_bytes({"hw1.py": BOTH, "hw1_old.py": WRONG + PAC}),
    "sklearn_call.py": entropy_that(
        "from sklearn.preprocessing import normalize; import numpy as np; "
        "p = normalize([probabilities], 'l1')[0]; p = p[p > 0]; return -(p * np.log2(p)).sum()"
    ),
}
CLASS = {
    **{f"{name}.py": f"{line}\n{BOTH}" for name, line in SKIPPED_LINES.items()},
    **{f"{name}.py": code for name, (code, _) in BREAKDOWNS.items()},
    **{name: content for name, (content, _) in REFUSED.items()},
    **FULL_MARKS,
    **OTHERS,
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_folder(tmp_path_factory.mktemp("real") / "class", CLASS)


@pytest.fixture(scope="module")
def result_of(folder):
    out = folder.parent / "out"
    done = grader("grade", folder, *EXERCISES, "--out", out)
    assert done.returncode == 0, done.stdout + done.stderr
    assert len(list((out / "results").glob("*.json"))) == len(CLASS)
    return lambda name: read_result(out / "results" / f"{name.partition('.')[0]}.json")


def statuses(result):
    return [exercise["status"] for exercise in result["exercises"].values()]


def noted(result):
    return {note["place"]["label"]: note["message"] for note in result["notes"] if note["place"]}


def said_of_entropy(result):
    exercise = result["exercises"]["entropy"]
    parts = [exercise[key] for key in ("message", "diagnosis", "counterexample")]
    return json.dumps([parts, result["notes"]])


@pytest.mark.parametrize("name", FULL_MARKS)
def test_right_work_passes_however_it_is_packed(result_of, name):
    result = result_of(name)
    assert (statuses(result), result["flags"]) == (["passed", "passed"], [])


@pytest.mark.parametrize("name", SKIPPED_LINES)
def test_top_level_code_is_skipped_and_named(result_of, name):
    assert statuses(result_of(name)) == ["passed", "passed"]
    assert f"{name}.py, line 1" in noted(result_of(name))


@pytest.mark.parametrize("name", BREAKDOWNS)
def test_a_breakdown_costs_one_exercise(result_of, name):
    assert statuses(result_of(name)) == ["failed", "passed"]
    assert BREAKDOWNS[name][1] in said_of_entropy(result_of(name)).lower()


@pytest.mark.parametrize("name", REFUSED)
def test_an_unusable_file_gets_its_reason(result_of, name):
    assert result_of(name)["score"] == 0
    assert REFUSED[name][1] in result_of(name)["refusal"]


@pytest.mark.parametrize(
    "name, place", [("syntax", "syntax.py, line 1"), ("syntax_cell", "cell 1, line 2")]
)
def test_a_syntax_error_costs_one_exercise(result_of, name, place):
    assert [status == "passed" for status in statuses(result_of(name))] == [False, True]
    assert place in said_of_entropy(result_of(name))


def test_a_colab_notebook(result_of):
    result = result_of("colab")
    assert statuses(result) == ["passed", "passed"]
    assert {f"colab.ipynb, cell {cell}, line 1" for cell in (1, 2, 3)} <= set(noted(result))
    assert "shell-42" not in result["log"]


def test_the_last_definition_wins(result_of):
    assert statuses(result_of("twice")) == ["passed", "passed"]
    assert "last" in noted(result_of("twice"))["twice.py, line 5"]


def test_a_variable_that_hides_a_built_in_function_is_named(result_of):
    assert "hides Python's `sum`" in noted(result_of("hides_sum"))["hides_sum.py, line 12"]
    assert noted(result_of("reads_max")) == {}


@pytest.mark.parametrize(
    "name, near_miss", [("misspelt", "entrophy"), ("parameters", "base"), ("keyword", "(*, ")]
)
def test_a_near_miss_is_named(result_of, name, near_miss):
    assert result_of(name)["exercises"]["entropy"]["score"] == 0
    assert near_miss in said_of_entropy(result_of(name))


@pytest.mark.parametrize("name", ["method", "nested"])
def test_a_function_inside_another_block_is_pointed_at(result_of, name):
    said = result_of(name)["exercises"]["entropy"]["message"]
    assert f"{name}.py, line 4" in said and "top level" in said


def test_a_long_log_is_cut(result_of):
    assert statuses(result_of("chatty")) == ["passed", "passed"]
    assert result_of("chatty")["log"].startswith("0\n1\n")
    assert len(result_of("chatty")["log"]) < 50_000


def test_two_files_that_define_the_exercises_are_flagged(result_of):
    assert statuses(result_of("two_files")) == ["passed", "passed"]
    assert "hw1_old.py" in " ".join(result_of("two_files")["flags"])


def test_a_call_to_scikit_learn_is_refused(result_of):
    assert statuses(result_of("sklearn_call")) == ["failed", "passed"]
    assert "forbidden_import" in said_of_entropy(result_of("sklearn_call"))


@pytest.mark.parametrize("name", ["Étudiant [01].py", "colab.ipynb", "modules.zip", "essay.pdf"])
def test_check_agrees_with_grade_even_in_an_ascii_locale(folder, result_of, name):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    checked, graded = check(folder / name, *EXERCISES, env=ascii_only), result_of(name)
    for field in ("student", "score", "refusal", "notes"):
        assert checked[field] == graded[field]


COURSE = {
    "rubrics/course.yaml": "format: 1\n",
    "exercises/lists.py": 'def count(n):\n    """0 to n - 1."""\n    raise NotImplementedError\n',
    "reference/lists.py": "def count(n):\n    return list(range(n))\n",
    "rubrics/lists/count.yaml": "format: 1\nid: count\npoints: 2\nchecks:\n"
    + "".join(
        f"  - {{name: Up to {n}, example: {{n: {n}}}, expect: {list(range(n))}}}\n"
        for n in (500, 501, 502)
    ),
}


def check_count(tmp_path, body):
    course = write_folder(tmp_path / "course", COURSE)
    path = write(tmp_path / "hw1.py", f"def count(n):\n    return {body}\n")
    return check(path, "-e", "count", "--course", course)


def test_two_points_over_three_checks(tmp_path):
    result = check_count(tmp_path, "list(range(n))")
    count = result["exercises"]["count"]
    assert result["score"] == result["max_score"] == count["score"] == count["max_score"] == 2


def test_long_arrays_that_differ_in_one_place(tmp_path):
    result = check_count(tmp_path, "[-9 if i == 321 else i for i in range(n)]")
    assert result["score"] == 0
    assert "[321]" in result["exercises"]["count"]["counterexample"]["message"]
