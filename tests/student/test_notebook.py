import json
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from tests.running import ENTROPY, environment, grader, read_result, write

GAIN = """\
def information_gain(examples, attribute, target):
    def h(rows):
        return entropy([n / len(rows) for n in Counter(row[target] for row in rows).values()])
    parts = [[e for e in examples if e[attribute] == v] for v in {e[attribute] for e in examples}]
    return h(examples) - sum(len(part) / len(examples) * h(part) for part in parts)
"""
LOST_FOLDS = "def k_fold_indices(n, k):\n    return [range(i, n - n % k, k) for i in range(k)]"
IDS = ["entropy", "information_gain", "k_fold_indices", "pac_sample_size", "q_loaded_coin"]


def execute(notebook, folder):
    resources = {"metadata": {"path": str(folder)}}
    client = NotebookClient(notebook, timeout=200, allow_errors=True, resources=resources)
    (folder / "tmp").mkdir(exist_ok=True)
    client.execute(env=environment(TMPDIR=str(folder / "tmp"), IPYTHONDIR=str(folder / "ipython")))
    return notebook


def shown(cell):
    return "\n".join(
        output.get("text") or "\n".join(output.get("traceback", ())) or output.data["text/plain"]
        for output in cell.outputs
    )


def test_a_starter_notebook_shows_the_verdicts_that_it_gets_as_a_hand_in(tmp_path):
    path = tmp_path / "class" / "s01.ipynb"
    grader("start", *(f"-e{id}" for id in IDS), "--notebook", "--student", "s01", "-o", path)
    notebook = nbformat.read(path, 4)
    work = {
        "def entropy": ENTROPY.replace("log2", "log"),
        "def information_gain": f"from collections import Counter\n{GAIN}",
        "def k_fold_indices": LOST_FOLDS,
        "q_loaded_coin =": "q_loaded_coin = 77",
    }
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        cell.source = next((work[k] for k in work if cell.source.startswith(k)), cell.source)
    nbformat.write(execute(notebook, tmp_path), path)

    grader("grade", path.parent, *(f"-e{id}" for id in IDS), "--out", tmp_path / "out")
    result = read_result(tmp_path / "out" / "results" / "s01.json")
    assert result["notes"] == []
    assert result["exercises"]["information_gain"]["carried_from"] == ["entropy"]
    checks = [cell for cell in code if cell.source.startswith("grader.check")]
    for cell, graded in zip(checks, result["exercises"].values(), strict=True):
        passed, score, most = graded["status"] == "passed", graded["score"], graded["max_score"]
        assert shown(cell).endswith(f"Verdict(passed={passed}, score={score}, max_score={most})")
        assert "mlgrader-report" in cell.outputs[0].data["text/html"]
        said = graded["statement"] or (graded["diagnosis"] or {}).get("message", "")
        assert " ".join(said.split()) in " ".join(shown(cell).split())


CELLS = [
    ("from grader import check\nimport math, numpy as np\nnp.seterr(all='ignore');", ""),
    ("%%time\nBASE = 10\nTABLE = {}\nunused = open('ran.txt', 'a').write('x')", ""),
    ("BASE = 2\nTABLE['base'] = BASE\nBASE = 3\nfrom tools import term", ""),
    (
        "def entropy(probabilities):\n"
        "    return sum(term(p, TABLE['base']) for p in probabilities)\n"
        "check(entropy)",
        "Verdict(passed=True, score=5, max_score=5)",
    ),
    ("1 / 0\ndef entropy(probabilities):\n    return 0", "ZeroDivisionError"),
    ("check(entropy)", "passed=True"),
    ("\n# Now it fails.\ndef entropy(probabilities):\n    return TABLE['absent']", ""),
    ("check('entropy')", "at this notebook, cell 7, line 4, in entropy"),
    ("import os\nentropy = lambda p: os._exit(1)\ncheck(entropy)", "passed=False"),
    ("%run other.py\ncheck(entropy)", "passed=True"),
    ("import other\nentropy = None\ncheck(other.entropy)", "passed=True"),
    ("def pac_sample_sise(h, e, d): return 1\ncheck('pac_sample_size')", "`pac_sample_sise`"),
    ("q_type_gain = 0 bits", "SyntaxError"),
    ("check('q_type_gain')", "passed=True"),
    ("check(pac_sample_sise)", 'grader.check: There is no exercise "pac_sample_sise". Did you'),
    ("check(1.0)", "grader.check: It was given a value (float)."),
    ("check('entropy', assignment=1)", "grader.check: `assignment` must be text"),
    ("check('entropy', course='absent')", "grader.check: absent is not a course"),
    (
        "import signal\nsignal.signal(signal.SIGALRM, signal.default_int_handler)\n"
        "def entropy(p):\n    while True: pass\nsignal.setitimer(0, 0.3)\ncheck(entropy)",
        "KeyboardInterrupt",
    ),
    ("from other import entropy\ncheck(entropy)", "passed=True"),
]


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = tmp_path_factory.mktemp("session")
    write(folder / "other.py", ENTROPY)
    write(folder / "sign.txt", "-1")
    write(
        folder / "tools.py",
        """
        import math
        SIGN = int(open("sign.txt").read())
        def term(p, base):
            return SIGN * p * math.log(p, base) if p else 0
        """,
    )
    cells = [nbformat.v4.new_code_cell(source) for source, _ in CELLS]
    return folder, execute(nbformat.v4.new_notebook(cells=cells), folder).cells


@pytest.mark.parametrize("number", range(len(CELLS)))
def test_a_cell_of_an_untidy_session(session, number):
    printed, expected = shown(session[1][number]), CELLS[number][1]
    assert expected in printed
    assert "Note:" not in printed
    if expected.startswith("grader.check:"):
        assert "\n" not in printed


def test_a_session_reruns_only_what_is_needed_and_leaves_nothing_behind(session):
    assert (session[0] / "ran.txt").read_text() == "x"
    assert list((session[0] / "tmp").glob("mlgrader-*")) == []


def test_a_plain_interpreter_gets_text_even_with_no_sandbox(tmp_path):
    typed = f"""\
import grader, json, sys
light = [name for name in sys.modules if name.startswith(("grader.", "numpy"))]
{ENTROPY.replace("log2(p)", "log(p, BASE[0])")}
BASE = [2]
right = grader.check(entropy)
BASE[0] = 10
print(json.dumps([light, bool(right), bool(grader.check())]))
"""
    done = subprocess.run(
        [sys.executable, "-i"],
        input=typed,
        cwd=tmp_path,
        env=environment(MLGRADER_SANDBOX="plain"),
        capture_output=True,
        encoding="utf-8",
    )
    assert "Traceback" not in done.stderr, done.stderr
    assert "returned 0.30103; expected 1.0" in done.stdout
    assert json.loads(done.stdout.splitlines()[-1]) == [[], True, False]
