"""The scores in sources.py are those of the real tools. These run where the tools are installed."""

import json
import shutil
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest

from tests.instructor.importing import sources
from tests.instructor.importing.sources import notebook, put

# `otter run` for each folder, in one process, since starting it is most of its cost.
OTTER_RUNS = """\
import sys
from otter.run import main
for name in sys.argv[2:]:
    main(f"{name}/heights.ipynb", autograder=sys.argv[1], output_dir=name, no_logo=True)
"""


def peer(name, *args, cwd):
    if not shutil.which(name):
        pytest.skip(f"{name} is not on the PATH.")
    done = subprocess.run([name, *map(str, args)], cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def otter_results(folder, master, hand_ins):
    put(folder, {"heights.ipynb": notebook(*master), **sources.OTTER_FILES})
    peer("otter", "assign", "heights.ipynb", "dist", "--no-run-tests", cwd=folder)
    (archive,) = folder.glob("dist/autograder/*.zip")
    for name, (text, _) in hand_ins.items():
        put(folder / name, {"heights.ipynb": text})
    python = Path(shutil.which("otter")).with_name("python")
    peer(python, "-c", OTTER_RUNS, archive, *hand_ins, cwd=folder)
    return [(name, json.loads((folder / name / "results.json").read_text())) for name in hand_ins]


def test_otter_with_doctests(tmp_path):
    found = {
        name: {test["name"]: round(test["score"], 3) for test in result["tests"] if "score" in test}
        for name, result in otter_results(tmp_path, sources.MASTER, sources.OTTER_CLASS)
    }
    ids = ["q1", "q2", "q3"]
    assert found == {name: dict(zip(ids, own)) for name, (_, own) in sources.OTTER_CLASS.items()}


def test_otter_with_functions(tmp_path):
    found = dict(otter_results(tmp_path, sources.FUNCTION_MASTER, sources.FUNCTION_CLASS))
    wanted = {name: score for name, (_, score) in sources.FUNCTION_CLASS.items()}
    assert {name: result["score"] for name, result in found.items()} == wanted


def test_nbgrader(tmp_path):
    peer("nbgrader", "generate_assignment", "hw", cwd=put(tmp_path, sources.NBGRADER_FILES))
    students = dict(sources.NBGRADER_CLASS)
    # nbgrader stops with an error on two cells of one id, and on a retyped cell that has no id.
    del students["copies_test"], students["as_markdown"]
    hand_ins = {f"{name}/hw/one.ipynb": text for name, (text, _) in students.items()}
    put(tmp_path / "submitted", hand_ins)
    peer("nbgrader", "autograde", "hw", cwd=tmp_path)
    rows = sqlite3.connect(tmp_path / "gradebook.db").execute(
        """select student_id, base_cell.name, auto_score from grade
        join base_cell on cell_id = base_cell.id
        join notebook on base_cell.notebook_id = notebook.id and notebook.name = 'one'
        join submitted_notebook on grade.notebook_id = submitted_notebook.id
        join submitted_assignment on submitted_notebook.assignment_id = submitted_assignment.id"""
    )
    score = {(student, id): points or 0 for student, id, points in rows}
    found = {s: [score[s, id] for id in sources.NBGRADER_IDS] for s in students}
    assert found == {name: own for name, (_, own) in students.items()}


RUNNER = """\
import unittest
from gradescope_utils.autograder_utils.json_test_runner import JSONTestRunner
JSONTestRunner().run(unittest.defaultTestLoader.discover("tests"))
"""


def test_gradescope_utils(tmp_path):
    python = Path(shutil.which("otter") or sys.executable).with_name("python")  # Beside the others.
    if subprocess.run([python, "-c", "import gradescope_utils"], capture_output=True).returncode:
        pytest.skip("gradescope-utils is not installed.")
    for name, (text, marks) in sources.UNITTEST_CLASS.items():
        folder = put(tmp_path / name, sources.UNITTEST_FILES | {"stats.py": text})
        results = subprocess.check_output([python, "-c", RUNNER], cwd=folder)
        assert json.loads(results)["score"] == sum(marks), name
